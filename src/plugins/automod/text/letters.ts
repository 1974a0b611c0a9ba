import { CharacterKind, characterKind, type Symbols } from 'porterbot/logic';
import { plainForm, STAND_INS, toLatin } from './look-alikes';

export const SPACE = 0x20;
/** Stands for `*` in an entry of the word list. It is a noncharacter, so no text has a use for it. */
export const WILDCARD = 0xfdd0;

/** What a character does: parts words, is a word to itself, is part of one, is dropped, or becomes several. */
const [BREAK, ALONE, LETTER, DIGIT, DROPPED, SEVERAL] = [1, 2, 3, 4, 5, 6];
const ROLE_BITS = 3;
const ROLE_MASK = 7;

/** Anything that needs {@link simplified}: Discord's markup, or a letter that may come in several parts. */
const NEEDS_SIMPLIFYING = /[\u0300-\uffff<|~]/;

// Each code point's code and role, learnt when first met. Pages never written take no memory.
const known = new Int32Array(0x110000);

function learn(point: number): number {
  const plain = plainForm(point);
  if ([...plain].length > 1) return (known[point] = SEVERAL);
  const latin = toLatin(plain);
  if (/^[*_`\\]?$/.test(latin)) return (known[point] = DROPPED);
  if (/[ \p{Dash_Punctuation}\u2800]/u.test(latin)) return (known[point] = BREAK);
  const kind = point === WILDCARD ? CharacterKind.Letter : characterKind(latin);
  const role = kind === CharacterKind.Digit ? DIGIT : kind === CharacterKind.Letter ? LETTER : ALONE;
  return (known[point] = ((STAND_INS[latin] ?? latin).codePointAt(0)! << ROLE_BITS) | role);
}

/** The text with each character that folds to several, such as `ß` or `ﬁ`, written out. */
function writtenOut(text: string): string {
  const write = (one: string): string => {
    const point = one.codePointAt(0)!;
    return (known[point]! || learn(point)) === SEVERAL ? plainForm(point) : one;
  };
  return Array.from(text, write).join('');
}

const simplified = (text: string): string =>
  text
    .replace(/\|\||~~/g, '')
    .replace(/<(?:[@#][!&]?|a?:(\w+):)\d+>/g, ' $1 ')
    .normalize();

const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193) ^ (hash >>> 15);

/**
 * A text as a reader sees it: without formatting marks, with one code for all letters that look alike, and with one
 * space before and after each word. Its buffers are used again, so reading an ordinary message allocates nothing.
 */
export class Letters implements Symbols {
  count = 0;
  /** The code of each letter. */
  hashes = new Int32Array(256);
  /** The code point that each was written with. */
  points = new Int32Array(256);
  /** A hash of the whole, or 0 if it is empty. */
  fingerprint = 0;
  /** The same without the digits. */
  shape = 0;

  read(text: string): this {
    return this.scan(NEEDS_SIMPLIFYING.test(text) ? simplified(text) : text, true);
  }

  /** As it was written, from `start` up to `end`. */
  slice(start: number, end: number): string {
    return String.fromCodePoint(...this.points.subarray(start, end));
  }

  private scan(text: string, mayWriteOut: boolean): this {
    if (text.length * 2 + 2 > this.hashes.length) {
      this.hashes = new Int32Array(text.length * 3);
      this.points = new Int32Array(text.length * 3);
    }
    const { hashes, points } = this;
    let count = 0;
    let fingerprint = 0;
    let shape = 0;
    let inWord = false;
    for (let at = 0; at < text.length; at++) {
      let point = text.charCodeAt(at);
      if (point >= 0xd800 && (point = text.codePointAt(at)!) > 0xffff) at++;
      const entry = known[point]! || learn(point);
      const role = entry & ROLE_MASK;
      if (role === SEVERAL && mayWriteOut) return this.scan(writtenOut(text), false);
      if (role === BREAK) inWord = false;
      if (role === BREAK || role >= DROPPED) continue;
      if (!inWord || role === ALONE) hashes[count] = points[count++] = SPACE;
      inWord = role !== ALONE;
      hashes[count] = entry >> ROLE_BITS;
      points[count++] = point;
      fingerprint = mix(fingerprint, entry);
      if (role !== DIGIT) shape = mix(shape, entry);
    }
    hashes[count] = points[count++] = SPACE;
    this.count = count;
    this.fingerprint = fingerprint;
    this.shape = shape;
    return this;
  }
}
