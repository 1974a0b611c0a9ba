import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream, renameSync, rmSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { UserError } from '../errors';
import { flushFolderOf } from './disk';
import type { BackupRecord, Header } from './format';
import { isBackup } from './read-file';

async function* linesOf(header: Header, records: AsyncIterable<BackupRecord>): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const hashed = (value: object): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  yield hashed(header);
  for await (const record of records) yield hashed(record);
  yield `${JSON.stringify({ end: { sha256: hash.digest('hex') } })}\n`;
}

/** Refuses to overwrite anything but a backup, so that a typo cannot destroy the database, the key or `.env`. */
async function assertReplaceable(path: string): Promise<void> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isFile()) throw new UserError(`${path} is not a file. Name one, or use - for standard output.`);
  if (found.size > 0 && !(await isBackup(path))) {
    throw new UserError(`${path} exists and is not a backup, so I leave it alone. Choose another name.`);
  }
}

/** Writes to a temporary file, and renames it once it is complete and flushed. `-` is standard output. */
export async function writeBackupFile(
  path: string,
  header: Header,
  records: AsyncIterable<BackupRecord>,
): Promise<void> {
  const lines = linesOf(header, records);
  if (path === '-') return pipeline(lines, createGzip(), process.stdout, { end: false });

  await assertReplaceable(path);
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  process.once('exit', discard);
  try {
    await pipeline(lines, createGzip(), createWriteStream(partial, { mode: 0o600, flags: 'wx', flush: true }));
    renameSync(partial, path);
    flushFolderOf(path);
  } finally {
    process.off('exit', discard);
    discard();
  }
}
