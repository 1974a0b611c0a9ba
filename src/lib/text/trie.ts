/** A run of 32-bit symbols, such as the hashes of words or the codes of letters: the first `count` of `hashes`. */
export interface Symbols {
  count: number;
  hashes: Int32Array;
}

/** A node's id is the hash of the symbols on the path to it. */
function child(node: number, symbol: number): number {
  const mixed = Math.imul(node ^ symbol, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

// Three bits of a node's cell mark that a key ends there, and three others that a key continues.
const endBits = (node: number): number => (1 << node) | (1 << (node >>> 5)) | (1 << (node >>> 10));
const onwardBits = (node: number): number => endBits(Math.imul(node, 0xc2b2ae35) >>> 17);

const ROOT = 0x2545f491;
const NODES_PER_CELL = 1.5;

/**
 * A trie kept as a Bloom filter, at a few bytes a node. A step down costs one read of memory at any size, and the
 * trie of 100,000 keys still fits the processor's cache. It may give false positives, but no false negatives.
 */
export class BloomTrie {
  private readonly cells: Int32Array;
  private readonly shift: number;
  private nodes = 0;

  /** The filter has 2^`bits` cells, and each has room for one or two nodes. */
  constructor(readonly bits = 4) {
    this.cells = new Int32Array(1 << bits);
    this.shift = 32 - bits;
  }

  /** Whether the filter is overfull. It then still works, but gives more and more false positives. */
  get isCrowded(): boolean {
    return this.nodes > this.cells.length * NODES_PER_CELL;
  }

  /** Adds a key, and returns the id of its last node. */
  add({ count, hashes }: Symbols): number {
    let node = ROOT;
    for (let at = 0; at < count; at++) {
      node = child(node, hashes[at]!);
      const bits = at === count - 1 ? endBits(node) : onwardBits(node);
      const cell = node >>> this.shift;
      if ((this.cells[cell]! & bits) !== bits) this.nodes++;
      this.cells[cell]! |= bits;
    }
    return node;
  }

  /**
   * Calls `visit` for each stretch of at most `depth` symbols that may be a key, until it returns true. If all keys start
   * with one symbol, passing it as `start` saves time.
   */
  search(
    { count, hashes }: Symbols,
    depth: number,
    visit: (first: number, last: number, node: number) => boolean,
    start?: number,
  ): void {
    const { cells, shift } = this;
    for (let first = 0; first < count; first++) {
      if (start !== undefined && hashes[first] !== start) continue;
      let node = ROOT;
      for (let last = first; last < count && last - first < depth; last++) {
        node = child(node, hashes[last]!);
        const missing = ~cells[node >>> shift]!;
        if ((missing & endBits(node)) === 0 && visit(first, last, node)) return;
        if ((missing & onwardBits(node)) !== 0) break;
      }
    }
  }
}
