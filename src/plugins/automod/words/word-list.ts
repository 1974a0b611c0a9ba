import { BloomTrie, pacer } from 'porterbot/logic';
import { Letters, SPACE } from '../text/letters';
import { withSmallGreekAsLatin } from '../text/look-alikes';
import { matchEnd } from './confirm';
import { anchorOf, normalForm, readPattern } from './pattern';

export interface WordMatch {
  /** The entry of the list. */
  pattern: string;
  /** The words that it fits, without formatting. */
  found: string;
}

const SIGNS: Record<string, string> = { '@': 'a', $: 's', '!': 'i', '|': 'l', '€': 'e' };
const HAS_SECOND_READING = /[@$€ημνυςϲ]|[!|]\w|\]\(/;

/** The text with signs read as the letters that they resemble, and masked links as they are shown. */
const secondReading = (text: string): string =>
  withSmallGreekAsLatin(text)
    .replace(/\[([^[\]]*)\]\(<?https?:[^\s()]*\)/g, '$1')
    .replace(/<@[!&]?\d+>/g, ' ')
    .replace(/\|\|/g, '')
    .replace(/[@$€]|(?<=\p{L})[!|](?=\p{L})/gu, (sign) => SIGNS[sign]!);

const spare = new Letters();

/** Where the word starts that has `words` spaces between it and `at`. */
function wordStart({ hashes }: Letters, at: number, words: number): number {
  for (; at >= 0; at--) if (hashes[at] === SPACE && words-- === 0) return at + 1;
  return -1;
}

/** A server's banned words. Looking through a message takes about the same time with 10 entries as with 100,000. */
export class WordList {
  private readonly trie: BloomTrie;
  /** The entries by their anchor's node in the trie, which is cut to a small integer so that it needs no memory. */
  private readonly anchored = new Map<number, string | string[]>();
  private depth = 0;
  /** A space, until there is an anchor that can start inside a word. */
  private start: number | undefined = SPACE;

  private constructor(readonly patterns: readonly string[]) {
    const letters = patterns.reduce((sum, pattern) => sum + pattern.length + 2, 64);
    this.trie = new BloomTrie(Math.min(22, Math.ceil(Math.log2(letters))));
  }

  static readonly EMPTY = new WordList([]);

  /** Takes entries in their normal form. Other work goes on while a long list is indexed. */
  static async of(patterns: readonly string[]): Promise<WordList> {
    const list = new WordList(patterns);
    const pace = pacer();
    for (const pattern of patterns) {
      list.index(pattern);
      if (pace.due()) await pace.rest();
    }
    return list;
  }

  /** The first entry that stands in the text, other than in an `allowed` word. `letters` is the text, if it has been read. */
  find(text: string, allowed: readonly string[], letters?: Letters): WordMatch | undefined {
    if (this.depth === 0) return undefined;
    const match = this.search(letters ?? spare.read(text), allowed);
    return match ?? (HAS_SECOND_READING.test(text) ? this.search(spare.read(secondReading(text)), allowed) : undefined);
  }

  private index(pattern: string): void {
    const letters = readPattern(pattern);
    const { start, end } = anchorOf(letters);
    const key = this.trie.add({ hashes: letters.hashes.subarray(start), count: end - start }) >> 2;
    const others = this.anchored.get(key);
    if (Array.isArray(others)) others.push(pattern);
    else this.anchored.set(key, others === undefined ? pattern : [others, pattern]);
    if (letters.hashes[start] !== SPACE) this.start = undefined;
    this.depth = Math.max(this.depth, end - start);
  }

  private search(text: Letters, allowed: readonly string[]): WordMatch | undefined {
    let match: WordMatch | undefined;
    /** For each anchor, the end of the last word that it was tried in. */
    let tried: Map<number, number> | undefined;
    const visit = (first: number, _last: number, node: number): boolean => {
      const patterns = this.anchored.get(node >> 2);
      if (patterns === undefined) return false;
      // An anchor can stand many times in one long word, and one look at that word is enough.
      if (first < ((tried ??= new Map<number, number>()).get(node) ?? 0)) return false;
      tried.set(node, text.hashes.indexOf(SPACE, first + 1));
      for (const pattern of [patterns].flat()) match ??= this.confirm(pattern, text, first, allowed);
      return match !== undefined;
    };
    this.trie.search(text, this.depth, visit, this.start);
    return match;
  }

  private confirm(pattern: string, text: Letters, anchorAt: number, allowed: readonly string[]): WordMatch | undefined {
    const letters = readPattern(pattern);
    const spacesBefore = letters.hashes.subarray(1, anchorOf(letters).start + 1).filter((code) => code === SPACE);
    const start = wordStart(text, anchorAt, spacesBefore.length);
    const end = start < 0 ? undefined : matchEnd(letters, text, start);
    if (end === undefined) return undefined;
    const found = text.slice(start, end);
    const isAllowed = allowed.some((word) => normalForm(word) === normalForm(found));
    return isAllowed ? undefined : { pattern, found };
  }
}
