import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'libsql';
import { messageOf, UserError } from '../../errors';
import { plural } from '../../text/phrases';
import { inMib, MAX_UNPACKED_BYTES } from '../limits';
import { notThisServer, OTHER_SERVER, type Source } from './source';

type Row = Record<string, unknown>;

export const isSqlite = (head: Buffer): boolean => head.toString('latin1', 0, 16) === 'SQLite format 3\0';

const TABLE_REASONS = new Map([
  ['pending_verifications', 'Open codes are no proofs. Those members ask Porter for a new one.'],
  ['guild_stats', "It holds EmailVerify's own counters."],
  ['guild_premium', "It holds EmailVerify's own counters."],
]);

function readTables(database: Database.Database, path: string, guildId: string): Omit<Source, 'used'> {
  const query = (sql: string, ...values: string[]): Row[] => database.prepare(sql).all(values) as Row[];
  // Only real tables count: reading a view would run the file's own SQL.
  const tables = query("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'").map(
    ({ name }) => String(name),
  );
  if (!tables.includes('guilds') || !tables.includes('userEmails'))
    throw new UserError(`${path} is a SQLite database, but not EmailVerify's: it lacks "guilds" or "userEmails".`);

  // A server's id is a 64-bit integer there, which the driver would round.
  const servers = query(
    'SELECT CAST(guildid AS TEXT) AS id FROM guilds UNION SELECT CAST(guildID AS TEXT) FROM userEmails',
  ).map(({ id }) => String(id));
  if (!servers.includes(guildId)) throw notThisServer(path, guildId, servers);
  const [guild] = query('SELECT * FROM guilds WHERE CAST(guildid AS TEXT) = ?', guildId);
  const userEmails = query(
    'SELECT email, CAST(userID AS TEXT) AS userID FROM userEmails WHERE CAST(guildID AS TEXT) = ? ORDER BY rowid',
    guildId,
  );
  delete guild?.guildid;

  const leftOut: Source['leftOut'] = tables
    .filter((name) => name !== 'guilds' && name !== 'userEmails')
    .map((name) => [`the table ${name}`, TABLE_REASONS.get(name) ?? 'I do not know that table.']);
  if (servers.length > 1) leftOut.push([`the data of ${plural(servers.length - 1, 'other server')}`, OTHER_SERVER]);
  const isSection = (at: readonly string[]): boolean => at.length === 1 && at[0] === 'guild';
  return { bot: 'emailverify', tree: { guild, userEmails }, leftOut, notes: [], isSection };
}

/** Reads a temporary copy of the database and its write-ahead log, since opening them writes to both. */
export async function readEmailVerify(path: string, guildId: string): Promise<Omit<Source, 'used'>> {
  const folder = await mkdtemp(join(tmpdir(), 'porter-import-'));
  const copy = join(folder, 'bot.db');
  let database: Database.Database | undefined;
  try {
    for (const suffix of existsSync(`${path}-wal`) ? ['', '-wal'] : ['']) {
      if ((await stat(path + suffix)).size > MAX_UNPACKED_BYTES)
        throw new UserError(`${path + suffix} is over the limit of ${inMib(MAX_UNPACKED_BYTES)}.`);
      await copyFile(path + suffix, copy + suffix);
      await chmod(copy + suffix, 0o600);
    }
    database = new Database(copy);
    return readTables(database, path, guildId);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Cannot read ${path}: ${messageOf(error)}. Stop EmailVerify, and copy it again.`);
  } finally {
    database?.close();
    await rm(folder, { recursive: true, force: true });
  }
}
