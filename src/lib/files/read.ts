import { createReadStream, readFileSync, statSync } from 'node:fs';
import { messageOf, UserError } from '../errors';

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'it is not a folder',
  EEXIST: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Turns a file system error into a `UserError` that names the path. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): UserError {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
  return new UserError(`Cannot ${verb} ${path}: ${reason ? `${reason}.` : messageOf(error)}`);
}

async function bytesOf(path: string, maxBytes: number): Promise<Buffer | undefined> {
  const stats = path === '-' ? undefined : statSync(path);
  if (stats?.isFile()) return stats.size > maxBytes ? undefined : readFileSync(path);
  // A pipe's size is not known in advance, so it is counted while reading.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * A file, a pipe, or for `-` standard input. Throws a `UserError` that names the path if it cannot be read or is too large.
 * It blocks on an ordinary file, which is several times faster for many small ones, so it is for the command line and
 * for worker threads.
 */
export async function readFileUpTo(path: string, maxBytes: number): Promise<Buffer> {
  const name = path === '-' ? 'standard input' : path;
  const bytes = await bytesOf(path, maxBytes).catch((error: unknown) => Promise.reject(fileError('read', name, error)));
  if (!bytes) throw new UserError(`Cannot read ${name}: it is over the limit of ${maxBytes / 2 ** 20} MiB.`);
  return bytes;
}
