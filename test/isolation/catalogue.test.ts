import { testBot } from 'porterbot/testing';
import { commandsIn } from '../../src/sandbox/discord/commands';
import { CENSUS_PLUGIN, censusOf, type Command } from './census';

const bot = testBot({ pluginsDir: CENSUS_PLUGIN });
let commands: Command[];

beforeAll(async () => {
  await bot.start();
  ({ commands } = await censusOf(bot));
});

test('every plugin loads, and Discord takes every slash form', () => {
  const roots = commands.filter(({ path }) => !path.includes(' '));
  const registered = commandsIn(bot.discord.world, 'global').filter(({ type }) => type === 1);
  expect(registered.map(({ name }) => name).sort()).toEqual(roots.map(({ path }) => path).sort());
  expect(bot.log).not.toMatch(/ERROR|WARN/);
});

test('no two commands share a name or an alias', () => {
  const names = commands.flatMap(({ path, aliases }) => [path, ...aliases.map((alias) => alias.toLowerCase())]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test('each has a description that is not cut in the slash picker', () => {
  expect(commands.filter(({ description }) => !/^[A-Z].{4,98}[^.]$/.test(description))).toEqual([]);
});

test('only these are open to everyone', () => {
  const open = commands.filter(({ isGroup, audience }) => !isGroup && audience === 'everyone');
  expect(open.map(({ path }) => path).sort()).toEqual(
    // prettier-ignore
    [
      'cc list', 'cc run', 'code', 'delete', 'emailuser', 'hello', 'help', 'mentions', 'ping', 'poll', 'pressf', 'privacy delete',
      'privacy export', 'report', 'roll', 'sass list', 'sass optin', 'sass optout', 'sass test', 'serverinfo', 'stats',
      'userinfo', 'verify',
    ],
  );
});
