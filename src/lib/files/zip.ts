import { inflateRawSync } from 'node:zlib';
import { UserError } from '../errors';

const FILE_HEADER = Buffer.from('504b0304', 'hex');
const HEADER_BYTES = 30;
const DEFLATED = 8;
const MAX_FILES = 2000;

export const isZip = (bytes: Buffer): boolean => bytes.subarray(0, 4).equals(FILE_HEADER);

interface ZipEntry {
  name: string;
  /** Where its header starts. */
  at: number;
  /** Where its content starts. */
  start: number;
}

/** Lists entries by their local headers, as a streaming reader does, since the central directory may omit some. */
export function zipEntries(zip: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at >= 0 && at + HEADER_BYTES <= zip.length; at = zip.indexOf(FILE_HEADER, at + 1)) {
    const nameEnd = at + HEADER_BYTES + zip.readUInt16LE(at + 26);
    const name = zip.toString('latin1', at + HEADER_BYTES, nameEnd);
    if (entries.push({ name, at, start: nameEnd + zip.readUInt16LE(at + 28) }) > MAX_FILES) {
      throw new UserError(`That archive holds more than ${MAX_FILES.toLocaleString('en')} files.`);
    }
  }
  return entries;
}

/** A file's content, or `undefined` if it has more than `maxBytes`, whatever size its header claims. */
export function unzipEntry(zip: Buffer, { at, start }: ZipEntry, maxBytes: number): Buffer | undefined {
  if (maxBytes < 1) return undefined;
  if (zip.readUInt16LE(at + 8) !== DEFLATED) {
    const next = zip.indexOf(FILE_HEADER, start);
    const stored = zip.subarray(start, next < 0 ? undefined : next);
    return stored.length > maxBytes ? undefined : stored;
  }
  try {
    return inflateRawSync(zip.subarray(start), { maxOutputLength: maxBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}
