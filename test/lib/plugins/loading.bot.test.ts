import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { testBot, until } from 'porterbot/testing';
import { pluginsFolder, saying } from './plugins-folder';

const { folder, save } = pluginsFolder();

save({
  'tea/commands/brew.ts': `
    import { ApplyOptions } from '@sapphire/decorators';
    import { Command, type Args } from '@sapphire/framework';
    import { Message } from 'discord.js';

    @ApplyOptions<Command.Options>({ description: 'Brews a drink', aliases: ['steep'] })
    export class Brew extends Command {
      override registerApplicationCommands(registry: Command.Registry) {
        registry.registerChatInputCommand((builder) => builder.setName('brew').setDescription(this.description));
      }
      async messageRun(message: Message, args: Args) {
        return message.reply(\`Brewing \${await args.pick('string')} for the bot's own Message: \${message instanceof Message}\`);
      }
      chatInputRun(interaction: Command.ChatInputCommandInteraction) {
        return interaction.reply('Brewing');
      }
    }`,
  'tea/commands/pour.js': `
    const { Command } = require('@sapphire/framework');
    module.exports = class extends Command {
      constructor(context) { super(context, { preconditions: ['ControllerOnly'] }); }
      messageRun(message) { return message.reply('Pouring'); }
    };`,
  'tea/commands/pot.mjs': `
    import { Subcommand } from '@sapphire/plugin-subcommands';
    export class Pot extends Subcommand {
      constructor(context) {
        super(context, { subcommands: [{ name: 'warm', messageRun: (message) => message.reply('Warming') }, { name: 'drop', messageRun() { throw new Error('shards'); } }] });
      }
    }`,
  'tea/commands/sip.ts': Buffer.from(`\ufeff${saying("'Sipping ☕'")}`, 'utf16le'),
  'tea/listeners/messageCreate.ts': `
    import { Listener } from '@sapphire/framework';
    export class Kettle extends Listener {
      run(message) { if (message.content === 'kettle') return message.react('☕'); }
    }`,
  'typo/commands/fine.ts': saying("'Fine'"),
  'typo/commands/oops.ts': 'export default defineCommand({',
  'thrower/plugin.js': "throw new Error('no config');",
  'lacking/commands/lack.ts': "import 'no-such-package';",
  'wordy/commands/long.ts': saying("'Long'").replace('Speaks', 'x'.repeat(101)),
  'ruin/plugin.ts': "export default { description: 'Ruin', migrations: [(schema) => schema.runner.query('NOT SQL')] };",
  'edit/words.ts': "export const words: string = 'First';",
  'edit/commands/speak.ts': `import { words } from '../words.js';${saying('words')}`,
  'edit/listeners/hear.ts': `
    import { defineListener, send } from 'porterbot';
    import { words } from '../words';
    export default defineListener('chatMessage', (message) => message.content === 'psst' && send(message.channel, words));`,
});

const bot = testBot({ pluginsDir: folder });

test("plain Sapphire pieces load from anywhere, with the bot's own libraries", async () => {
  const { member, officer } = await bot.club();
  await expect(member.says('!STEEP oolong')).toBeAnswered("Brewing oolong for the bot's own Message: true");
  await expect(member.slash('brew')).toBeAnswered('Brewing');
  await expect(member.says('!brew')).toBeAnswered('no more arguments');
  await expect(member.says('kettle')).toBeReactedWith('☕');
  await expect(member.says('!sip')).toBeAnswered('Sipping ☕');
  await expect(member.says('!pour')).toBeAnswered('only for controllers');
  await expect(officer.says('!pour')).toBeAnswered('Pouring');
  await expect(member.says('!pot warm')).toBeAnswered('Warming');
  await expect(member.says('!pot drop')).toBeAnswered('error id');
});

test('help, access rules and plugins disable cover them', async () => {
  const { admin, member } = await bot.club();
  const listed = await member.selects(await member.says('!help'), 'tea');
  expect(listed.text).toMatch(/^tea\n`!brew.*\n`!pot …`.*\n-# warm, drop\n`!sip/);
  await expect(member.says('!help brew')).toBeAnswered('Brews a drink');
  await admin.says(`!access deny brew ${member}`);
  await expect(member.says('!steep tea')).toBeAnswered("You can't use `brew`");
  await expect(member.slash('brew')).toBeAnsweredPrivately("You can't use `brew`");
  await expect(member.dms('!brew tea')).toBeAnswered('only in a server');
  await admin.says('!plugins disable tea');
  await expect(member.says('!sip')).toBeIgnored();
  await expect(member.says('kettle')).toBeIgnored();
});

test('a broken plugin is named with its file and cause, and none of it runs', async () => {
  const { admin, member } = await bot.club();
  for (const line of [
    /typo is not loaded.*oops\.ts:1:30.*Expected/,
    /thrower is not loaded.*plugin\.js: no config/,
    /lacking is not loaded.*lack\.ts: Cannot find module 'no-such-package'/,
    /wordy is not loaded.*long\.ts: the description of "long" should have 1 to 100/,
    /ruin is not loaded.*\(migrations\).*syntax/,
  ]) {
    expect(bot.log).toMatch(line);
  }
  await expect(member.says('!fine')).toBeIgnored();
  await expect(admin.says('!plugins list')).toBeAnswered('`typo` (not loaded)');
});

test('reload takes edits to imported files, and keeps the old code if the new fails', async () => {
  const { owner, member } = await bot.club();
  const speaks = async (words: string) => {
    for (const text of ['!speak', 'psst'])
      expect((await member.says(text)).replies.map(({ text }) => text)).toEqual([words]);
  };
  save({ 'edit/words.ts': "export const words = 'Second';", 'edit/commands/extra.ts': saying("'Extra'") });
  await speaks('First');
  await expect(owner.says('!plugins reload edit')).toBeAnswered('Reloaded');
  await speaks('Second');
  await expect(member.slash('extra')).toBeAnswered('Extra');

  save({ 'edit/words.ts': 'export const words = ;' });
  await expect(owner.says('!plugins reload edit')).toBeAnswered('its old code runs on', 'words.ts:1');
  await speaks('Second');
  save({
    'edit/words.ts': "export const words = 'Third';",
    'edit/plugin.ts': "export default { description: 'Edit', load() { throw new Error('not today'); } };",
  });
  await expect(owner.says('!plugins reload edit')).toBeAnswered('its old code runs on', 'not today');
  await speaks('Second');

  for (const file of ['edit/plugin.ts', 'edit/commands/extra.ts']) rmSync(join(folder, file));
  await owner.says('!plugins reload edit');
  await speaks('Third');
  await expect(member.says('!extra')).toBeIgnored();
});

test('reload brings in a new plugin with its tables, and a mended one', async () => {
  const { owner, member } = await bot.club();
  save({
    'typo/commands/oops.ts': saying("'Mended'"),
    'fresh/plugin.ts': `
      import { column, definePlugin, defineTable } from 'porterbot';
      export const Cups = defineTable('fresh_cup', { id: column.serial() });
      export default definePlugin({ description: 'Fresh', tables: [Cups], migrations: [(schema) => schema.createTable('fresh_cup', { id: column.serial() })] });`,
    'fresh/commands/cups.ts': `
      import { database, defineCommand } from 'porterbot';
      import { Cups } from '../plugin';
      export default defineCommand({ description: 'Counts', run: async (_, context) => context.reply(await database.read(Cups).count() + ' cups') });`,
  });
  for (const name of ['typo', 'fresh'])
    await expect(owner.slash('plugins reload', { plugin: name })).toBeAnswered('Reloaded');
  await expect(member.says('!oops')).toBeAnswered('Mended');
  await expect(member.says('!cups')).toBeAnswered('0 cups');
  await expect(owner.says('!plugins reload ../tea')).toBeAnswered('no plugin folder');
});

test('with PLUGINS_WATCH, saving a file reloads its plugin', async () => {
  const { member } = await bot.club();
  await bot.restart({ PLUGINS_WATCH: 'true' });
  const before = bot.log.length;
  save({ 'edit/words.ts': "export const words = 'Saved';" });
  await until(() => bot.log.slice(before).includes('Reloaded the plugin edit'));
  await expect(member.says('!speak')).toBeAnswered('Saved');
});
