import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { variables } from '../environment/variables';
import { messageOf } from '../errors';
import type { PorterDataSource } from './data-source';

export const isDamageError = (error: unknown): boolean =>
  /malformed|not a database|marked as crashed|corrupt/i.test(messageOf(error));

export const damageRemedy = (): string =>
  variables.databaseUrl.isSet()
    ? "See MariaDB's own log, and restore a backup with --force."
    : 'Stop the bot, move DATA_DIR/porter.sqlite* aside, and restore a backup.';

async function checkSqlite(source: PorterDataSource, pragma: string): Promise<string | undefined> {
  try {
    const [row] = await source.query<Record<string, string>[]>(`PRAGMA ${pragma}`);
    const [verdict] = Object.values(row ?? {});
    return verdict === 'ok' ? undefined : verdict?.replace(/^\*\*\*.*\n/, '').split('\n')[0];
  } catch (error) {
    if (isDamageError(error) || messageOf(error).includes('no such table')) return messageOf(error);
    throw error;
  }
}

async function checkMariadb(source: PorterDataSource, statement: string): Promise<string | undefined> {
  const rows = await source.query<{ Msg_type: string; Msg_text: string }[]>(statement);
  return rows.find(({ Msg_type }) => Msg_type.toLowerCase() === 'error')?.Msg_text;
}

/**
 * The first corruption, or missing table, that the database's own check finds. Unless `thorough`, indices are not
 * compared with their tables, and the event loop gets to run between tables.
 */
export async function findDamage(source: PorterDataSource, thorough: boolean): Promise<string | undefined> {
  const isSqlite = source.engine === 'sqlite';
  for (const { tableName } of source.entityMetadatas) {
    const table = source.driver.escape(tableName);
    const damage = await (isSqlite
      ? checkSqlite(source, `quick_check(${table})`)
      : checkMariadb(source, `CHECK TABLE ${table}${thorough ? '' : ' QUICK'}`));
    if (damage !== undefined) return `${tableName}: ${damage}`;
    await yieldToEvents();
  }
  return isSqlite && thorough ? checkSqlite(source, 'integrity_check(1)') : undefined;
}
