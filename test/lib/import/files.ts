import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Database from 'libsql';

const scratch = mkdtempSync(join(tmpdir(), 'porter-import-test-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files. */
export function folderOf(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(scratch, 'data-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const IDENTIFIERS: Record<string, string> = {
  ...{ core: '0', Filter: '4766951341', Mod: '4961522000', ModLog: '1354799444' },
  ...{ Mutes: '49615220001', Warnings: '5757575755' },
};

/** Red's files for the scopes of these cogs. As in Red, an id that is a value is written as a bare number. */
export const redFiles = (cogs: Record<string, object>) =>
  Object.fromEntries(
    Object.entries(cogs).map(([cog, scopes]) => [
      cog === 'core' ? 'core/settings.json' : `cogs/${cog}/settings.json`,
      JSON.stringify({ [IDENTIFIERS[cog] ?? '42']: scopes }).replace(/"(\d{17,20})"(?!:)/g, '$1'),
    ]),
  );

/** EmailVerify's database, left open so that its rows are only in the write-ahead log. `proofs` is by address. */
export function emailVerifyDatabase(guildId: string, columns: Record<string, string>, proofs: Record<string, string>) {
  const path = join(folderOf(), 'bot.db');
  const database = new Database(path);
  const names = Object.keys(columns);
  database.exec(`
    PRAGMA journal_mode = WAL;
    CREATE TABLE guilds (guildid INT PRIMARY KEY, ${names.map((name) => `${name} TEXT`).join()});
    CREATE TABLE userEmails (email TEXT, userID TEXT, guildID TEXT, groupID TEXT, isPublic INTEGER);`);
  database
    .prepare(`INSERT INTO guilds VALUES (${guildId}, ${names.map(() => '?').join()})`)
    .run(Object.values(columns));
  for (const [address, userId] of Object.entries(proofs)) {
    const digest = createHash('md5').update(address).digest('base64');
    database.prepare("INSERT INTO userEmails VALUES (?, ?, ?, '', 0)").run([digest, userId, guildId]);
  }
  return { path, database };
}

let lastId = 1153269183283335000n;

/** An id that a JavaScript number would round. */
export const newId = () => String((lastId += 2n) + 1n);
