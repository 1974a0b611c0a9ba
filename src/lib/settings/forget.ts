import { database } from '../database/database';
import { withoutId } from './references';
import type { Settings } from './settings';
import { readValues, writeValues } from './values';

function removeId(value: unknown, id: string): void {
  if (Array.isArray(value)) {
    for (let at = value.indexOf(id); at >= 0; at = value.indexOf(id)) value.splice(at, 1);
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    if (key === id) Reflect.deleteProperty(value, key);
    else if (item === id) Reflect.set(value, key, null);
    else removeId(item, id);
  }
}

/** Takes a deleted role or channel out of all of a server's settings in one step, and names those that changed. */
export async function forgetId(
  all: readonly Settings[],
  guildId: string,
  id: string,
  kind: 'role' | 'channel',
): Promise<string[]> {
  const jsonOf = (settings: Settings): string => JSON.stringify(settings.get(guildId));
  const holders = all.filter((settings) => jsonOf(settings).includes(id));
  const before = holders.map(jsonOf);
  if (holders.length === 0) return [];

  await database.write(guildId, async (tx) => {
    for (const settings of holders) {
      const stored = await readValues(settings, guildId, tx);
      let values = structuredClone(stored);
      if (settings.forget) await Promise.resolve(settings.forget(values, id, kind));
      else if (settings.schema) values = withoutId(settings.schema, values, id, kind) as object;
      else removeId(values, id);
      await writeValues(settings, guildId, { before: stored, after: values }, tx);
    }
  });
  return holders.filter((settings, index) => jsonOf(settings) !== before[index]).map(({ name }) => name);
}
