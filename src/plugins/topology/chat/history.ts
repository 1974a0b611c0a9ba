import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY, UserError } from 'porterbot/logic';
import { dataFolder } from '../variables';

const KEPT = 10;
const KEPT_DAYS = 30;
/** MAC and ARP tables tell where a person's device was, so they go after this long even if their scan stays. */
export const ADDRESS_LIFETIME_MS = KEPT_DAYS * DAY;
/** A time that puts the scans in order, and then the clock's own time if that was earlier, as after it was set back. */
const NAME = /^(\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}Z)(?:_(\d+))?$/;

/** A scan made from chat: a folder that the command line can read too, named for when it ended. */
export interface SavedScan {
  id: string;
  folder: string;
  at: number;
  /** Greater than that of every earlier scan, whatever the clock has done. */
  order: number;
}

const scansFolderOf = (guildId: string): string => join(dataFolder(), guildId);

export const draftFolder = (guildId: string): string => join(scansFolderOf(guildId), 'unfinished');

function scanNamed(parent: string, id: string): SavedScan | undefined {
  const [, time, clock] = NAME.exec(id) ?? [];
  if (!time) return undefined;
  const order = Date.parse(time.replace(/T(..)-(..)-/, 'T$1:$2:'));
  return { id, folder: join(parent, id), at: clock ? Number(clock) : order, order };
}

/** The kept scans in a folder. The newest comes first. */
export async function scansIn(parent: string): Promise<SavedScan[]> {
  const names = await readdir(parent).catch(() => []);
  return names.flatMap((id) => scanNamed(parent, id) ?? []).sort((a, b) => b.order - a.order);
}

export const scansOf = (guildId: string): Promise<SavedScan[]> => scansIn(scansFolderOf(guildId));

export async function latestScan(guildId: string): Promise<SavedScan> {
  const [latest] = await scansOf(guildId);
  if (!latest) throw new UserError('There is no scan yet. `topology scan` makes one.');
  return latest;
}

/** Makes the finished draft the latest scan in one step, so that a crash never leaves half of one. */
export async function keepDraft(guildId: string, now: number): Promise<SavedScan> {
  // A clock that was set back must not make it look older than the last.
  const order = Math.max(now, ((await scansOf(guildId))[0]?.order ?? 0) + 1);
  const id = new Date(order).toISOString().replaceAll(':', '-') + (order > now ? `_${now}` : '');
  const folder = join(scansFolderOf(guildId), id);
  await rename(draftFolder(guildId), folder);
  return { id, folder, at: now, order };
}

/** Keeps the ten newest scans, the last of each day for a month, and those in `needed`. */
export async function pruneScans(guildId: string, now: number, needed: readonly (string | undefined)[]): Promise<void> {
  const scans = await scansOf(guildId);
  for (const [index, { id, folder, at }] of scans.entries()) {
    const endsItsDay = Math.floor((scans[index - 1]?.at ?? Infinity) / DAY) !== Math.floor(at / DAY);
    if (index < KEPT || needed.includes(id) || (endsItsDay && now - at < KEPT_DAYS * DAY)) continue;
    await rm(folder, { recursive: true, force: true });
  }
}

export const eraseScans = (guildId: string): Promise<void> =>
  rm(scansFolderOf(guildId), { recursive: true, force: true });

/** The devices of the latest scan, for autocomplete, without parsing it. */
export async function deviceNames(guildId: string): Promise<string[]> {
  const [latest] = await scansOf(guildId);
  const entries = latest ? await readdir(latest.folder, { withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isDirectory() && !entry.name.includes('%')).map(({ name }) => name);
}
