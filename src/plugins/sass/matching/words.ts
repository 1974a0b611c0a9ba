import { CharacterKind, characterKind, foldText } from 'porterbot/logic';

const { Space, Letter, Digit } = CharacterKind;
const KIND_BITS = 3;
const KIND_MASK = 7;
const DROPPED = -1;
const NEEDS_CONTEXT = -2;
const [UNDERSCORE, FULL_STOP, COMMA] = [0x5f, 0x2e, 0x2c];

/** A combining mark or a Korean vowel or final, which may merge with what stands before it. */
const MERGES = /[\p{M}\u1160-\u11ff\u{16d67}]/u;

// What each code point folds to, with its kind, learnt when first met. Pages never written take no memory.
const unfolded = new Int32Array(0x110000);
const folded = new Int32Array(0x110000);

function cacheFolding(point: number, isFolded: boolean): number {
  const character = String.fromCodePoint(point);
  if (isFolded) return (folded[point] = (point << KIND_BITS) | characterKind(character));
  const result = foldText(character);
  if (result === '') return (unfolded[point] = DROPPED);
  if ([...result].length > 1 || MERGES.test(result)) return (unfolded[point] = NEEDS_CONTEXT);
  return (unfolded[point] = cacheFolding(result.codePointAt(0)!, true));
}

/**
 * Folded text, cut into words: runs of letters and digits, and every other character but a space by itself.
 * Its buffers are used again for each text, so reading an ordinary message allocates nothing.
 */
export class Words {
  count = 0;
  hashes = new Int32Array(256);
  private starts = new Int32Array(256);
  private ends = new Int32Array(256);
  /** Each a code point with its kind. */
  private characters = new Int32Array(256);
  private length = 0;

  /** Folds a character at a time where that is enough, and otherwise folds the whole text first. */
  read(text: string, isFolded = false): this {
    if (text.length > this.hashes.length) this.reserve(text.length * 2);
    const { characters, hashes, starts, ends } = this;
    const known = isFolded ? folded : unfolded;
    let length = 0;
    let word = -1;
    let hash = 0;
    let previous = 0;
    for (let at = 0; at < text.length; at++) {
      let point = text.charCodeAt(at);
      if (point >= 0xd800 && (point = text.codePointAt(at)!) > 0xffff) at++;
      const character = known[point]! || cacheFolding(point, isFolded);
      if (character < 0) {
        if (character === DROPPED) continue;
        return this.read(foldText(text), true);
      }
      const kind = character & KIND_MASK;
      if (kind !== Space) {
        if (kind < Letter || previous < Letter) {
          starts[++word] = length;
          hash = 0;
        }
        hashes[word] = hash = Math.imul(hash ^ character, 0x01000193) ^ (hash >>> 15);
        ends[word] = length + 1;
      } else if (previous === Space) continue;
      characters[length++] = character;
      previous = kind;
    }
    this.length = length;
    this.count = word + 1;
    return this;
  }

  /** The text of the words from `first` to `last`, unless it is part of something longer, as in `a_b` or `3.69`. */
  whole(first: number, last: number): string | undefined {
    const start = this.starts[first]!;
    const end = this.ends[last]!;
    if (this.joins(start - 1) || this.joins(end)) return undefined;
    let text = '';
    for (let at = start; at < end; at++) text += String.fromCodePoint(this.characters[at]! >> KIND_BITS);
    return text;
  }

  private joins(at: number): boolean {
    if (at < 1 || at + 1 >= this.length) return false;
    const point = this.characters[at]! >> KIND_BITS;
    const lesser = Math.min(this.characters[at - 1]! & KIND_MASK, this.characters[at + 1]! & KIND_MASK);
    return point === UNDERSCORE ? lesser >= Letter : (point === FULL_STOP || point === COMMA) && lesser === Digit;
  }

  private reserve(size: number): void {
    this.hashes = new Int32Array(size);
    this.starts = new Int32Array(size);
    this.ends = new Int32Array(size);
    this.characters = new Int32Array(size);
  }
}
