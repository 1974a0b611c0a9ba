import { club } from 'porterbot/testing';

describe('prefixes', () => {
  test.each(['!help', '?help', '++help', '!HELP', '?Help'])('%s works by default', async (text) => {
    const { member } = await club();
    await expect(member.says(text)).toBeAnswered('What you can use here');
  });

  test('a mention of the bot or of its role is a prefix, and alone it gives help', async () => {
    const { member, server } = await club();
    await expect(member.says(`${server.me} help help`)).toBeAnswered('explain one');
    await expect(member.says(`${server.botRole} help help`)).toBeAnswered('explain one');
    await expect(member.says(`${server.me}`)).toBeAnswered('What you can use here');
  });

  test('an unknown command gets silence', async () => {
    const { member } = await club();
    for (const text of ['!nosuch', '!', '?? help', '!constructor', '!__proto__'])
      await expect(member.says(text)).toBeIgnored();
  });

  test('new prefixes replace the old, in this server alone, and survive kill -9', async () => {
    const [{ admin, member, bot }, other] = [await club(), await club()];
    await expect(admin.says('!config prefix $ $$ porter')).toBeAnswered('`$`, `$$` or `porter`');
    await bot.restart();
    for (const text of ['$help', '$$help', 'Porter help'])
      await expect(member.says(text)).toBeAnswered('What you can use');
    await expect(member.says('!help')).toBeIgnored();
    await expect(other.member.says('!help')).toBeAnswered('What you can use');
    await expect(member.dms('$help')).toBeAnswered('What you can use');
  });

  test.each(['set $', 'ADD $', 'reset'])("another bot's `prefix %s` is refused", async (words) => {
    const { admin } = await club();
    await expect(admin.says(`!config prefix ${words}`)).toBeAnswered(
      'would become a prefix',
      '`!config prefix ! ? ++`',
    );
    await expect(admin.says('!help')).toBeAnswered('What you can use here');
  });

  test('a prefix that Discord would take for its own is refused', async () => {
    const { admin } = await club();
    await expect(admin.says('!config prefix /')).toBeAnswered('choose another prefix');
    await expect(admin.says('!config prefix')).toBeAnswered('`prefixes` is missing', '!config prefix <prefixes…>');
  });

  test('bots and webhooks run no commands', async () => {
    const { server, general } = await club();
    await expect(general.webhookSays('!help')).toBeIgnored();
    await expect((await server.join('Robot', { bot: true })).says('!help')).toBeIgnored();
  });
});

describe('bare channels', () => {
  test('only commands that opt in need no prefix, in the channel and its threads', async () => {
    const { admin, server, member } = await club();
    const desk = await server.createChannel('desk');
    await admin.says('!config bare desk');
    await expect(member.in(desk).says('Help')).toBeAnswered('What you can use');
    await expect(member.in(await desk.createThread('side')).says('help')).toBeAnswered('What you can use');
    await expect(member.in(desk).says('help me with this')).toBeIgnored();
    await expect(admin.in(desk).says('config show')).toBeIgnored();
    await expect(member.says('help')).toBeIgnored();
    await admin.slash('config bare', { channel: desk, state: 'off' });
    await expect(member.in(desk).says('help')).toBeIgnored();
  });
});

describe('control roles', () => {
  test('a control role counts for every plugin or for one, and only admins change that', async () => {
    const { admin, officer, server } = await club();
    const role = await server.createRole('Core Team');
    const holder = await server.join('Holder', { roles: [role] });
    await expect(holder.says('!plugins list')).toBeAnswered("You can't use `plugins list`");
    await expect(officer.says('!config control-role add Core Team')).toBeAnswered('only for admins');
    await expect(admin.says('!config control-role add core team core')).toBeAnswered('control role for `core`');
    await expect(holder.says('!plugins list')).toBeAnswered('**core** (on)');
    await expect(admin.slash('config control-role remove', { role })).toBeAnswered('no longer a control role');
    await expect(holder.says('!plugins list')).toBeAnswered("You can't use");
  });

  test('a deleted role leaves all settings, and admins get one notice', async () => {
    const { admin, server, controlRole } = await club();
    const notices = await server.createChannel('notices');
    await admin.says(`!config notices ${notices}`);
    await admin.says(`!access deny help ${controlRole}`);
    await controlRole.delete();
    expect(notices.fromBot.map(({ text }) => text)).toEqual([
      expect.stringMatching(/was deleted.*`config` and `access`/),
    ]);
    await expect(admin.says('!config')).toBeAnswered('Control roles: none');
    await expect(admin.says('!access show')).toBeAnswered('There are no rules');
  });
});

test('where the bot may not answer, the owner is told once by DM', async () => {
  const { admin, member, server, general } = await club();
  await general.overwrite(server.me, { deny: ['SendMessages'] });
  await member.says('!help');
  await member.says('!help');
  expect(admin.dm.messages.map(({ text }) => text)).toEqual([
    expect.stringContaining('Give me **Send Messages** there'),
  ]);
});
