import type { Words } from './words';

/** A node is named by the hash of the words that lead to it. */
function child(node: number, word: number): number {
  const mixed = Math.imul(node ^ word, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

// Three bits of the node's cell say that a keyword ends there, and three others that one goes on.
const endBits = (node: number): number => (1 << node) | (1 << (node >>> 5)) | (1 << (node >>> 10));
const onwardBits = (node: number): number => endBits(Math.imul(node, 0xc2b2ae35) >>> 17);

const ROOT = 0x2545f491;
const NODES_PER_CELL = 1.5;

/**
 * A word trie kept as a Bloom filter, at a few bytes a node. A step down costs one read of memory at any size, and the
 * trie of a large bank still fits the processor's cache. It may give false positives, but no false negatives.
 */
export class Trie {
  private readonly cells: Int32Array;
  private readonly shift: number;
  private nodes = 0;

  constructor(readonly bits = 4) {
    this.cells = new Int32Array(1 << bits);
    this.shift = 32 - bits;
  }

  /** When it is overfull the filter still works, but gives more and more false positives. */
  get isCrowded(): boolean {
    return this.nodes > this.cells.length * NODES_PER_CELL;
  }

  add({ count, hashes }: Words): void {
    let node = ROOT;
    for (let word = 0; word < count; word++) {
      node = child(node, hashes[word]!);
      const bits = word === count - 1 ? endBits(node) : onwardBits(node);
      const cell = node >>> this.shift;
      if ((this.cells[cell]! & bits) !== bits) this.nodes++;
      this.cells[cell]! |= bits;
    }
  }

  /** The values of `exact` whose keys stand in `words` as whole words, or nothing. No key has over `depth` words. */
  search<Value>(words: Words, exact: ReadonlyMap<string, Value>, depth: number): Set<Value> | undefined {
    const { count, hashes } = words;
    const { cells, shift } = this;
    let found: Set<Value> | undefined;
    for (let first = 0; first < count; first++) {
      let node = ROOT;
      for (let last = first; last < count && last - first < depth; last++) {
        node = child(node, hashes[last]!);
        const missing = ~cells[node >>> shift]!;
        if ((missing & endBits(node)) === 0) {
          const value = exact.get(words.whole(first, last) ?? '');
          if (value !== undefined) (found ??= new Set()).add(value);
        }
        if ((missing & onwardBits(node)) !== 0) break;
      }
    }
    return found;
  }
}
