import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { database } from '../../src/lib/database/database';
import type { Column, Table } from '../../src/lib/database/table';
import { Jobs } from '../../src/lib/jobs/table';
import type { PluginDefinition } from '../../src/lib/plugins/plugin';
import { declared, plugins } from '../../src/lib/plugins/registry';
import { secrets } from '../../src/lib/secrets';
import { StoredSettings } from '../../src/lib/settings/store';
import { hashUser } from '../../src/plugins/verification/records/tables';
import core from '../../src/plugin';
import { useStorage } from '../support/storage';

const folder = join(__dirname, '..', '..', 'src', 'plugins');
const builtIn: Record<string, PluginDefinition> = Object.fromEntries(
  readdirSync(folder).map((name) => [name, jest.requireActual(join(folder, name, 'plugin')).default]),
);
useStorage(builtIn);

/** Any other column of ids is taken to hold a member's, so a new one fails here until it is exported or listed. */
const NOT_A_MEMBER = /^(?:guild|channel|message|role|audit|entry)Id$/;
const HASHED_MEMBER = 'holderHash';

/** What the export rightly leaves out of a row that a column ties to the member. */
const WITHHELD: Record<string, string[]> = {
  // A credential, which says nothing about the member.
  'console_token.userId': ['hash'],
  // The other person's data.
  'moderation_case.userId': ['moderatorId', 'moderatorNames'],
  'moderation_case.moderatorId': ['userId', 'userNames'],
  'verification_proof.userId': ['grantedBy'],
  'verification_proof.grantedBy': ['userId', 'method', 'addressHash', 'subjectHash', 'claims', 'domain', 'roleIds'],
  // It would help to guess the code.
  'verification_attempt.userId': ['codeHash'],
  // The name of the export's field says which list it is.
  'verification_listed.holderHash': ['list'],
  // The runner's own bookkeeping. Payloads have a test below.
  'job.userId': ['shardKey', 'jobKey', 'payload', 'claim', 'failures', 'updatedAt'],
};

let counter = 0;
const newId = () => `7${String(++counter).padStart(16, '0')}7`;

/** A value that nothing else in the database has, and the forms in which an export may show it. */
function sample(name: string, { kind, length }: Column): [value: unknown, shown: string[]] {
  const [text, time] = [length === 20 ? newId() : `v${++counter}v`, 1_700_000_000_000 + ++counter];
  if (kind === 'serial') return [undefined, []];
  if (kind === 'boolean') return [true, []];
  if (kind === 'integer') return [time, [String(time), new Date(time).toISOString()]];
  if (name === 'sealed') return [secrets.encrypt(JSON.stringify({ description: text })), [text]];
  return [kind === 'json' ? [text] : text, [text]];
}

async function exportOf(userId: string): Promise<string> {
  const parts = [...plugins.values()].map(async ({ privacy }) => privacy?.export(userId));
  return JSON.stringify(await Promise.all(parts));
}

const memberColumns = [core, ...Object.values(builtIn)]
  .flatMap(({ tables = [] }) => tables)
  .flatMap((table) =>
    Object.entries(table.columns)
      .filter(([name, { length }]) => (length === 20 && !NOT_A_MEMBER.test(name)) || name === HASHED_MEMBER)
      .map(([name]): [string, string, Table] => [`${table.name}.${name}`, name, table]),
  );

test.each(memberColumns)('the export holds every column of a row whose %s is the member', async (place, own, table) => {
  const userId = newId();
  const others = Object.entries(table.columns)
    .filter(([name]) => name !== own)
    .map(([name, column]) => [name, ...sample(name, column)] as const);
  const row = { ...Object.fromEntries(others), [own]: own === HASHED_MEMBER ? hashUser(userId) : userId };
  await database.write(null, (tx) => tx.insertAll(table, [row]));

  const exported = await exportOf(userId);
  const missing = others.filter(([, , shown]) => shown.length > 0 && !shown.some((form) => exported.includes(form)));
  expect(missing.map(([name]) => name).filter((name) => !WITHHELD[place]?.includes(name))).toEqual([]);
});

test('it holds each place in any settings that names the member, and nothing of anyone else', async () => {
  const [userId, guildId, other] = [newId(), newId(), newId()];
  const value = {
    rules: { 'command:roll': { [userId]: { allow: false }, [other]: { allow: true } } },
    helpers: [other, userId, `${userId}0`],
    greeting: `Ask <@${userId}>`,
  };
  const names = declared('settings').map(({ name }) => name);
  await database.write(null, (tx) =>
    tx.insertAll(
      StoredSettings,
      names.map((name) => ({ guildId, name, value })),
    ),
  );
  const { settings } = (await core.privacy?.export(userId)) as { settings: { name: string }[] };
  for (const name of names) {
    expect(settings.filter((found) => found.name === name)).toEqual([
      { guildId, name, path: ['rules', 'command:roll', userId], value: { allow: false } },
      { guildId, name, path: ['helpers', '1'], value: userId },
      { guildId, name, path: ['greeting'], value: `Ask <@${userId}>` },
    ]);
  }
});

test("it lists the jobs that name the member, with the data of their own ones but never a code's", async () => {
  const [userId, moderator] = [newId(), newId()];
  const jobs = [
    { name: 'welcome.dm', userId, payload: '{"name":"Sam"}' },
    { name: 'verification.mail', userId, payload: secrets.encrypt('"ABCD-EFGH"') },
    { name: 'moderation.lift-ban', jobKey: userId, payload: '{}' },
    { name: 'moderation.confirm', payload: JSON.stringify({ userId, moderator }) },
  ];
  await database.write(null, (tx) =>
    tx.insertAll(
      Jobs,
      jobs.map((job) => ({ ...job, failures: 0, updatedAt: 0 })),
    ),
  );
  const exported = await exportOf(userId);
  for (const text of [...jobs.map(({ name }) => name), 'Sam']) expect(exported).toContain(text);
  for (const text of ['ABCD', moderator]) expect(exported).not.toContain(text);
});
