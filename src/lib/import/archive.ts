import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Parser, type ReadEntry } from 'tar';
import { messageOf, UserError } from '../errors';
import { inMib, MAX_UNPACKED_BYTES } from './limits';
import type { Selection } from './selection';

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

const isGzip = (head: Buffer): boolean => head.toString('hex', 0, 2) === '1f8b';

/** Whether a file with this start is a tar archive, with or without gzip. */
export const isArchive = (head: Buffer): boolean => isGzip(head) || head.toString('latin1', 257, 262) === 'ustar';

/** Streams a tar archive, and keeps the selected files in memory. Nothing is written, and no link is followed. */
export async function readArchive(path: string, head: Buffer, selection: Selection): Promise<void> {
  const tooLarge = new UserError(`${path} is over the limit of ${inMib(MAX_UNPACKED_BYTES)} when unpacked.`);
  let [declared, streamed, isComplete] = [0, 0, false];
  let failure: unknown;

  function readEntry(entry: ReadEntry): void {
    // An entry's header states its size, so an oversized one is refused before it is unpacked.
    if ((declared += entry.size) > MAX_UNPACKED_BYTES) throw tooLarge;
    const name = posix.normalize(entry.path);
    const size = FILE_TYPES.includes(entry.type) ? entry.size : undefined;
    if (entry.type === 'Directory' || !selection.offer(name, size)) return void entry.resume();
    const chunks: Buffer[] = [];
    entry.on('end', () => selection.files.set(name, Buffer.concat(chunks)));
    entry.on('data', (chunk) => chunks.push(chunk));
  }

  const parser = new Parser({ strict: true, onReadEntry: readEntry });
  parser.on('error', (error: unknown) => (failure ??= error));
  parser.on('eof', () => (isComplete = true));

  const file = createReadStream(path);
  // An error in either stream destroys the last, and so ends the loop. Leaving the loop closes both.
  const chunks: AsyncIterable<Buffer> = isGzip(head) ? pipeline(file, createGunzip(), () => null) : file;
  try {
    for await (const chunk of chunks) {
      if ((streamed += chunk.length) > MAX_UNPACKED_BYTES) throw tooLarge;
      // What follows the archive's end is read only for gzip's checksum. The parser would buffer it.
      if (!isComplete) parser.write(chunk);
      if (failure) throw failure;
    }
    if (!isComplete) throw new Error('it ends too early');
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${path} is damaged, or is no tar archive: ${messageOf(error)}. Make or copy it again.`);
  }
}
