import { ApplicationCommandOptionType as Type } from 'discord.js';
import { UserError } from '../../errors';
import type { Word } from '../words';
import { findMember } from './lookup';
import { Mismatch, optionKind } from './option';
import { shown } from './plain';

const USER = /<@!?(\d{1,20})>|(?<!\d)(\d{15,20})(?!\d)/g;
const JOINTS = /^(?:[\s,;:&+]|and)*$/i;

/** The user ids in a text that consists only of mentions, ids and separators. */
function idsIn(text: string): string[] {
  const ids = [...text.matchAll(USER)].map(([, mentioned, bare]) => String(mentioned ?? bare));
  return JOINTS.test(text.replace(USER, ' ')) && ids.every((id) => BigInt(id) < 2n ** 63n) ? ids : [];
}

/** How many of the first words are a list of mentions and ids, such as `@Sam, @Kim and @Lee,`. */
export function countMentionWords(words: readonly Word[]): number {
  let count = 0;
  for (const [index, { text, quoted }] of words.entries()) {
    if (quoted) break;
    // Discord puts a space after a mention, so a comma that is typed next stands alone.
    if (idsIn(text).length > 0 || (count > 0 && /^[,;:]$/.test(text))) count = index + 1;
    else if (count === 0 || !JOINTS.test(text)) break;
  }
  return count;
}

/**
 * The ids of one or more users: up to `max` mentions or ids, or one member's name. An id is not looked up, so it may be
 * nobody's. The slash form has Discord's picker for one user, or with `slashOnly` a text for several.
 *
 * @example
 * options: {
 *   member: userIds({ description: 'Who to thank', max: 20 }),
 *   others: userIds({ description: 'More mentions or ids', max: 19, optional: true, slashOnly: true }),
 * }
 */
export const userIds = optionKind<string[], { max: number; slashOnly?: boolean }>(({ max, slashOnly }) => ({
  slash: slashOnly ? { type: Type.String } : { type: Type.User },
  takes: 'mentions',
  async parse(typed, asker) {
    const ids = [...new Set(idsIn(typed))];
    if (ids.length > max) throw new UserError(`That is ${ids.length} users, and the most that I take is ${max}.`);
    if (ids.length > 0) return ids;
    const member = await findMember(asker, typed);
    if (member) return [member.id];
    throw new Mismatch(
      `I found no member ${shown(typed)} here. Use the whole name of one, or mentions or ids for one or more.`,
    );
  },
}));
