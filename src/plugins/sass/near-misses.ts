import { foldText, pacer } from 'porterbot/logic';
import type { Bank, Keyword } from './bank';
import { hideMarkup } from './matching/markup';
import { comparedText, modeOf, type Mode } from './modes';

const MAX_MISSES = 5;

const REASONS: Partial<Record<Mode, string>> = {
  word: 'is only part of a longer word or number',
  whole: 'is not all of the message',
  start: "is not the message's first words",
};
const IN_MARKUP = 'is inside a link, code, a spoiler or a mention';

/** For a message in which nothing matched: the keywords that are in its text all the same, and why they don't count. */
export async function nearMisses(
  message: string,
  banks: readonly (Bank | undefined)[],
): Promise<{ keyword: Keyword; why: string }[]> {
  const [whole, visible] = [foldText(message), foldText(hideMarkup(message))];
  const misses = [];
  const pace = pacer();
  for (const bank of banks) {
    for (const keyword of bank?.values() ?? []) {
      const text = comparedText(keyword);
      if (whole.includes(text) && !['regex', 'command'].includes(modeOf(keyword))) {
        const why = (visible.includes(text) && REASONS[modeOf(keyword)]) || IN_MARKUP;
        if (misses.push({ keyword, why }) === MAX_MISSES) return misses;
      }
      if (pace.due()) await pace.rest();
    }
  }
  return misses;
}
