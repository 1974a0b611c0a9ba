import { foldText, pacer } from 'porterbot/logic';
import type { Bank, Keyword } from './bank';
import { hideMarkup } from './matching/markup';

const MAX_MISSES = 5;

/** For a message in which nothing matched: the keywords that are in its text all the same, and why they don't count. */
export async function nearMisses(
  message: string,
  banks: readonly (Bank | undefined)[],
): Promise<{ keyword: Keyword; why: string }[]> {
  const [whole, visible] = [foldText(message), foldText(hideMarkup(message))];
  const misses = [];
  const pace = pacer();
  for (const bank of banks) {
    for (const keyword of bank?.keywords.values() ?? []) {
      if (whole.includes(keyword.key)) {
        const why = visible.includes(keyword.key)
          ? 'is only part of a longer word or number'
          : 'is inside a link, code, a spoiler or a mention';
        if (misses.push({ keyword, why }) === MAX_MISSES) return misses;
      }
      if (pace.due()) await pace.rest();
    }
  }
  return misses;
}
