import { BloomTrie, foldText, type Symbols } from 'porterbot/logic';
import { hideMarkup } from './markup';
import { Words } from './words';

const MOVED_PER_ADDITION = 16;

/** Text cut into the symbols that keys are made of, such as words. */
export interface Reader extends Symbols {
  read(text: string, isFolded: true): this;
  /** The text of a run of symbols, if a key may match there. */
  whole(first: number, last: number): string | undefined;
}

const messageWords = new Words();
const keywordWords = new Words();

/** The form in which keywords are compared. */
export const keyOf = (keyword: string): string => foldText(keyword).trim();

/** Prepares a message for any number of matchers. The result holds until the next call. */
export const scan = (message: string): Words => messageWords.read(hideMarkup(message));

/** A map from keys, as `keyOf` makes them, that can also find every key in a message in one pass. */
export class Matcher<Value> {
  private readonly exact = new Map<string, Value>();
  private trie = new BloomTrie();
  private depth = 0;
  private growing?: { trie: BloomTrie; keys: Iterator<string> };

  constructor(private readonly keyReader: Reader = keywordWords) {}

  get size(): number {
    return this.exact.size;
  }

  get(key: string): Value | undefined {
    return this.exact.get(key);
  }

  values(): IterableIterator<Value> {
    return this.exact.values();
  }

  set(key: string, value: Value): void {
    this.exact.set(key, value);
    this.trie.add(this.keyReader.read(key, true));
    this.depth = Math.max(this.depth, this.keyReader.count);
    if (this.trie.isCrowded) this.grow();
  }

  /** The key's traces in the trie are harmless, and go when it next grows. */
  delete(key: string): void {
    this.exact.delete(key);
  }

  /** The values of the keys that the message holds, in their order there, or nothing. */
  match(words: Reader): Set<Value> | undefined {
    let found: Set<Value> | undefined;
    this.trie.search(words, this.depth, (first, last) => {
      const value = this.exact.get(words.whole(first, last) ?? '');
      if (value !== undefined) (found ??= new Set()).add(value);
      return false;
    });
    return found;
  }

  /** Fills a larger trie a little at each addition, so that none is slow. A map's iterator also meets later keys. */
  private grow(): void {
    const { trie, keys } = (this.growing ??= { trie: new BloomTrie(this.trie.bits + 1), keys: this.exact.keys() });
    for (let moved = 0; moved < MOVED_PER_ADDITION; moved++) {
      const next = keys.next();
      if (next.done) {
        this.trie = trie;
        this.growing = undefined;
        return;
      }
      trie.add(this.keyReader.read(next.value, true));
    }
  }
}
