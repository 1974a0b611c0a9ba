import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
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

/** Stores the settings unchecked. Of those with a schema, only what differs from a default is stored. */
export function writeValues(
  { name, schema }: Declared,
  guildId: string,
  values: object,
  tx: Transaction,
): Promise<void> {
  if (!schema) return storeSettings(tx, guildId, name, values);
  const differing = withoutDefaults(schema, values) as object;
  return storeSettings(tx, guildId, name, Object.keys(differing).length > 0 ? differing : undefined);
}
