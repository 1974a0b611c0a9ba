import { MINUTE } from 'porterbot/logic';

export const CODE_LIFETIME = 15 * MINUTE;
export const MAX_GUESSES = 5;

/** No character here looks like another, or like itself in the other case. Twelve of them hold 57 bits. */
const ALPHABET = 'abdefhmnrtyABDEFHJKMNPRT347';
const GROUP = `[${ALPHABET}]{4}`;
const DASH = '[-\u2010-\u2015]';
const HAS_DASH = new RegExp(DASH);
const CODE_IN_TEXT = new RegExp(`(?<![a-z\\d-])${[GROUP, GROUP, GROUP].join(DASH)}(?![a-z\\d-])`, 'gi');

/** @param randomBelow A secure generator, such as `crypto.randomInt`. */
export function makeCode(randomBelow: (limit: number) => number): string {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomBelow(ALPHABET.length)]).join('');
  return [group(), group(), group()].join('-');
}

/** A typed code without what copying and phones add: space or marks round it, invisible characters, other dashes. */
export function normalizeCode(typed: string): string {
  return typed
    .slice(0, 200)
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\p{Dash}/gu, '-')
    .replace(/^[\s`"'“”*<]+|[\s`"'“”*>.]+$/g, '');
}

/** Whether chat text has something in it that looks like a code, in any letter case. */
export const holdsCode = (text: string): boolean => HAS_DASH.test(text) && text.search(CODE_IN_TEXT) >= 0;

export const withoutCodes = (text: string): string => text.replace(CODE_IN_TEXT, '[code]');
