import { code, listOf, UserError } from 'porterbot/logic';
import type { Bank, Keyword } from './bank';
import { keyFor, MATCH_MODES, modeOf, parseMode, type Mode } from './modes';

/** The keywords that a typed name may mean: by its text in any mode, or else with a mode in front, as in `start:hi`. */
export function keywordsNamed(bank: Bank, typed: string, modes: readonly Mode[] = MATCH_MODES): Keyword[] {
  const byText = modes.flatMap((mode) => bank.get(keyFor(mode, typed)) ?? []);
  const [, mark = '', text = ''] = /^(\w+):([^]+)/.exec(typed) ?? [];
  const mode = parseMode(mark);
  const marked = mode && modes.includes(mode) ? bank.get(keyFor(mode, text)) : undefined;
  return byText.length === 0 && marked ? [marked] : byText;
}

/** The one keyword that a typed name means, if any. Of several that are spelt alike, it asks which. */
export function keywordNamed(bank: Bank, typed: string, modes?: readonly Mode[]): Keyword | undefined {
  const [keyword, ...others] = keywordsNamed(bank, typed, modes);
  if (!keyword || others.length === 0) return keyword;
  const names = [keyword, ...others].map((one) => code(markedName(one)));
  throw new UserError(`Several keywords are spelt so. Say which: ${listOf(names, 'or')}.`);
}

/** A keyword with its mode in front, which tells it from others that are spelt alike. */
export const markedName = (keyword: Keyword): string => `${modeOf(keyword)}:${keyword.keyword}`;

/** The shortest name that means this keyword alone. */
export const uniqueName = (bank: Bank, keyword: Keyword): string =>
  keywordsNamed(bank, keyword.keyword).length > 1 ? markedName(keyword) : keyword.keyword;
