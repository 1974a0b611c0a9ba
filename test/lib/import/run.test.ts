import { database, prefixesOf, UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { Notices } from '../../../src/lib/messages/notices';
import { SettingsHistory } from '../../../src/lib/settings/history';
import { serverSettings } from '../../../src/lib/settings/server';
import { useStorage } from '../../support/storage';
import { folderOf, newId, redFiles } from './files';
import { importFrom } from './run';

/** Stores each of the cog Notes' notes as a row, and fails at one that says so. */
function importer(data: ImportData, plan: ImportPlan) {
  const notes = plan.parseEach('a note', z.string(), data.take('Notes', 'GUILD', 'notes'));
  plan.write(async (tx) => {
    for (const subject of notes) {
      if (subject === 'fail') throw new UserError('It failed.');
      if (plan.wasImported(subject)) continue;
      await tx.insertAll(Notices, [{ guildId: plan.guildId, subject, sentAt: 0 }]);
      plan.add('Notes', subject, subject);
    }
  });
}

useStorage({ notes: { importer } });

function server(notes: unknown[], core: object = { prefix: ['.'] }, cogs = {}) {
  const guildId = newId();
  const folder = folderOf(
    redFiles({
      core: { GLOBAL: { prefix: ['$'] }, GUILD: { [guildId]: core } },
      Notes: { GUILD: { [guildId]: { notes, colour: 'a private value' } } },
      ...cogs,
    }),
  );
  const stored = async () => [
    ...prefixesOf(guildId).slice(3),
    ...(await database.read(Notices).findBy({ guildId })).map(({ subject }) => subject),
  ];
  return { guildId, stored, run: (apply = true) => importFrom(folder, guildId, { apply }) };
}

test('a plan stores nothing, and names what --apply then stores', async () => {
  const { run, stored, guildId } = server(['tea']);
  const plan = await run(false);
  expect(plan).toContain('Would come over:\n  Prefixes (1): "."\n  Notes (1): tea\n');
  expect(await stored()).toEqual([]);
  expect(await run()).toContain('Imported:\n  Prefixes (1): "."\n  Notes (1): tea\n');
  expect(await stored()).toEqual(['.', 'tea']);
  expect(await database.read(SettingsHistory).findBy({ guildId })).toMatchObject([{ way: 'porterbot import' }]);
});

test('a failure in one plugin stores nothing of any', async () => {
  const { run, stored } = server(['tea', 'fail']);
  await expect(run()).rejects.toThrow('It failed.');
  expect(await stored()).toEqual([]);
});

test('a second run adds nothing, not even what an admin has removed', async () => {
  const { run, stored, guildId } = server(['tea']);
  await run();
  await serverSettings.update(guildId, (draft) => draft.prefixes.pop());
  expect(await run()).toContain('There is nothing new to import.');
  expect(await stored()).toEqual(['tea']);
});

test('what no importer takes is named, without its value', async () => {
  const cogs = { Weather: { GLOBAL: { key: 'a private value', unset: null }, TOKENS: { 'a private value': 1 } } };
  const plan = await server([7], undefined, cogs).run(false);
  for (const item of ['Notes/GUILD (colour)', 'Weather/GLOBAL (key)', 'Weather (TOKENS)'])
    expect(plan).toContain(`${item}: No plugin imports that.`);
  expect(plan).toContain('a note (number 1 in its list): It cannot be read.');
  expect(plan).not.toContain('a private value');
});

test("the bot's prefixes stand in for the server's, and one that Porter refuses costs only itself", async () => {
  const [inheriting, mixed] = [server([], { prefix: [] }), server([], { prefix: ['/', 'red '] })];
  await inheriting.run();
  expect(await mixed.run()).toContain('"/": `/` means something to Discord itself');
  expect([await inheriting.stored(), await mixed.stored()]).toEqual([['$'], ['red ']]);
});

test('without Discord, no role is stored unchecked', async () => {
  const { run, guildId } = server([], { admin_role: ['1234567890123456789'] });
  expect(await run()).toContain('the role 1234567890123456789: Checking it takes Discord');
  expect(serverSettings.get(guildId).controlRoles).toEqual({});
});

test("the other bot's text cannot steer the terminal", async () => {
  expect(await server(['a\u001b[2J\nImported:']).run(false)).toContain('Notes (1): a [2J Imported:');
});
