import { database } from '../database/database';
import { defineSignal } from '../database/signals';
import { column, defineTable } from '../database/table';
import type { Transaction } from '../database/transaction';

export const StoredSettings = defineTable(
  'settings',
  { guildId: column.id(), name: column.string(100), value: column.json<object>() },
  { primary: ['guildId', 'name'] },
);

/** Every server's settings as they are stored, by server and name. */
const cache = new Map<string, Map<string, object>>();

function remember(guildId: string, name: string, value: object | undefined): void {
  if (value) cache.set(guildId, (cache.get(guildId) ?? new Map<string, object>()).set(name, value));
  else cache.get(guildId)?.delete(name);
}

export const storedSettings = (guildId: string, name: string): object | undefined => cache.get(guildId)?.get(name);

/** Runs `read`, which must not wait, as if these settings of the server had been stored. */
export function asIfStored<T>(guildId: string, planned: readonly (readonly [string, object])[], read: () => T): T {
  const present = planned.map(([name]) => [name, storedSettings(guildId, name)] as const);
  for (const [name, value] of planned) remember(guildId, name, value);
  try {
    return read();
  } finally {
    for (const [name, value] of present) remember(guildId, name, value);
  }
}

export const serversWithSettings = (name: string): string[] =>
  [...cache].filter(([, byName]) => byName.has(name)).map(([guildId]) => guildId);

export async function loadSettings(): Promise<void> {
  const rows = await database.read(StoredSettings).find();
  cache.clear();
  for (const { guildId, name, value } of rows) remember(guildId, name, value);
}

/** Reads under the server's lock, so that what it read cannot overwrite a newer change made here. */
export function reloadSettings(guildId: string): Promise<void> {
  return database.write(guildId, async (tx) => {
    const rows = await tx.table(StoredSettings).findBy({ guildId });
    cache.set(guildId, new Map(rows.map(({ name, value }) => [name, value])));
  });
}

export const settingsChanged = defineSignal('core.settings', reloadSettings);

/** Stores a server's settings, or deletes their row if there is no value. */
export async function storeSettings(tx: Transaction, guildId: string, name: string, value?: object): Promise<void> {
  await tx.table(StoredSettings).delete({ guildId, name });
  if (value) await tx.insertAll(StoredSettings, [{ guildId, name, value }]);
  settingsChanged.send(tx, guildId);
  // A JSON round trip, so that the cache holds exactly what a restart would read.
  const stored = value && (JSON.parse(JSON.stringify(value)) as object);
  tx.afterCommit(() => remember(guildId, name, stored));
}
