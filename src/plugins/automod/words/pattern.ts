import { clip, code, foldText, UserError } from 'porterbot/logic';
import { Letters, SPACE, WILDCARD } from '../text/letters';

export const LONGEST_PATTERN = 200;
const FEWEST_BESIDE_WILDCARD = 3;

const STAR = String.fromCharCode(WILDCARD);
const letters = new Letters();

/** An entry of the word list as letters. The result holds until the next call. */
export function readPattern(pattern: string): Letters {
  letters.read(pattern.replaceAll('*', STAR));
  if (!pattern.includes('*')) return letters;
  // A wildcard that is a word to itself adds nothing at either end, as in `*漢字*`.
  const words = letters.slice(1, letters.count - 1).split(' ');
  while (words[0] === STAR) words.shift();
  while (words.at(-1) === STAR) words.pop();
  return letters.read(words.join(' '));
}

/** The longest stretch without a wildcard, by which the entry is looked up. It includes the spaces round its words. */
export function anchorOf({ hashes, count }: Letters): { start: number; end: number } {
  const anchor = { start: 0, end: 0 };
  for (let start = 0, end = 0; end <= count; end++) {
    if (end < count && hashes[end] !== WILDCARD) continue;
    if (end - start > anchor.end - anchor.start) Object.assign(anchor, { start, end });
    start = end + 1;
  }
  return anchor;
}

/** The form in which an entry is stored and compared. */
export const normalForm = (typed: string): string => foldText(typed).replaceAll(STAR, '').trim();

/** Why a text in its normal form cannot be an entry, if it cannot. */
export function patternProblem(pattern: string): string | undefined {
  if (pattern.length > LONGEST_PATTERN) return `is longer than ${LONGEST_PATTERN} characters`;
  if (pattern.includes('**')) return 'holds `**`, which may be formatting. One `*` stands for any letters';
  if (/\p{Cc}/u.test(pattern)) return 'holds a control character';
  const { hashes, count } = readPattern(pattern);
  const written = hashes.subarray(0, count).filter((one) => one !== SPACE);
  if (written.length === 0) return 'has nothing to match';
  const fixed = written.filter((one) => one !== WILDCARD).length;
  return fixed < written.length && fixed < FEWEST_BESIDE_WILDCARD
    ? `would match too much: a wildcard needs at least ${FEWEST_BESIDE_WILDCARD} letters beside it`
    : undefined;
}

export function parsePattern(typed: string): string {
  const pattern = normalForm(typed);
  const problem = patternProblem(pattern);
  if (problem) throw new UserError(`${code(clip(typed, 80))} ${problem}.`);
  return pattern;
}
