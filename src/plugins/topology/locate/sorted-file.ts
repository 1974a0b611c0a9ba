import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rename, writeFile } from 'node:fs/promises';

const BLOCK_BYTES = 4096;
const LINES_PER_WRITE = 10_000;
const LINE_BREAK = 10;

/** Writes a line of `key<tab>value` for each record, in the order of the keys. A reader never sees half of the file. */
export async function writeSorted(path: string, records: Map<string, string>): Promise<void> {
  const keys = [...records.keys()].sort();
  function* chunks(): Generator<string> {
    for (let start = 0; start < keys.length; start += LINES_PER_WRITE) {
      yield keys
        .slice(start, start + LINES_PER_WRITE)
        .map((key) => `${key}\t${records.get(key)}\n`)
        .join('');
    }
  }
  const draft = `${path}.${randomUUID()}`;
  await writeFile(draft, chunks(), { flush: true });
  await rename(draft, path);
}

/** The bytes from a position up to the next line break, or to the end of the file. */
async function restOfLine(file: FileHandle, position: number): Promise<Buffer> {
  for (let length = BLOCK_BYTES; ; length *= 4) {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
    const end = buffer.indexOf(LINE_BREAK);
    if (end >= 0 || bytesRead < length) return buffer.subarray(0, end < 0 ? bytesRead : end);
  }
}

/** A key's value, by binary search, so that the size of the file hardly matters. */
export async function findSorted(path: string, key: string): Promise<string | undefined> {
  const file = await open(path);
  try {
    // The wanted line starts at `low` or later, and before `high`. A line starts at `low`.
    for (let [low, high] = [0, (await file.stat()).size]; low < high;) {
      const middle = Math.floor((low + high) / 2);
      const start = middle === low ? low : middle + (await restOfLine(file, middle - 1)).length;
      const line = start < high ? await restOfLine(file, start) : undefined;
      const [found, value] = line?.toString().split('\t') ?? [];
      if (found === key) return value;
      if (line && found! < key) low = start + line.length + 1;
      else high = middle;
    }
    return undefined;
  } finally {
    await file.close();
  }
}
