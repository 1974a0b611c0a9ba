import type { Reader } from './matcher';

/** Folded text as a run of characters, for keywords that may stand inside a word. */
export class Characters implements Reader {
  count = 0;
  hashes = new Int32Array(256);
  private text = '';

  read(folded: string): this {
    if (folded.length > this.hashes.length) this.hashes = new Int32Array(folded.length * 2);
    for (let at = 0; at < folded.length; at++) this.hashes[at] = folded.charCodeAt(at);
    this.text = folded;
    this.count = folded.length;
    return this;
  }

  whole(first: number, last: number): string {
    return this.text.slice(first, last + 1);
  }
}
