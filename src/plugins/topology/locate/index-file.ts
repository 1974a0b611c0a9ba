import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileError } from 'porterbot/logic';
import { addressTableOf } from '../parse/address-commands';
import { type AddressIndex, FORMAT, indexOver, type IndexSummary } from './records';
import { findSorted, writeSorted } from './sorted-file';

const FILE = '.locate-index';

/** An index, with what it was made from. */
export interface OpenIndex {
  find: AddressIndex;
  summary: IndexSummary;
}

/** What changes when any file of a scan does, and when the newest was saved. */
export function filesOf(folder: string): { fingerprint: string; savedAt: number } {
  const hash = createHash('sha256');
  let savedAt = 0;
  function add(path: string, depth: number): void {
    const stats = statSync(join(folder, path), { throwIfNoEntry: false });
    if (stats?.isFile()) {
      hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
      savedAt = Math.max(savedAt, stats.mtimeMs);
    } else if (stats?.isDirectory() && depth < 2) {
      for (const name of readdirSync(join(folder, path)).sort())
        if (!name.startsWith('.')) add(join(path, name), depth + 1);
    }
  }
  try {
    add('', 0);
  } catch (error) {
    throw fileError('read', folder, error);
  }
  return { fingerprint: hash.digest('hex'), savedAt };
}

export async function saveIndex(folder: string, records: Map<string, string>, summary: IndexSummary): Promise<void> {
  records.set(`summary ${FORMAT}`, JSON.stringify(summary));
  await writeSorted(join(folder, FILE), records).catch((error) => Promise.reject(fileError('write', folder, error)));
}

/** The index that is saved with a scan, unless it has none that can be used. */
export async function openIndex(folder: string): Promise<OpenIndex | undefined> {
  const path = join(folder, FILE);
  const find = indexOver((key) =>
    findSorted(path, key).catch((error) => Promise.reject(fileError('read', path, error))),
  );
  const summary = existsSync(path) ? await find('summary', FORMAT).catch(() => undefined) : undefined;
  return summary && { find, summary };
}

/** Erases a scan's MAC and ARP tables, and leaves an index that holds only the word of that. */
export async function eraseAddresses(folder: string): Promise<void> {
  if ((await openIndex(folder))?.summary.isErased) return;
  for (const path of await readdir(folder, { recursive: true })) {
    const name = basename(path);
    const isTable = name !== path && addressTableOf(name.replace(/\.txt$/, ''));
    if (isTable || name.startsWith(FILE)) await rm(join(folder, path), { force: true });
  }
  await saveIndex(folder, new Map(), { tables: 0, withoutMacs: [], withoutVrfs: [], warnings: [], isErased: true });
}
