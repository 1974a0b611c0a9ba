import { mergeTexts, type PreparedEvidence } from '../cases/evidence';
import { entryOf, type Entry } from './entry';

/** An entry that quotes the evidence from channels which the log covers, and says if it leaves any out. */
export function entryWithEvidence(
  kind: Parameters<typeof entryOf>[0],
  text: string,
  at: number,
  evidence: readonly PreparedEvidence[],
): Entry {
  const shown = evidence.filter(({ isLogged }) => isLogged);
  const omission = '*The log does not cover that channel, so what was written is left out.*';
  return entryOf(kind, shown.length < evidence.length ? `${text}\n${omission}` : text, at, mergeTexts(shown));
}
