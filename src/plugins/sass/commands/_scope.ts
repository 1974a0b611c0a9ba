import { clip, code, text, UserError, type Option, type Typing } from 'porterbot';
import type { Bank, Keyword } from '../bank';
import { loadBank } from '../bank-cache';
import { MAX_KEYWORD } from '../entry';
import { banksOf } from '../lookup';
import { holds } from '../listing';
import { keyOf } from '../matching/matcher';
import { modeOf } from '../modes';
import { keywordNamed, uniqueName } from '../naming';
import { SHARED } from '../tables';

/** Which bank a set of commands works on. */
export interface Scope {
  /** The words that its commands start with. */
  words: string;
  bankId(guildId: string): string;
  /** The bank, and the shared one where that is switched on. */
  banks(guildId: string): Promise<[own: Bank, shared?: Bank]>;
}

export const server: Scope = { words: 'sass', bankId: (guildId) => guildId, banks: banksOf };
export const shared: Scope = {
  words: 'sass shared',
  bankId: () => SHARED,
  banks: async () => [await loadBank(SHARED)],
};

export const unknownKeyword = (scope: Scope, typed: string): UserError =>
  new UserError(
    `No keyword is called ${code(clip(typed, MAX_KEYWORD))}. Put a phrase in "quotes", or see \`${scope.words} list\`.`,
  );

export async function findKeyword(scope: Scope, guildId: string, typed: string): Promise<Keyword | undefined> {
  const [own, behind] = await scope.banks(guildId);
  return keywordNamed(own, typed) ?? (behind && keywordNamed(behind, typed));
}

export const suggestKeywords = (scope: Scope): NonNullable<Option['suggest']> =>
  async function suggest(typed: string, { guild }: Typing) {
    const key = keyOf(typed);
    const found: string[] = [];
    for (const bank of guild ? await scope.banks(guild.id) : []) {
      for (const keyword of bank?.values() ?? []) {
        if (!holds(keyword, key) || modeOf(keyword) === 'command') continue;
        if (found.push(uniqueName(bank!, keyword)) === 25) return found;
      }
    }
    return found;
  };

export const keywordOption = (scope: Scope): Option<string> =>
  text({ description: 'A word, or a phrase in quotes', suggest: suggestKeywords(scope) });
