import { open, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { UserError } from '../errors';
import { fileError, readFileUpTo } from '../files/read';
import { isZip } from '../files/zip';
import { listOf } from '../text/phrases';
import { isArchive, readArchive } from './archive';
import { readFolder } from './folder';
import { MAX_READ_BYTES } from './limits';
import { Selection } from './selection';
import { isSqlite, readEmailVerify } from './sources/emailverify';
import { findExports, readExports } from './sources/exports';
import { readRed, RED_SETTINGS, redRoot } from './sources/red';
import type { Source } from './sources/source';

const TAR_HEADER_BYTES = 512;
/** Where Zeppelin's and Nadeko's files are looked for: at the top, or one folder down. */
const EXPORT_FILE = /^(?:[^/]+\/)?(?!\._)[^/]+\.(?:json|ya?ml|txt)$/i;
const DATABASE_FILE = /^(?:[^/]+\/){0,2}bot\.db$/;

/** The first bytes of a file, or nothing for a folder. */
async function headOf(path: string): Promise<Buffer | undefined> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) return undefined;
    if (!stats.isFile()) throw new Error('it is neither a file nor a folder.');
    const file = await open(path);
    const { buffer } = await file.read(Buffer.alloc(TAR_HEADER_BYTES)).finally(() => file.close());
    return buffer;
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Reads a folder, or with `head` an archive. */
async function readCollection(path: string, head: Buffer | undefined, guildId: string): Promise<Source> {
  async function select(wanted: (name: string, size: number) => boolean): Promise<Selection> {
    const selection = new Selection(path, wanted);
    await (head ? readArchive(path, head, selection) : readFolder(path, selection));
    return selection;
  }

  const { files, names } = await select((name) => RED_SETTINGS.test(name) || EXPORT_FILE.test(name));
  const root = redRoot([...files.keys()]);
  const [database, ...moreDatabases] = names.filter((name) => DATABASE_FILE.test(name));
  const exports = await findExports(
    new Map([...files].filter(([name]) => root === undefined || !name.startsWith(root))),
  );
  const bots = [
    root !== undefined && 'Red',
    database !== undefined && (root === undefined || !database.startsWith(root)) && 'EmailVerify',
    exports.nadeko.size > 0 && 'Nadeko',
    exports.zeppelin.size > 0 && 'Zeppelin',
  ].filter((bot) => bot !== false);
  if (bots.length > 1) throw new UserError(`${path} holds the data of ${listOf(bots)}. Name one bot's at a time.`);

  let source: Source;
  if (root !== undefined) {
    source = await readRed(files, root, guildId);
    source.readFiles = async (paths, maxBytes) => {
      const wanted = new Set(paths.map((name) => root + name));
      const found = wanted.size > 0 ? (await select((name, size) => wanted.has(name) && size <= maxBytes)).files : [];
      return new Map([...found].map(([name, bytes]) => [name.slice(root.length), bytes]));
    };
  } else if (database) {
    if (head) throw new UserError(`I read ${database} only outside an archive. Unpack ${path}, and name the folder.`);
    if (moreDatabases.length > 0) throw new UserError(`That holds both ${database} and ${moreDatabases[0]}. Name one.`);
    const used = ['', '-wal', '-shm'].map((suffix) => database + suffix);
    source = { ...(await readEmailVerify(join(path, database), guildId)), used };
  } else source = readExports(path, exports, guildId);
  const used = new Set(source.used);
  return { ...source, unread: names.filter((name) => !used.has(name)) };
}

/** Finds out which bot a file, an archive or a folder is from, and reads what it holds for the server. */
export async function readSource(path: string, guildId: string): Promise<Source> {
  const head = await headOf(path);
  if (!head || isArchive(head)) return readCollection(path, head, guildId);
  if (isSqlite(head)) return { ...(await readEmailVerify(path, guildId)), used: [] };
  if (isZip(head)) throw new UserError(`${path} is a ZIP archive. Unpack it, and name the folder.`);
  const bytes = await readFileUpTo(path, MAX_READ_BYTES);
  if (bytes.length === 0) throw new UserError(`${path} is empty.`);
  return readExports(path, await findExports(new Map([[basename(path), bytes]])), guildId);
}
