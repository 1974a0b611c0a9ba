import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { testBot } from 'porterbot/testing';
import { pluginsFolder, saying } from './plugins-folder';

const GUILD = '900000000000000001';
const { folder, save } = pluginsFolder();

const piece = (kind: string, options: string, body: string, imports = '') => `
  import { ${kind}, container } from '@sapphire/framework';
  ${imports}
  export class Piece extends ${kind} {
    constructor(context) { super(context, { ${options} }); }
    ${body}
  }`;
const command = (answer: string, options = '', imports = '') =>
  piece('Command', options, `messageRun(message) { return message.reply(${answer}); }`, imports);
const slash = (name: string, options = '', registration = '', builder = '') =>
  piece(
    'Command',
    options,
    `registerApplicationCommands(registry) {
       registry.registerChatInputCommand((builder) => builder.setName('${name}').setDescription('Of ${name}')${builder}, { ${registration} });
     }
     chatInputRun(interaction, { commandId }) {
       return interaction.reply('Known by id: ' + this.applicationCommandRegistry.chatInputCommands.has(commandId));
     }`,
  );
const listener = (event: string, run: string, more = '') =>
  piece('Listener', `event: '${event}', ${more}`, `run${run}`);
const refusing = (message: string, options = '', when = 'true') =>
  piece(
    'Precondition',
    options,
    `messageRun(message) { return ${when} ? this.error({ message: '${message}' }) : this.ok(); }
     chatInputRun() { return this.position === null ? this.error({ message: '${message}' }) : this.ok(); }`,
  );

save({
  // A TypeScript project with sources and a stale build, which finds its own files in both of the usual ways.
  'farm/package.json': JSON.stringify({
    description: 'A farm',
    type: 'module',
    imports: { '#lib/*': './dist/lib/*.js' },
  }),
  'farm/tsconfig.json': '{ /* comment */ "compilerOptions": { "paths": { "@barn/*": ["./src/lib/*"] }, }, }',
  'farm/src/index.ts': "throw new Error('The main file was run.');",
  'farm/src/.env': 'FARM_NAME=Hill\nALLOWED_GUILDS=1',
  'farm/src/commands/sign.ts': command('name', '', 'const name = process.env.FARM_NAME;'),
  'farm/src/lib/herd.ts': 'export const herd: string[] = [];',
  'farm/src/commands/Animals/buy.ts': command("'Bought ' + herd.push('cow')", '', "import { herd } from '#lib/herd';"),
  'farm/src/commands/count.ts': command("herd.length + ' animals'", '', "import { herd } from '@barn/herd';"),
  'farm/src/commands/me.ts': command('name()', '', "import { name } from 'who';"),
  'farm/src/commands/yaml.ts': command(
    'String(own) + typeof z.string',
    '',
    "import { own } from 'yaml'; import { z } from 'zod';",
  ),
  'farm/src/commands/ping.ts': command("'Moo'"),
  'farm/src/commands/note.ts': slash('note'),
  'farm/src/commands/dice.ts': command("'Six'", "aliases: ['roll', 'die']"),
  'farm/src/commands/asleep.ts': command("'Zzz'", "enabled: false, aliases: ['hello']"),
  'farm/src/commands/gate.ts': command("'In'", "preconditions: ['OwnerOnly']"),
  'farm/src/commands/shut.ts': slash('shut', "preconditions: ['OwnerOnly']"),
  'farm/src/preconditions/OwnerOnly.ts': refusing('Only the farmer.'),
  'farm/src/preconditions/Curfew.ts': refusing('Curfew.', 'position: 20', "message.content.endsWith('d7')"),
  'farm/src/listeners/denied.ts': listener(
    'messageCommandDenied',
    "(error, { message }) { if (!error.context?.silent) void message.reply('Farm: ' + error.message); }",
  ),
  'farm/src/listeners/slash-denied.ts': listener(
    'chatInputCommandDenied',
    "(error, { interaction }) { return interaction.reply('Farm: ' + error.message); }",
  ),
  'farm/src/routes/cows.get.ts': 'export {};',
  'farm/dist/commands/buy.js': command("'Stale'"),
  'farm/node_modules/who/package.json': '{}',
  'farm/node_modules/who/index.js':
    "exports.name = () => 'I am ' + require('@sapphire/framework').container.client.user.username;",
  'farm/node_modules/@sapphire/framework/index.js': "throw new Error('A second Sapphire was loaded.');",
  'farm/node_modules/yaml/index.js': 'exports.own = true;',

  // A built project, with listeners for Sapphire's events and its application commands.
  'mill/dist/commands/grind.mjs': slash('grind'),
  'mill/dist/commands/local.mjs': slash('local', '', `guildIds: ['${GUILD}']`),
  'mill/dist/commands/anywhere.mjs': slash('anywhere', '', '', '.setContexts(0, 1)'),
  'mill/dist/commands/prefix.mjs': command('String(await container.client.fetchPrefix(message))').replace(
    'messageRun',
    'async messageRun',
  ),
  'mill/dist/commands/wave.mjs': piece(
    'Command',
    "description: 'Waves'",
    `registerApplicationCommands(registry) { registry.registerContextMenuCommand({ name: 'Wave At Member', type: 2 }); }
     contextMenuRun(interaction) { return interaction.reply('Waved at ' + interaction.targetId); }`,
  ),
  'mill/dist/commands/wordy.mjs': piece(
    'Command',
    '',
    `registerApplicationCommands(registry) {
    registry.registerChatInputCommand({ name: 'wordy', description: 'x'.repeat(101) });
    for (let count = 1; count <= 16; count++) registry.registerContextMenuCommand({ name: 'Menu ' + count, type: 3 });
  }`,
  ),
  'mill/dist/commands/sack.cjs': `
    const { Subcommand } = require('@sapphire/plugin-subcommands');
    const says = (name, more) => ({ name, messageRun: (message) => message.reply('Sack ' + name), ...more });
    module.exports = class extends Subcommand {
      constructor(context) {
        const subcommands = [says('peek', { cooldownDelay: 60000 }), says('tip-out'), { name: 'seam', type: 'group', entries: [says('cut', { default: true })] }];
        super(context, { subcommands, generateDashLessAliases: true, flags: ['fast'] });
      }
    };`,
  'mill/dist/listeners/denied.mjs': listener(
    'messageCommandDenied',
    "(error, { message }) { if (!error.context?.silent) return message.reply('Mill: ' + error.message); }",
  ),
  'mill/dist/listeners/unknown.mjs': listener(
    'unknownMessageCommand',
    "({ message, commandName }) { return commandName === 'flour' && message.reply('No flour'); }",
  ),
  'mill/dist/listeners/chat.mjs': listener(
    'nonPrefixedMessage',
    "(message) { return message.content === 'knock' && message.reply('Who is there?'); }",
  ),
  'mill/dist/listeners/first.mjs': listener(
    'guildBanAdd',
    "({ guild }) { return guild.channels.cache.find((one) => one.name === 'general').send('First ban'); }",
    'once: true',
  ),
  'mill/dist/listeners/edits.mjs': listener(
    'messageUpdate',
    "(before, after) { if (!after.author.bot) container.client.emit('preMessageParsed', after); }",
  ),

  'hooks/plugin.ts': `
    import { ApplicationCommandRegistries, SapphireClient } from '@sapphire/framework';
    export const ran = [];
    ApplicationCommandRegistries.setDefaultGuildIds(['${GUILD}']);
    for (const hook of ['PostInitialization', 'PreLogin', 'PostLogin'])
      SapphireClient.plugins['register' + hook + 'Hook']((options) => void ran.push(hook + options.kiln.heat));
    export default { clientOptions: { kiln: { heat: 9 }, defaultPrefix: '%' } };`,
  'hooks/commands/hooks.ts': command("ran.join(' ')", '', "import { ran } from '../plugin';"),
  'hooks/commands/ours.ts': slash('ours'),
  'hot/plugin.ts': 'export default { clientOptions: { kiln: { heat: 10 } } };',
  'cracked/plugin.ts': `
    import { SapphireClient } from '@sapphire/framework';
    SapphireClient.plugins.registerPreLoginHook(() => Promise.reject(new Error('no kiln')));
    export default { description: 'Its hook throws' };`,
  'cracked/commands/crack.ts': saying("'Crack'"),
  'late/commands/late.mjs': 'await 1;',
  'empty/readme.txt': '',

  'jots/plugin.ts': `
    import { column } from 'porterbot';
    import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
    @Entity('notes_note')
    export class Note {
      @PrimaryGeneratedColumn() id!: number;
      @Column() text!: string;
      @Reflect.metadata('stored', false) mood?: Mood;
    }
    export default { tables: [Note], migrations: [(schema) => schema.createTable('notes_note', { id: column.serial(), text: column.text() })] };`,
  'jots/commands/jot.ts': `
    import { database, defineCommand, user } from 'porterbot';
    import { Note } from '../plugin';
    export default defineCommand({
      description: 'Notes a name',
      options: { who: user({ description: 'Whose' }) },
      contextMenu: { user: 'Note Name', message: 'Note Message' },
      async run({ who }, context) {
        const { id } = await database.write(null, (tx) => tx.table(Note).save({ text: who.id + ' ' + context.targetMessage?.content }));
        await context.reply((await database.read(Note).findOneBy({ id })).text);
      },
    });`,
});

const argument = (value: string) => piece('Argument', '', `run() { return this.ok('${value}'); }`);
const picking = piece(
  'Command',
  '',
  "async messageRun(message, args) { return message.reply(await args.pick('fruit')); }",
);

save({
  // Its pieces lie beside its main file, and it is installed without the package that its tsconfig.json extends.
  'orchard/package.json': JSON.stringify({ type: 'module', main: 'build/bot/start.js' }),
  'orchard/tsconfig.json':
    '{ "extends": "absent", "compilerOptions": { "target": "ES2020", "paths": { "#lib/*": ["./build/lib/*"] } }, }',
  'orchard/routes/readme.txt': '',
  'orchard/plugin.ts': `
    import { container } from '@sapphire/framework';
    import './src/lib/virtual.js';
    process.env.ALLOWED_GUILDS ??= '900000000000000002';
    export default { load: () => container.stores.registerPath(new URL('src/shed', import.meta.url)) };`,
  'orchard/src/lib/tree.ts': "export const tree = 'Pear';",
  'orchard/src/lib/virtual.ts': `${command("'Grafted'")}
    void container.stores.loadPiece({ store: 'commands', name: 'graft', piece: Piece });`,
  'orchard/src/shed/commands/rake.ts': command("'Raked' as string"),
  'orchard/src/bot/start.ts': `
    import { SapphireClient } from '@sapphire/framework';
    export const bot = new SapphireClient({ intents: [] }), ladder = 1;
    await bot.login();`,
  'orchard/src/bot/commands/keeper.ts': command('bot.user.username', '', "import { bot } from '../start.js';"),
  'orchard/src/bot/commands/climb.ts': command('String(ladder)', '', "import { ladder } from '../start.js';"),
  'orchard/src/bot/commands/tree.ts': piece(
    'Command',
    "description: 'Tall'",
    `description: string;
     async messageRun(message) {
       const again = await import(new URL('../../lib/tree.js', import.meta.url).href);
       return message.reply([this.description, tree, again.tree, compiled.age, typeof require.cache].join(' '));
     }`,
    "import { tree } from '#lib/tree'; import compiled from 'compiled';",
  ),
  'orchard/node_modules/compiled/index.js': 'exports.__esModule = true; exports.age = 7;',
  'orchard/src/bot/commands/pick.ts': picking,
  'orchard/src/bot/arguments/fruit.ts': argument('Pear'),
  'orchard/src/bot/commands/prune.ts': command("'Pruned'", "preconditions: ['RateLimit']"),
  'orchard/src/bot/preconditions/RateLimit.ts': refusing('Once a year.'),
  'orchard/src/bot/commands/fell.ts': command("'Felled'", "preconditions: ['Staff']"),
  'orchard/src/bot/preconditions/Staff.ts': refusing('Only pickers.'),
  'orchard/src/bot/commands/whisper.ts': command("'Psst'", "preconditions: ['DMOnly']"),
  'orchard/src/bot/commands/refresh.ts': piece(
    'Command',
    '',
    `async messageRun(message) {
       const store = container.stores.get('preconditions');
       let isGuarded = true;
       const timer = setInterval(() => (isGuarded &&= store.has('AllowedMember')));
       await store.get('AllowedMember').reload();
       await Promise.all([...container.stores.values()].map((one) => one.loadAll()));
       await container.stores.get('commands').get('rake').reload();
       clearInterval(timer);
       return message.reply('Guarded throughout: ' + isGuarded);
     }`,
  ),
  'orchard/src/bot/listeners/raw.ts': `${listener(
    'raw',
    "({ d }) { if (d?.content === 'rustle') return container.client.channels.cache.get(d.channel_id).send('Leaves'); }",
  )}
    void container.stores.loadPiece({ store: 'listeners', name: 'raw', piece: Piece });`,

  // It loads before the orchard, takes the name Staff, and then turns out to be broken.
  'barn/preconditions/Staff.ts': refusing('Only the barn.'),
  'barn/commands/hay.ts': command("'Hay'"),
  'barn/plugin.ts': `
    import { SapphireClient } from '@sapphire/framework';
    SapphireClient.plugins.registerPostLoginHook(() => Promise.reject(new Error('no roof')));
    export default { description: 'A barn' };`,
  'twin/commands/twin.ts': command(
    "'Twin'",
    '',
    "import { SapphireClient } from '@sapphire/framework'; new SapphireClient({ intents: [] });",
  ),

  'vine/plugin.ts': "import '@cellar/year';",
  'vine/package.json': JSON.stringify({ _moduleAliases: { '@cellar': 'lib' } }),
  'vine/lib/year.js': 'module.exports = 1999;',
  'vine/node_modules/pg/index.js': "exports.vintage = 'Own driver';",
  'vine/commands/cellar.ts': command(
    "new DataSource({ type: 'postgres' }).driver.postgres.vintage + ' ' + year",
    '',
    "import { DataSource } from 'typeorm'; import year from '@cellar/year';",
  ),
  'vine/commands/tasting.ts': slash('taste'),
  'vine/commands/pluck.ts': picking,
  'vine/arguments/fruit.ts': argument('Grape'),
  'vine/commands/press.ts': command("'Pressed'", "preconditions: ['OwnerOnly']"),
  'vine/preconditions/OwnerOnly.ts': refusing('Only the vintner.'),
  'vine/preconditions/Frost.ts': refusing('Frost.', 'position: 21', "message.guild?.name === 'Frozen'"),
  'vine/preconditions/Rot.ts': refusing('', 'position: 22', "message.guild?.name === 'Rotten' && container.db.query()"),
  'vine/listeners/denied.ts': listener(
    'messageCommandDenied',
    "({ identifier }, { message, command }) { return command.name === 'press' && message.reply(identifier); }",
  ),
});

const bot = testBot({ pluginsDir: folder });
const texts = ({ replies }: { replies: { text: string }[] }) => replies.map(({ text }) => text);

test('a project runs from its sources, with one copy of each module, and its main file is not run', async () => {
  const { admin, member } = await bot.club();
  await expect(member.says('!buy')).toBeAnswered('Bought 1');
  await expect(member.says('!count')).toBeAnswered('1 animals');
  await expect(member.says('!sign')).toBeAnswered('Hill');
  expect(bot.log).toMatch(/\.env in .*farm, these are not used.*ALLOWED_GUILDS/);
  await expect(admin.says('!plugins list')).toBeAnswered('**farm** (on) · A farm');
});

test("Sapphire is the bot's copy also for a dependency; other packages are the plugin's own first", async () => {
  const { member } = await bot.club();
  await expect(member.says('!me')).toBeAnswered('I am Porter');
  await expect(member.says('!yaml')).toBeAnswered('truefunction');
});

test('a taken name costs that piece or alias, and a piece that is switched off costs nothing', async () => {
  const { member } = await bot.club();
  expect(bot.log).toMatch(/ping\.ts is left out: the name "ping" is taken by the plugin utility/);
  expect(bot.log).toMatch(/An alias of .*dice\.ts is left out: the name "roll"/);
  await expect(member.says('!ping')).not.toBeAnswered('Moo');
  await expect(member.says('!die')).toBeAnswered('Six');
  await expect(member.says('!roll')).not.toBeAnswered('Six');
  await expect(member.says('!hello')).toBeAnswered();
});

test("a built-in command that is newer than plugins gives way to a plugin's", async () => {
  const { member } = await bot.club();
  expect(bot.log).toMatch(/moderation.commands.note\.js is left out: the name "note" is taken by the plugin farm/);
  await expect(member.slash('note')).toBeAnswered('Known by id: true');
});

test('the log names an empty folder, a missing store, a hook that throws, and client options that clash', async () => {
  const { member } = await bot.club();
  expect(bot.log).toMatch(/empty is not loaded: I found no plugin\.ts/);
  expect(bot.log).toMatch(/routes\/ of the plugin farm is not loaded/);
  expect(bot.log).toMatch(/late is not loaded.*late\.js:1:0.*await works only inside a function/);
  expect(bot.log).toMatch(/cracked is not loaded.*no kiln/);
  expect(bot.log).toMatch(/hot is not loaded.*hooks and hot give the client option kiln\.heat different values/);
  expect(bot.log).toMatch(/hooks sets the client option defaultPrefix, which is ignored/);
  await expect(member.says('!crack')).toBeIgnored();
  await expect(member.says('!hooks')).toBeAnswered('PostInitialization9 PreLogin9 PostLogin9');
});

test("a plugin's own precondition guards its own commands, and a refusal is answered once", async () => {
  const { owner, member } = await bot.club();
  expect(texts(await owner.says('!gate'))).toEqual(['Farm: Only the farmer.']);
  const refused = await owner.slash('shut');
  expect(texts(refused)).toEqual(['Farm: Only the farmer.']);
  expect(refused.requests.filter(({ status }) => status >= 400)).toEqual([]);
  await expect(owner.says('!plugins reload nothing')).toBeAnswered('no plugin folder');
  expect(texts(await member.says('!plugins list'))).toEqual([expect.stringContaining('only for controllers')]);
});

test("a plugin's global precondition and listeners end where it is switched off", async () => {
  const { admin, member } = await bot.club();
  await expect(member.says('!roll d7')).toBeAnswered('Curfew.');
  for (const name of ['farm', 'mill']) await admin.says(`!plugins disable ${name}`);
  await expect(member.says('!roll d7')).not.toBeAnswered('Curfew.');
  await expect(member.says('!buy')).toBeIgnored();
  expect(texts(await member.says('!plugins list'))).toEqual([expect.stringMatching(/^You can't use/)]);
});

test("Sapphire's message events fire, and fetchPrefix gives the server's prefixes", async () => {
  const { admin, member } = await bot.club();
  await expect(member.says('knock')).toBeAnswered('Who is there?');
  await expect(member.says('!flour')).toBeAnswered('No flour');
  await admin.says('!config prefix $');
  expect(texts(await member.says('$prefix'))).toEqual(['$']);
});

test('an edit that a listener hands to Sapphire runs an ordinary command again, and never a declared one', async () => {
  const { admin, member } = await bot.club();
  await expect(member.edits(await member.says('!cont'), '!count')).toBeAnswered('animals');
  await expect(admin.edits(await admin.says(`!warn ${member} weeds`), `!warn ${member} nettles`)).toBeIgnored();
});

test('help and access rules know subcommands, however they are typed', async () => {
  const { admin, member } = await bot.club();
  await expect(member.says('!help sack')).toBeAnswered('`!sack peek`', '`!sack tip-out`', '`!sack seam cut`');
  await expect(member.says('!sack nonsense')).toBeAnswered('Usage of `sack`');
  await admin.says(`!access deny sack tip-out ${member}`);
  await admin.says(`!access deny sack seam cut ${member}`);
  for (const typed of ['tip-out', 'TIPOUT', '"tip-out"', '--fast tip-out', 'seam cut', 'seam anything'])
    await expect(member.says(`!sack ${typed}`)).toBeAnswered("You can't use `sack");
  await expect(member.says('!sack peek')).toBeAnswered('Sack peek');
  await expect(member.says('!sack peek')).toBeAnswered('cooldown');
});

test('help and access rules know slash-only commands and context menus', async () => {
  const { admin, member } = await bot.club();
  await expect(member.says('!help grind')).toBeAnswered('`/grind` · Of grind');
  await expect(member.slash('grind')).toBeAnswered('Known by id: true');
  await admin.says(`!access deny taste ${member}`);
  await expect(member.slash('taste')).toBeAnswered("You can't use `tasting`");
  await expect(member.in(member.dm).slash('anywhere')).toBeAnswered('Known by id');
  await expect(member.says('!help wave')).toBeAnswered('Apps → **Wave At Member** · Waves');
  await expect(member.usesMenu('Wave At Member', admin)).toBeAnswered(`Waved at ${admin.id}`);
  await admin.says(`!access deny Wave At Member ${member}`);
  await expect(member.usesMenu('Wave At Member', admin)).toBeAnsweredPrivately("You can't use `wave`");
});

test('a command that Discord refuses, or that is one too many, costs no other its place', async () => {
  const { admin, member } = await bot.club();
  expect(bot.log).toMatch(/wordy goes without "Menu 16" in Discord: Discord allows no more/);
  await expect(admin.says('!doctor')).toBeAnswered('Discord refused /wordy');
  await expect(member.slash('grind')).toBeAnswered();
});

test('a declared command is a context menu too, and stores a TypeORM entity', async () => {
  const { admin, member } = await bot.club();
  await expect(member.usesMenu('Note Name', admin)).toBeAnswered(`${admin.id} undefined`);
  await expect(member.usesMenu('Note Message', await admin.says('Buy oats'))).toBeAnswered(`${admin.id} Buy oats`);
  await admin.says('!plugins disable jots');
  await expect(member.usesMenu('Note Name', admin)).toBeAnsweredPrivately('switched off');
});

test('a listener that runs once is not doubled by a reload', async () => {
  const { owner, admin, member } = await bot.club();
  await expect(owner.says('!plugins reload mill')).toBeAnswered('Reloaded');
  expect(texts(await admin.bans(member))).toEqual(['First ban']);
});

test('pieces are found beside the main file, and compiled and linked as TypeScript and Node would', async () => {
  const { member } = await bot.club();
  await expect(member.says('!tree')).toBeAnswered('Tall Pear Pear 7 object');
  await expect(member.dms('!whisper')).toBeAnswered('Psst');
});

test("a plugin.ts may only import, module-alias resolves, and TypeORM finds a project's own driver", async () => {
  const { owner, member } = await bot.club();
  await expect(member.says('!cellar')).toBeAnswered('Own driver 1999');
  expect(texts(await owner.says('!plugins reload vine'))).toEqual(['Reloaded `vine`.']);
});

test("a piece that imports the main file gets the bot's client, and no plugin replaces that or Porter's variables", async () => {
  const { member } = await bot.club();
  await expect(member.says('!keeper')).toBeAnswered('Porter');
  expect(bot.log).toMatch(/twin is not loaded.*makes a client of its own/);
  expect(bot.log).toMatch(/orchard sets ALLOWED_GUILDS, which is undone/);
  await expect(member.says('!climb')).toBeAnswered('Something went wrong');
  expect(bot.log).toMatch(/ladder is imported from .*start\.ts, but a main file is not run/);
});

test.each([
  ['the start', undefined],
  ['a reload of the plugin', '!plugins reload orchard'],
  ['a reload of every store', '!refresh'],
])('plugins keep their own preconditions, arguments, paths and virtual pieces after %s', async (_, reload) => {
  const { owner, admin, member } = await bot.club();
  if (reload) await expect(owner.says(reload)).toBeAnswered(/Reloaded|Guarded throughout: true/);
  await expect(member.says('!prune')).toBeAnswered('Once a year.');
  await expect(member.says('!fell')).toBeAnswered('Only pickers.');
  expect(texts(await member.says('!press'))).toEqual(['OwnerOnly']);
  await expect(member.says('!pick one')).toBeAnswered('Pear');
  await expect(member.says('!pluck one')).toBeAnswered('Grape');
  await expect(member.says('!rake')).toBeAnswered('Raked');
  await expect(member.says('!graft')).toBeAnswered('Grafted');
  expect(texts(await member.says('rustle'))).toEqual(['Leaves']);
  await expect(member.says('!hay')).toBeIgnored();
  await admin.says('!plugins disable orchard');
  for (const text of ['!rake', '!graft', 'rustle']) await expect(member.says(text)).toBeIgnored();
});

test('a global precondition can always be switched off, and if it throws it stops only its own plugin', async () => {
  const frozen = await bot.club({ name: 'Frozen', controlRole: false });
  await expect(frozen.member.says('!roll')).toBeAnswered('Frost.');
  await frozen.admin.says('!plugins disable vine');
  await expect(frozen.member.says('!die')).toBeAnswered('Six');
  const { member } = await bot.club({ name: 'Rotten' });
  await expect(member.says('!die')).toBeAnswered('Six');
  await expect(member.says('!pluck one')).toBeAnswered('could not check');
});

test("a server's own commands arrive when the bot joins it, stay out of others, and go with their plugin", async () => {
  const [inside, outside] = [await bot.club({ id: GUILD }), await bot.club()];
  for (const name of ['local', 'ours']) {
    await expect(inside.member.slash(name)).toBeAnswered('Known by id: true');
    await expect(outside.member.slash(name)).rejects.toThrow(`There is no /${name}`);
  }
  await expect(outside.member.slash('grind')).toBeAnswered();
  for (const name of ['mill', 'hooks']) rmSync(join(folder, name), { recursive: true });
  await bot.restart();
  await expect(inside.member.slash('local')).rejects.toThrow('There is no /local');
});
