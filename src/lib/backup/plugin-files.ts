import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CORE } from '../access/plugins';
import { dataDir } from '../environment/variables';
import { UserError } from '../errors';
import { pluginPlaces } from '../plugins/discover';
import { flushFolderOf } from './disk';
import type { BackupRecord } from './format';

const STAGING = '.restore-';
const CHUNK = 2 ** 19;

/** The folders of `DATA_DIR` that belong to a plugin: one that is installed, or one that has left tables behind. */
export function pluginFolders(migrations: readonly string[]): string[] {
  const places = pluginPlaces();
  const names = [...places.map(({ name }) => name), ...migrations.map((name) => name.split(':')[0] ?? '')];
  const holdsCode = (name: string): boolean => places.some(({ folder }) => folder === join(dataDir(), name));
  return [...new Set(names)]
    .filter((name) => /^[a-z\d][a-z\d_-]*$/.test(name) && name !== CORE && name !== 'sandbox' && !holdsCode(name))
    .sort();
}

function* filesUnder(parts: string[]): Generator<string[]> {
  const folder = join(dataDir(), ...parts);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* filesUnder([...parts, entry.name]);
    else if (statSync(join(folder, entry.name), { throwIfNoEntry: false })?.isFile()) yield [...parts, entry.name];
  }
}

/** The plugins' files, in chunks. An empty file is one empty chunk. */
export async function* readFiles(folders: readonly string[]): AsyncGenerator<BackupRecord> {
  for (const file of folders.flatMap((folder) => [...filesUnder([folder])])) {
    // The running bot may have removed it since it was listed.
    const handle = await open(join(dataDir(), ...file)).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? undefined : Promise.reject(error),
    );
    if (!handle) continue;
    let isEmpty = true;
    for await (const bytes of handle.createReadStream({ highWaterMark: CHUNK })) {
      isEmpty = false;
      yield { file, bytes: (bytes as Buffer).toString('base64') };
    }
    if (isEmpty) yield { file, bytes: '' };
  }
}

export const holdsFiles = (folder: string): boolean => !filesUnder([folder]).next().done;

/**
 * The staging folder for a restore's files until its tables are in place. The folder is named after the restore id,
 * which the database also stores, so after a crash it is clear whether these files belong to the data.
 */
export class StagedFiles {
  private readonly folder: string;

  constructor(restoreId: string) {
    this.folder = join(dataDir(), STAGING + restoreId);
  }

  get isWaiting(): boolean {
    return existsSync(this.folder);
  }

  prepare(folders: readonly string[]): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    for (const name of folders) {
      const target = join(dataDir(), name);
      if (existsSync(target) && statSync(target).dev !== statSync(this.folder).dev) {
        throw new UserError(`${target} is on another disk than DATA_DIR, so I cannot replace it. Unmount it first.`);
      }
      mkdirSync(join(this.folder, name), { mode: 0o700 });
    }
  }

  append(file: readonly string[], bytes: Buffer): void {
    const path = join(this.folder, ...file);
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    appendFileSync(path, bytes, { mode: 0o600, flush: true });
  }

  /** Replaces the plugins' folders. It is safe to interrupt and run again. */
  place(): void {
    if (!this.isWaiting) return;
    for (const name of readdirSync(this.folder)) {
      const [staged, target] = [join(this.folder, name), join(dataDir(), name)];
      rmSync(target, { recursive: true, force: true });
      if (readdirSync(staged).length > 0) renameSync(staged, target);
    }
    flushFolderOf(this.folder);
    this.discard();
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Removes the staging folders of restores that were killed before their tables were in place. */
export function discardStagedFiles(): void {
  for (const name of existsSync(dataDir()) ? readdirSync(dataDir()) : []) {
    if (name.startsWith(STAGING)) new StagedFiles(name.slice(STAGING.length)).discard();
  }
}
