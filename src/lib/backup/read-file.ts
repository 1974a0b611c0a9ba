import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf, UserError } from '../errors';
import { header, MAGIC, record, trailer, VERSION, type BackupRecord, type Header } from './format';

const MAX_LINE_BYTES = 256 * 2 ** 20;
const NEWLINE = 0x0a;
const GZIP = 0x1f;
const BOM = '\xef\xbb\xbf';

export interface BackupFile {
  header: Header;
  /** Throws at the end if the file is incomplete or altered, so commit nothing until the iteration finishes. */
  records: AsyncIterable<BackupRecord>;
}

class NotABackupError extends UserError {
  constructor(name: string) {
    super(`${name} is not a Porter backup. Give a file that \`porterbot backup\` wrote.`);
  }
}

export class DamagedBackupError extends UserError {
  constructor(name: string, cause: string) {
    super(`${name} is cut short or damaged (${cause}). Copy it again, or use another backup.`);
  }
}

/** Gunzips the input if it is compressed. Someone who inspected a backup may have left it unzipped. */
async function* unzipped(input: Readable): AsyncGenerator<Buffer> {
  const chunks = input[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  const first = await chunks.next();
  if (first.done) return;
  async function* all(): AsyncGenerator<Buffer> {
    yield first.value;
    yield* chunks;
  }
  // The callback ignores errors, because iterating the stream throws them.
  yield* first.value[0] === GZIP ? pipeline(all, createGunzip(), () => null) : all();
}

function assertBackupStart(start: string, name: string): void {
  if (/^(?:\xff\xfe|\xfe\xff)/.test(start)) {
    throw new UserError(
      `${name} is UTF-16 text, not a Porter backup. PowerShell's > does that to one: give \`porterbot backup\` a file name instead.`,
    );
  }
  const fits = (form: string): boolean => form.startsWith(start.slice(0, form.length));
  if (!fits(MAGIC) && !fits(BOM + MAGIC)) throw new NotABackupError(name);
}

/** The lines that are not empty, without the byte-order mark and the line ends that an editor may have given them. */
async function* linesIn(input: Readable, name: string): AsyncGenerator<string> {
  let [start, size, parts] = ['', 0, [] as Buffer[]];
  const lineOf = (pieces: Buffer[]): string[] => [Buffer.concat(pieces).toString().trim()].filter(Boolean);
  try {
    for await (let chunk of unzipped(input)) {
      start += chunk.toString('latin1', 0, BOM.length + MAGIC.length - start.length);
      assertBackupStart(start, name);
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
        yield* lineOf([...parts, chunk.subarray(0, end)]);
        [chunk, size, parts] = [chunk.subarray(end + 1), 0, []];
      }
      parts.push(chunk);
      if ((size += chunk.length) > MAX_LINE_BYTES) throw new DamagedBackupError(name, 'a line is longer than 256 MiB');
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code.startsWith('Z_')) throw new DamagedBackupError(name, messageOf(error));
    throw new UserError(`I cannot read ${name}: ${code === 'ENOENT' ? 'there is no such file' : messageOf(error)}.`);
  } finally {
    input.destroy();
  }
  if (!start.includes(MAGIC)) throw new NotABackupError(name);
  yield* lineOf(parts);
}

function parse(line: string, name: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new DamagedBackupError(name, 'a line is not JSON');
  }
}

function headerIn(line: string, name: string): Header {
  const value = parse(line, name) as Partial<Header>;
  if (Number(value.version) > VERSION) {
    throw new UserError(`${name} is in a newer format, written by Porter ${value.porter}. Upgrade, then restore it.`);
  }
  const { data } = header.safeParse(value);
  if (!data) throw new DamagedBackupError(name, 'its first line is not a header');
  return data;
}

async function* recordsIn(lines: AsyncGenerator<string>, first: string, name: string): AsyncGenerator<BackupRecord> {
  const hash = createHash('sha256').update(`${first}\n`);
  for await (const line of lines) {
    const value = parse(line, name);
    const { data } = record.safeParse(value);
    if (!data) {
      if (trailer.safeParse(value).data?.end.sha256 !== hash.digest('hex'))
        throw new DamagedBackupError(name, 'it has been changed since it was written');
      if (!(await lines.next()).done) throw new DamagedBackupError(name, 'something follows its end');
      return;
    }
    hash.update(`${line}\n`);
    yield data;
  }
  throw new DamagedBackupError(name, 'its last line is missing');
}

/** Reads the header, and leaves the rest to be streamed. `name` is for messages. */
export async function readBackup(input: Readable, name: string): Promise<BackupFile> {
  const lines = linesIn(input, name);
  const first = (await lines.next()).value as string;
  return { header: headerIn(first, name), records: recordsIn(lines, first, name) };
}

/** Whether the file starts like a backup, even if it is a damaged one. */
export async function isBackup(path: string): Promise<boolean> {
  const lines = linesIn(createReadStream(path), path);
  try {
    await lines.next();
    return true;
  } catch (error) {
    return error instanceof DamagedBackupError;
  } finally {
    await lines.return(undefined);
  }
}
