import { clip, code } from 'porterbot/logic';
import type { Bank, Keyword } from './bank';
import { editBank } from './edits';
import { makeEntry } from './entry';
import { keyFor, MODE_LABELS, type Mode } from './modes';
import { dropRule } from './settings';

/** Moves the keyword that `find` picks, with its responses and its rule, to another mode, and says so. */
export async function changeMode(guildId: string, mode: Mode, find: (bank: Bank) => Keyword): Promise<string> {
  const { removed } = await editBank(guildId, (bank) => {
    const keyword = find(bank);
    const { responses } = keyword;
    const add = responses.map(({ kind, text, image, isLiteral }) => ({
      ...makeEntry(keyword.keyword, kind, text, { mode, image }),
      isLiteral,
    }));
    return { remove: { keyword, responses }, add };
  });
  const { key, keyword } = removed!.keyword;
  await dropRule(guildId, key, keyFor(mode, keyword));
  return `${code(clip(keyword, 200))} now matches as: ${MODE_LABELS[mode]}.`;
}
