import type { ImportPlan } from 'porterbot';
import { normalForm, patternProblem } from '../words/pattern';

export const wordItem = (word: string): string => `the banned word "${word}"`;

/** The entry that matches another bot's literal word, as a whole word or anywhere. If none does, it is left out. */
export function toPattern(word: string, plan: ImportPlan, isWhole = true): string | undefined {
  const literal = normalForm(word);
  const pattern = isWhole ? literal : `*${literal}*`;
  const problem = literal.includes('*')
    ? 'holds a `*`, which would stand for any letters here'
    : (patternProblem(literal) ?? patternProblem(pattern));
  if (!problem) return pattern;
  plan.leaveOut(wordItem(word), `It ${problem}.`);
  return undefined;
}
