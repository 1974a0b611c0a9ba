/** The close look at a place where an entry's letters may stand. The lookup before it is coarser on purpose. */
import { SPACE, WILDCARD, type Letters } from '../text/letters';
import { plainForm, toLatin } from '../text/look-alikes';

interface Letter {
  code: number;
  /** As it was written. */
  written: string;
  plain: string;
}

/** The word that starts at `start`. */
function wordAt({ hashes, points, count }: Letters, start: number): Letter[] {
  const word: Letter[] = [];
  for (let at = start; at < count && hashes[at] !== SPACE; at++) {
    word.push({ code: hashes[at]!, written: String.fromCodePoint(points[at]!), plain: plainForm(points[at]!) });
  }
  return word;
}

const isDigit = ({ plain }: Letter): boolean => /\d/.test(plain);
const isAscii = ({ plain }: Letter): boolean => plain < '\x80';
const isForeign = ({ plain }: Letter): boolean =>
  /[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Armenian}]/u.test(plain);

/** Which letters of this word may pass for an entry's letter of the same code. */
function judgeOf(word: readonly Letter[], writesForeign: () => boolean): (wanted: Letter, found: Letter) => boolean {
  // `A55` and `7175` are a model and a number.
  const isNumber = word.filter(isDigit).length * 2 > word.length || word.length < 3;
  const hasSmallLetters = word.some(({ written }) => /\p{Ll}/u.test(written));
  // The Russian `сор` is a word of its own in a Russian sentence.
  const isNative = word.every(isForeign) && writesForeign();
  const isEnglish = word.every(isAscii);

  return (wanted, found) => {
    if (wanted.code !== found.code) return false;
    if (wanted.plain === found.plain) return true;
    if (isDigit(wanted)) return false;
    if (isDigit(found)) return !isNumber;
    if (isForeign(wanted)) return !isEnglish && !(isNative && /[йї]/.test(wanted.plain + found.plain));
    // An entry that has an accent means it: `coño` is not `cono`.
    if (!isAscii(wanted)) return false;
    if (isForeign(found)) return !isNative;
    if (toLatin(found.plain) === wanted.plain) return true;
    // What is left is `i` for `l`, or `l` for `i`. Only a capital I where none belongs is a disguise.
    return found.written === 'I' && hasSmallLetters && (found !== word[0] || word.length > 4);
  };
}

function fits(
  pattern: readonly Letter[],
  word: readonly Letter[],
  passes: (wanted: Letter, found: Letter) => boolean,
): boolean {
  let [next, wildcard, resume] = [0, -1, 0];
  for (let at = 0; at < word.length;) {
    const wanted = pattern[next];
    if (wanted?.code === WILDCARD) [wildcard, resume] = [next++, at];
    else if (wanted && passes(wanted, word[at]!)) [next, at] = [next + 1, at + 1];
    else if (wildcard >= 0) [next, at] = [wildcard + 1, ++resume];
    else return false;
  }
  return pattern.slice(next).every(({ code }) => code === WILDCARD);
}

/** Whether the text holds a Greek, Cyrillic or Armenian letter that passes for no Latin one. */
const writesForeign = ({ hashes, count }: Letters): boolean =>
  hashes.subarray(0, count).some((code) => code >= 0x370 && code < 0x590);

/** Where the match ends, if the entry's words stand in the text from the word at `start` on. */
export function matchEnd(pattern: Letters, text: Letters, start: number): number | undefined {
  let at = start;
  for (let from = 1; from < pattern.count;) {
    const [wanted, word] = [wordAt(pattern, from), wordAt(text, at)];
    const passes = judgeOf(word, () => writesForeign(text));
    if (word.length === 0 || !fits(wanted, word, passes)) return undefined;
    from += wanted.length + 1;
    at += word.length + 1;
  }
  // `don` is no word in `don't`.
  const after = text.slice(at, Math.min(at + 4, text.count));
  return /^['’] t $/i.test(after) ? undefined : at - 1;
}
