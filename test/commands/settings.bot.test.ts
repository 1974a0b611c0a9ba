import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Person, testBot, until } from 'porterbot/testing';
import { toForm } from '../../src/console/sections/settings/form-values';
import { groupOf } from '../../src/console/sections/settings/form';
import type { Field } from '../../src/lib/config/fields';
import { ConsoleClient } from '../console/client';
import { sharedCommandLine } from '../support/shared-command-line';
import { FIELDS, ownCommand, ROUNDS, samplesIn, typed } from './every-field';

jest.setTimeout(300_000);

const bot = testBot({
  pluginsDir: join(__dirname, 'fixtures', 'plugins'),
  // `topology watch` refuses without an inventory. This one has no devices.
  env: { TOPOLOGY_INVENTORY: join(__dirname, 'fixtures', 'inventory.yaml') },
});
const commandLine = sharedCommandLine();
const porterbot = (...args: string[]) => commandLine(args, dirname(bot.dataDir), bot.env);

const exported = async (admin: Person) => (await admin.slash('config export')).reply.files[0]!.text;
const offers = (person: Person, data: string, flags = '') =>
  person.uploads({ name: 'settings.yaml', data }, `!config import ${flags}`);
const imports = async (admin: Person, data: string) => admin.clicks(await offers(admin, data), 'Apply');
const valueOf = async (person: Person, name: string) => (await person.says(`!config get ${name}`)).text.split('\n')[0];

/** A member whose control role counts for these plugins alone. */
async function controllerOf({ server, admin }: Awaited<ReturnType<typeof bot.club>>, ...plugins: string[]) {
  const role = await server.createRole(`Runs ${plugins[0]}`);
  for (const plugin of plugins) await admin.says(`!config control-role add ${role} ${plugin}`);
  return { role, person: await server.join('Controller', { roles: [role] }) };
}

/** The console's page of settings, as this person has it. */
async function settingsPageOf(person: Person) {
  const client = await new ConsoleClient(bot.url).signIn(person);
  const [section = ''] = await client.sectionsOf('Settings');
  return {
    open: (plugin: string) => client.section(section, { plugin }),
    /** Submits these values. `seen` has the version of each field that was shown. */
    save(changes: [Field, unknown][], seen: Record<string, string> = {}) {
      const values: any = { seen: {} };
      for (const [field, value] of changes) {
        values.seen[field.name] = seen[field.name] ?? 'never shown';
        (groupOf(field) ? (values[groupOf(field)!] ??= {}) : values)[field.name] = toForm(field.shape, value);
      }
      return client.request('action', { section, query: {}, action: 'save', values });
    },
  };
}

const inTwenties = <T>(items: T[]) =>
  Array.from({ length: Math.ceil(items.length / 20) }, (_, index) => items.slice(index * 20, index * 20 + 20));

test('every field takes the same value by every way, and none from a member or from another plugin', async () => {
  const club = await bot.club({ network: true, botPermissions: ['Administrator'] });
  const { admin, server, controlRole } = club;
  // A controller of the core is not limited in rate, and the core's own fields are for admins.
  const { person: outsider, role } = await controllerOf(club, 'pager', 'core');
  const kept = { [controlRole.id]: ['*'], [role.id]: ['pager', 'core'] };
  const samples = await samplesIn(club, kept);
  const untouched = await exported(admin);

  const sets = (field: Field) => `!config set ${field.name} ${typed(field.shape, samples.get(field))}`;
  const byOwnCommand = (field: Field) => ownCommand(field, samples.get(field), server.id);

  for (const fields of ROUNDS)
    await Promise.all(fields.map((field) => expect(admin.says(sets(field))).toBeAnswered('Saved.', field.name)));
  const changed = await exported(admin);
  expect(FIELDS.length).toBeGreaterThan(80);

  const refusals: string[] = [];
  async function tries(person: Person, lines: string[]) {
    for (const { heard, message } of await Promise.all(lines.map((line) => person.says(line))))
      refusals.push(...heard.filter(({ replyTo }) => replyTo === message!.id).map(({ text }) => text));
  }
  // Three changes have made the control roles, and each field has made one since.
  const byConfig = FIELDS.flatMap((field, index) => [
    sets(field),
    `!config reset ${field.name}`,
    `!config undo ${index + 4}`,
  ]);
  // Others may send 20 commands in 10 seconds, so each 20 take a new person.
  for (const lines of inTwenties([...byConfig, ...FIELDS.map(byOwnCommand)]))
    await tries(await server.join('Visitor'), lines);
  for (const lines of inTwenties(byConfig)) await tries(outsider, lines);
  for (const lines of inTwenties(FIELDS.map(byOwnCommand)))
    await tries(await server.join('Controller', { roles: [role] }), lines);
  for (const person of [club.member, outsider]) refusals.push((await offers(person, untouched)).text);
  const closedPage = await settingsPageOf(outsider);
  for (const fields of inTwenties(FIELDS)) {
    const saves = await Promise.all(fields.map((field) => closedPage.save([[field, field.shape.default]])));
    expect(saves.map(({ status }) => status)).toEqual(fields.map(() => 403));
  }
  expect(refusals.length).toBe(FIELDS.length * 8 + 2);
  expect(refusals.filter((text) => !/You can't (?:use|change) `/.test(text))).toEqual([]);
  expect(await exported(admin)).toBe(changed);

  await imports(admin, untouched);
  expect(await exported(admin)).toBe(untouched);
  await admin.says('!config undo');
  expect(await exported(admin)).toBe(changed);
  for (const plugin of new Set(FIELDS.map((field) => field.plugin))) await admin.says(`!config reset ${plugin}`);
  expect(await exported(admin)).toBe(untouched.replace(/controlRoles:\n(?: {6}.*\n)+/, 'controlRoles: {}\n'));

  const own = await settingsPageOf(admin);
  const seen: Record<string, string> = {};
  for (const plugin of new Set(FIELDS.map((field) => field.plugin))) {
    const { blocks } = await own.open(plugin);
    Object.assign(seen, blocks.find(({ type }: any) => type === 'form').submit.values.seen);
  }
  const inForms = [...samples].filter(([{ name }]) => name in seen);
  expect(await own.save(inForms, seen)).toMatchObject({ status: 200 });
  // These two have pages of their own.
  expect(FIELDS.map(({ name }) => name).filter((name) => !(name in seen))).toEqual([
    'core.disabledPlugins',
    'core.rules',
  ]);
  await admin.says('!plugins disable utility');
  await admin.says('!access deny roll Named');
  expect(await exported(admin)).toBe(changed);

  await imports(admin, untouched);
  await admin.says('!sass add tea Milk?');
  // The first round is the domain, which `verification setup` takes along with the role.
  const [domain, first, ...later] = ROUNDS;
  for (const fields of [first!, domain!, ...later])
    await Promise.all(fields.map((field) => admin.says(byOwnCommand(field))));
  // A menu's number is never used twice.
  expect(await exported(admin)).toBe(changed.replace('number: 1', 'number: 2'));
});

describe('guards', () => {
  test("a field admits those whom its command admits, by default and by the server's rules", async () => {
    const club = await bot.club();
    const { admin, officer, general, controlRole } = club;
    const { person } = await controllerOf(club, 'welcome');
    await expect(person.says('!config set welcome.dm Hello')).toBeAnswered('Saved.');
    await expect(person.says('!config get')).not.toBeAnswered('automod');
    expect((await person.autocompletes('config set', { setting: 'channel' })).choices).toHaveLength(2);
    await expect(officer.says(`!config set moderation.logChannel ${general}`)).toBeAnswered('only for admins');
    await expect(officer.says('!config set automod.exemptBots no')).toBeAnswered('only for admins');
    await expect(officer.says('!config set core.prefixes $')).toBeAnswered('only for admins');
    await admin.says(`!access deny "welcome dm" ${controlRole}`);
    await expect(officer.says('!config set welcome.dm Mine')).toBeAnswered('a rule on the command `welcome dm` denies');
    await admin.says('!plugins disable welcome');
    await expect(admin.says('!config set welcome.dm Mine')).toBeAnswered('switched off');
  });

  test("the preconditions of a field's command hold in set, import, setup and the console", async () => {
    const { admin, owner, controlRole } = await bot.club();
    await expect(admin.says('!config set pager.siren on')).toBeAnswered("You can't change `pager.siren`", 'owners');
    await expect(offers(admin, 'settings: { pager: { siren: on } }')).toBeAnswered('owners');
    const client = await new ConsoleClient(bot.url).signIn(admin);
    const save = await client.form((await client.sectionsOf('Settings'))[0]!, { plugin: 'pager' });
    expect(await save({ 'pager.siren': true })).toMatchObject({ error: expect.stringContaining('owners') });
    const page = await admin.slash('setup');
    for (let step = 0; step < 4; step++) await admin.clicks(page, 'Skip');
    await admin.submits(await admin.clicks(page, 'Set up'), 'ring');
    await expect(admin.clicks(page, 'Switch on')).toBeAnswered('owners');
    await owner.gets(controlRole);
    await expect(owner.says('!config set pager.siren on')).toBeAnswered('no → yes');
    await expect(admin.says('!config undo')).toBeAnswered('owners');
  });

  test('undo brings back nothing that was written for a channel that the member cannot read', async () => {
    const { admin, officer, server, general } = await bot.club();
    const closed = await server.createChannel('closed');
    await closed.overwrite(server.everyone, { deny: ['ViewChannel'] });
    await closed.showToBot();
    await admin.says(`!setwelcome ${closed} For insiders`);
    await admin.says('!config set welcome.greeting Hello');
    await admin.says(`!setwelcome ${general}`);
    await expect(officer.says('!config undo 3')).toBeAnswered("a channel that you can't read");
    expect(await valueOf(officer, 'welcome.greeting')).toBe('`welcome.greeting`: `Hello`');
    await expect(admin.says('!config undo 3')).toBeAnswered('For insiders');
  });

  test('rank, protection and closed channels count in set, undo and import', async () => {
    const { admin, officer, server, controlRole } = await bot.club();
    const high = await server.createRole('High', { above: controlRole });
    const closed = await server.createChannel('closed');
    await closed.overwrite(server.everyone, { deny: ['ViewChannel'] });
    await closed.overwrite(server.me, { allow: ['ViewChannel'] });
    await expect(officer.says('!config set welcome.autoRoleIds High')).toBeAnswered('not below your highest role');
    await expect(officer.says(`!config set welcome.channelId ${closed}`)).toBeAnswered("can't post in");
    await expect(officer.says(`!config set automod.exemptChannels ${closed}`)).toBeAnswered("can't see");
    await admin.says(`!autorole add ${high}`);
    await admin.says(`!autorole remove ${high}`);
    await expect(officer.says('!config undo')).toBeAnswered('not below your highest role');

    await admin.says(`!setwelcome ${closed} For insiders`);
    for (const words of ['get welcome', 'history', 'reset welcome.greeting', 'undo'])
      expect((await officer.says(`!config ${words}`)).text).toMatch(/^(?![^]*insiders)[^]*can't/);

    await expect(admin.says('!config set welcome.autoRoleIds Committee')).toBeAnswered('is protected', '--force');
    const both = 'settings:\n  core:\n    controlRoles: { High: "*" }\n  welcome:\n    autoRoleIds: [High]';
    await expect(offers(admin, both)).toBeAnswered('**High** is protected');
    await admin.clicks(await offers(admin, both, '--force'), 'Apply');
    expect((await server.join('Ada')).roles).toEqual(['High']);
  });

  test.each([
    ['automod.floods.messages 1', 'a whole number (2 to 100)'],
    ['automod.floods.within soon', '`30s`'],
    ['automod.mode loud', '`off`, `watch` or `on`'],
    ['moderation.autoMute { warnings: 3 }', '`duration` is missing'],
    ['moderation.autoMute { warnings: 3, duration: 1h, since: 0 }', 'has no part `since`'],
    ['welcome.chanelId general', 'The nearest is `welcome.channelId`'],
    ['welcome.settledUntil 0', 'There is no setting'],
    ['welcome general', 'several settings'],
    ['core.disabledPlugins core', 'always on'],
    ['core.disabledPlugins sas', 'There is no plugin `sas`'],
    ['core.rules { "command:config": {} }', 'No rule applies'],
    ['automod.words.allowed sc*m', 'without `*`'],
    ['automod.words.mirror on', '**Manage Server**'],
    ['verification.roleId Committee', 'needs a domain'],
  ])('`config set %s` is refused with what would do', async (words, remedy) => {
    const { admin } = await (refused ??= bot.club());
    await expect(admin.says(`!config set ${words}`)).toBeAnswered(remedy);
    await expect(admin.says('!config history')).not.toBeAnswered('**2**');
  });
  let refused: ReturnType<typeof bot.club> | undefined;
});

describe('effects', () => {
  test('a posted menu follows its field, keeps its message when the list is reordered, and goes with it', async () => {
    const { admin, server } = await bot.club();
    const [chess, room] = [await server.createRole('Chess'), await server.createChannel('roles')];
    for (const title of ['One', 'Two']) await admin.in(room).slash('rolemenu create', { title, roles: 'Chess' });
    const posted = room.fromBot.filter(({ buttons }) => buttons.length > 0);
    const menu = (number: number, title: string) =>
      `{ number: ${number}, title: ${title}, style: buttons, single: no, entries: [${chess}] }`;
    await admin.says(`!config set roles.menus [${menu(2, 'Second')}, ${menu(1, 'One')}, ${menu(7, 'New')}]`);
    expect(posted.map(({ now }) => now.text)).toEqual(['One', 'Second']);
    await expect(admin.says('!rolemenu create Next Chess')).toBeAnswered('Posted menu 8');
    await admin.says('!config reset roles.menus');
    expect(posted.map(({ now }) => now.deleted)).toEqual([true, true]);
  });

  test('a reaction role is checked against its message, and counts the reactions that are there', async () => {
    const { admin, member, server, general } = await bot.club();
    const [role, other] = [await server.createRole('Games'), await server.createChannel('other')];
    const message = (await admin.says('React')).message!;
    await member.reacts(message, '🎲');
    const set = (channel: object) =>
      admin.says(
        `!config set roles.bindings [{ channelId: ${channel}, messageId: ${message.id}, key: 🎲, emoji: 🎲, roleId: ${role}, mode: keep }]`,
      );
    await expect(set(other)).toBeAnswered('no longer exists');
    await expect(set(general)).toBeReactedWith('🎲');
    expect(member.roles).toEqual(['Games']);
  });

  test("topology's watch is scheduled and ended", async () => {
    const { admin } = await bot.club({ network: true });
    const withDrift = '!config set topology.watch channelId: general, every: 1h, drift: true';
    await expect(admin.says(withDrift)).toBeAnswered('NETBOX_URL');
    await admin.says('!config set topology.watch channelId: general, every: 1h');
    await expect(admin.says('!jobs list')).toBeAnswered('Scan the network');
    await admin.says('!config undo');
    await expect(admin.says('!jobs list')).not.toBeAnswered('Scan the network');
  });
});

describe('history', () => {
  test('names who, what and the way, and undo walks back through it', async () => {
    const { admin, officer, server } = await bot.club();
    const room = await server.createChannel('room');
    await officer.says('!sound ring');
    await admin.slash('config set', { setting: 'pager.sound', value: 'buzz' });
    await admin.says(`!config bare ${room}`);
    await room.delete();
    await expect(admin.says('!config history')).toBeAnswered(
      new RegExp(`${officer}, with \`sound\`\n- \`pager.sound\`: \`beep\` → \`ring\``),
      new RegExp(`${admin}, with \`config set\`\n- \`pager.sound\`: \`ring\` → \`buzz\``),
      /by myself\n- `core.bareChannels`: <#\d+> → none/,
    );
    await expect(admin.says('!config undo 2')).toBeAnswered('changed again since');
    await expect(officer.says('!config undo')).toBeAnswered("You can't change `core.bareChannels`");
    await expect(admin.says('!config undo')).toBeAnswered('Took back change 4', 'as before already');
    await expect(officer.says('!config undo')).toBeAnswered('`buzz` → `ring`');
    await expect(officer.says('!config undo')).toBeAnswered('`ring` → `beep`');
    await expect(admin.says('!config undo 2')).toBeAnswered('taken back already');

    await officer.says('!privacy delete');
    expect((await admin.says('!config history pager')).text).toMatch(
      new RegExp(`^(?![^]*${officer.id})[^]*was erased`),
    );
  });

  test('a secret is in no answer, history, log or file, and its message is deleted', async () => {
    const { admin, server } = await bot.club();
    const log = await server.createChannel('log');
    await admin.says(`!setlog ${log}`);
    const outcomes = [
      await admin.says('!config set pager.apiToken hunter2'),
      await admin.says('!config set pager apiToken hunter2'),
      await admin.says('!config set pager.pin 4711'),
    ];
    expect(outcomes.map(({ message }) => message!.now.deleted)).toEqual([true, true, true]);
    const logged = () => log.fromBot.map(({ text }) => text).join();
    await until(() => logged().includes('pager.pin'));
    expect(logged()).toMatch(/apiToken \\?\(a secret[^]*pin \\?\(a secret/);
    outcomes.push(await admin.slash('config set', { setting: 'welcome.dm', value: `Use ${bot.env.DISCORD_TOKEN}` }));
    for (const words of ['get pager', 'get pager.pin', 'get welcome.dm', 'history', 'undo 3', 'export'])
      outcomes.push(await admin.says(`!config ${words}`));
    outcomes.push(await admin.says('!privacy export'));
    const seen = outcomes.flatMap(({ heard }) =>
      heard.flatMap(({ text, files }) => [text, ...files.map((file) => file.text)]),
    );
    expect(seen.join()).toMatch(/`pager.pin`: changed \(a secret[^]*held a secret[^]*Left out: pager.pin/);
    expect((seen.join() + logged()).replace(/\d{10,}/g, '')).not.toMatch(/hunter2|4711/);
    expect(seen.join()).not.toContain(bot.env.DISCORD_TOKEN);
  });
});

describe('files', () => {
  async function furnished() {
    const club = await bot.club({ name: 'Old' });
    const { admin, server, member } = club;
    for (const name of ['Verified', 'Games']) await server.createRole(name);
    for (const name of ['hall', 'mod-log']) await server.createChannel(name);
    const { link } = (await admin.says('React')).message!;
    const commands = [
      'setwelcome hall Read #rules: "now"\\n007',
      'setlog mod-log',
      'verification setup Verified uni.example',
      'autorole add Games',
      `reactionrole add ${link} 🎲 Games`,
      'access deny roll hall',
      `access deny sass ${member}`,
      'access deny ping Games',
      'plugins disable pager',
    ];
    for (const command of commands) await admin.says(`!${command}`);
    return club;
  }
  let source: ReturnType<typeof furnished> | undefined;

  test('another server takes a file by names, after a plan that lists what has no place', async () => {
    const old = await (source ??= furnished());
    const file = await exported(old.admin);
    expect(file).toMatch(/# Where newcomers are greeted\n {4}channelId: hall \(\d+\)/);
    await expect(offers(old.admin, file)).toBeAnswered('changes nothing');

    const { admin, officer, server } = await bot.club();
    const [hall, verified] = [await server.createChannel('hall'), await server.createRole('verified')];
    const before = await exported(admin);
    const plan = await offers(admin, file);
    expect(plan.text.split('could not place it**\n')[1]).toMatch(
      /`access`: there is no role `Games`[^]*`moderation.logChannel`: there is no channel `mod-log`[^]*`roles.bindings`[^]*`welcome.autoRoleIds`/,
    );
    expect([plan.reply.buttons[0]!.label, await exported(admin)]).toEqual(['Apply', before]);
    await expect(officer.clicks(plan, 'Apply')).toBeAnswered("You can't use");
    await admin.clicks(plan, 'Apply');
    await expect(admin.says('!config get welcome')).toBeAnswered(`${hall}`, '`Read #rules: "now"\\n007`');
    expect(await valueOf(admin, 'verification.roleId')).toContain(verified.id);
    await expect(admin.says('!access show')).toBeAnswered(`deny the channel ${hall}`, `deny the member ${old.member}`);
    await expect(admin.says('!plugins')).toBeAnswered('**pager** (off)');
    await admin.says('!config undo');
    expect(await exported(admin)).toBe(before);
  });

  test('a refusal or a change since the plan stores nothing of the file', async () => {
    const { admin, server } = await bot.club();
    const role = await server.createRole('Games');
    const file = 'settings:\n  pager: { sound: ring }\n  welcome: { dm: Hi, autoRoleIds: Games }';
    const plan = await offers(admin, file);
    await role.grant('BanMembers');
    await expect(admin.clicks(plan, 'Apply')).toBeAnswered('I never hand out');
    await role.revoke('BanMembers');
    await admin.says('!welcome dm Hello');
    await expect(admin.clicks(plan, 'Apply')).toBeAnswered('`welcome.dm` has been changed in the meantime');
    expect(await valueOf(admin, 'pager.sound')).toBe('`pager.sound`: `beep`');

    const faults = [
      ['settings:\n  welcome:\n    channelId: #general', 'line 3'],
      ['settings:\n  welcome:\n    greting: Hi', 'The nearest is `welcome.greeting`'],
      ['settings:\n  automod: { floods: { messages: 1 } }', '`automod.floods.messages` takes'],
      ['access:\n  - { command: roll, allow: no }', 'one `role`, `channel` or `member`'],
      ['porter: 2\nsettings: {}', 'later version'],
      ['settings:\n\twelcome: {}', 'not tabs'],
      ['porter:\u00a01\nsettings: {}', 'changes nothing'],
      ['keyword,reply', 'no file of settings'],
      ['settings: { pager: { sound: ring } }\nSettings: {}', '`Settings` stands twice'],
      ['plugins: { sass: on, Sass: off }', '`Sass` stands twice'],
      ['settings: { moderation: { autoMute: { warnings: 3, Warnings: 4, duration: 1h } } }', '`warnings` stands twice'],
      [
        `access:${['yes', 'no'].map((allow) => `\n- { command: roll, role: Games, allow: ${allow} }`).join('')}`,
        'allows and denies',
      ],
      ['settings: {}\n---\nplugins: { sass: off }', 'A second document'],
    ];
    await Promise.all(faults.map(([bad, cause]) => expect(offers(admin, bad!)).toBeAnswered(cause!)));
  });

  test('the command line exports, and imports into a running bot', async () => {
    const old = await (source ??= furnished());
    const { stdout, status } = await porterbot('config', 'export', '--guild', old.server.id);
    expect([status, stdout]).toEqual([0, await exported(old.admin)]);

    const { admin, server } = await bot.club();
    const hall = await server.createChannel('hall');
    const path = join(bot.dataDir, 'settings.yaml');
    writeFileSync(path, stdout);
    expect(await porterbot('config', 'import', path, '--guild', server.id, '--apply')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/`welcome.channelId`: none → #hall[^]*no channel `mod-log`/),
    });
    await server.join('Ada');
    expect(hall.fromBot).toHaveLength(1);
    await expect(admin.says('!config history')).toBeAnswered('the command line, with `porterbot config import`');
  });
});

describe('setup', () => {
  test('takes a new server to a verified member, privately, and ends with doctor', async () => {
    const club = await bot.club({ controlRole: false });
    const { admin, member, server, arrival } = club;
    await server.botRole.grant('ManageChannels');
    await expect(member.clicks(arrival, 'Start set-up')).toBeAnswered("You can't use `setup`");
    const page = await admin.clicks(arrival, 'Start set-up');
    expect(page.reply.ephemeral).toBe(true);
    for (const label of ['Use @Committee', 'Make #mod-log', 'Make #welcome']) await admin.clicks(page, label);
    await expect(admin.submits(await admin.clicks(page, 'Make @Verified'), 'uni')).toBeAnswered('is not a domain');
    await admin.submits(await admin.clicks(page, 'Make @Verified'), 'uni.example, *.uni.example');
    const panel = (await admin.clicks(page, 'Make #verify')).heard.find(({ text }) => text.startsWith('**Verify'))!;
    await admin.clicks(page, 'Start watch mode');
    await admin.submits(await admin.clicks(page, 'Set up'), 'ring');
    await admin.clicks(page, 'Skip');
    expect(page.reply.now.text).toMatch(/^Set-up is finished\n(?:✅.*\n){7}[^]*Doctor: /);
    await expect(admin.says('!doctor')).not.toBeAnswered('Everyone can read the moderation log');
    await expect(admin.says('!config history')).toBeAnswered('with `setup`', '`off` → `watch`', '`beep` → `ring`');

    const ada = await server.join('Ada');
    const asked = await ada.submits(await ada.clicks(panel, 'Verify'), 'ada@uni.example');
    const [code] = /\w{4}-\w{4}-\w{4}/.exec(bot.inbox.to('ada@uni.example')[0]!.text)!;
    await ada.submits(await ada.clicks(asked, 'Enter code'), code);
    expect(ada.roles).toEqual(['Verified']);
  });

  test('skips what is done, and goes on where it was left', async () => {
    const { admin, general } = await bot.club();
    await admin.says(`!setwelcome ${general}`);
    const first = await admin.clicks(await admin.says('!setup'), 'Start set-up');
    expect(first.text).toMatch(/✅ Control role[^]*Where shall I log[^]*I lack \*\*Manage Channels/);
    const stale = await admin.slash('setup');
    await admin.selects(first, general);
    await admin.clicks(stale, 'Make #mod-log');
    expect(stale.reply.now.text).toContain('**Moderation log** was set up already');
    await admin.clicks(first, 'Skip');

    const again = await admin.slash('setup');
    expect(again.text).toMatch(/Verification: skipped[^]*In watch mode/);
    for (const label of ['Skip', 'Skip']) await admin.clicks(again, label);
    expect(again.reply.now.text).toMatch(/Doctor: \d+ warnings? found[^]*Everyone can read the moderation log/);
    await expect(admin.says('!doctor')).toBeAnswered(/^\*\*\d+ warnings? found/);
    await admin.clicks(again, 'Do skipped steps');
    expect(again.reply.now.text).toContain('Which role shall they get?');
  });

  test('a rule that opens it opens none of its steps', async () => {
    const { admin, member } = await bot.club({ controlRole: false });
    await admin.says(`!access allow setup ${member}`);
    const page = await member.slash('setup');
    expect([page.text, page.reply.selects]).toEqual([expect.stringContaining('only for admins'), []]);
    for (let step = 0; step < 5; step++) await member.clicks(page, 'Skip');
    expect(page.reply.now.text).toContain('Only a controller of `pager`');
    await member.clicks(page, 'Skip');
    expect(page.reply.now.text).not.toContain('Doctor');
  });

  test('shows what a step has set up only to those who may take it', async () => {
    const { admin, member } = await bot.club();
    await admin.says('!automod watch');
    await admin.says(`!access allow setup ${member}`);
    await expect(admin.slash('setup')).toBeAnswered('✅ Automod: watch mode');
    await expect(member.slash('setup')).toBeAnswered(/✅ Automod$/m);
  });

  test('makes nothing that the admin could not make by hand', async () => {
    const { server } = await bot.club({ botPermissions: ['Administrator'] });
    const manager = await server.join('Manager', {
      roles: [await server.createRole('M', { permissions: ['ManageGuild'] })],
    });
    await expect(manager.clicks(await manager.slash('setup'), 'Make #mod-log')).toBeAnswered(
      'You need **Manage Channels**',
    );
  });
});

describe('help', () => {
  test('opens with a line a plugin and a menu, which answers each member privately', async () => {
    const { admin, member } = await bot.club({ network: true });
    await admin.says('!cc add room It is 101');
    const opened = await admin.says('?help');
    const names = opened.reply.selects[0]!.options!.map(({ label }) => label);
    expect([...opened.text.matchAll(/^\*\*(.+?)\*\* · /gm)].map(([, name]) => name)).toEqual(names);
    expect(names).toEqual(expect.arrayContaining(['core', 'automod', 'pager', 'own commands']));
    expect(opened.text.length).toBeLessThan(900);
    await expect(admin.selects(opened, 'core')).toBeAnsweredPrivately('`?config …`', 'get, set');
    expect((await member.selects(opened, 'core')).text).toMatch(/^(?![^]*config)[^]*`\?help/);
    await expect(member.selects(opened, 'own commands')).toBeAnsweredPrivately('`?room`');
  });

  test('an unknown topic gets the nearest that the member may use', async () => {
    const { admin, member } = await bot.club();
    await admin.says('!cc add room It is 101');
    await expect(member.says('!help rlol')).toBeAnswered('The nearest is `roll`', '`!roll');
    await expect(member.says('!help rooom')).toBeAnswered('The nearest is `room`');
    await expect(admin.says('!help undo')).toBeAnswered('The nearest is `config undo`');
    await expect(admin.says('!help autmod')).toBeAnswered('The nearest is `automod`');
    await expect(member.says('!help autmod')).not.toBeAnswered('automod');
  });
});
