import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
import type { Author } from './author';
import { differencesBetween, type Difference } from './differences';
import { recordChange } from './history';
import { withDefaults, withoutDefaults } from './schema';
import type { Settings } from './settings';
import { StoredSettings, storeSettings } from './store';

type Declared = Pick<Settings, 'name' | 'schema' | 'defaults'>;

/** A copy of what was stored, with a default for whatever it lacks. */
export const filledIn = ({ schema, defaults }: Declared, stored: object = {}): object =>
  structuredClone(schema ? (withDefaults(schema, stored) as object) : { ...defaults, ...stored });

/** The settings as the database has them, which may be newer than those in memory. */
export async function readValues(settings: Declared, guildId: string, tx?: Transaction): Promise<object> {
  const table = tx?.table(StoredSettings) ?? database.read(StoredSettings);
  return filledIn(settings, (await table.findOneBy({ guildId, name: settings.name }))?.value);
}

/**
 * Stores the settings unchecked, and records in the history what differs. Every write passes here. Of settings with a
 * schema, only what differs from a default is stored.
 */
export async function writeValues(
  settings: Settings,
  guildId: string,
  { before, after, author }: { before: object; after: object; author?: Author },
  tx: Transaction,
): Promise<Difference[]> {
  const { name, schema } = settings;
  const stored = schema ? (withoutDefaults(schema, after) as object) : after;
  await storeSettings(tx, guildId, name, !schema || Object.keys(stored).length > 0 ? stored : undefined);
  const differences = differencesBetween(settings, before, after);
  recordChange(tx, guildId, differences, author);
  return differences;
}
