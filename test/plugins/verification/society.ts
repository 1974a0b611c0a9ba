import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createConnection } from 'mariadb';
import { type Bot, type ClubOptions, type Mail, type Person, until } from 'porterbot/testing';

let people = 0;

/** Sending is limited for each recipient across servers, so every test takes addresses of its own. */
export const newName = () => `student${++people}`;

export const codeIn = (text: string) => /\b\w{4}-\w{4}-\w{4}\b/.exec(text)?.[0];

/** A server that gives **Verified** for an address at uni.example. */
export async function society(bot: Bot, options?: ClubOptions) {
  const club = await bot.club(options);
  const verified = await club.server.createRole('Verified');
  await expect(club.admin.says('++verification setup Verified uni.example')).toBeAnswered('Saved');

  /** Goes as far as the mail, and returns its code. */
  async function asksForCode(person: Person, typed = newName()) {
    const before = bot.inbox.mails.length;
    await person.says('++verify');
    await expect(person.dms(`++emailuser ${typed}`)).toBeAnswered('A mail is on its way');
    const isTheirs = ({ to }: Mail) => to.some((address) => address.startsWith(typed.replace(/^[^@]+$/, '$&@')));
    return codeIn((await until(() => bot.inbox.mails.slice(before).find(isTheirs))).text);
  }

  async function verifies(person: Person, typed = newName()) {
    await expect(person.dms(`++code ${await asksForCode(person, typed)}`)).toBeAnswered('You are verified');
    return typed;
  }

  return { ...club, verified, asksForCode, verifies };
}

/** All that the bot has stored: the bytes of its files, SQLite's write-ahead log among them, and MariaDB's rows. */
export async function storedBy({ dataDir, env }: Bot) {
  // With MariaDB and a key in the environment, the bot makes no folder.
  const names = env.DATABASE_URL && !existsSync(dataDir) ? [] : readdirSync(dataDir);
  const parts = names.map((name) => readFileSync(join(dataDir, name), 'latin1'));
  if (env.DATABASE_URL) {
    const connection = await createConnection(env.DATABASE_URL);
    const rowsOf = (sql: string) => connection.query({ sql, rowsAsArray: true, autoJsonMap: false });
    for (const [table] of await rowsOf('SHOW TABLES')) parts.push(String(await rowsOf(`SELECT * FROM \`${table}\``)));
    await connection.end();
  }
  return parts.join('\n');
}
