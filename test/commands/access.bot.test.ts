import { probeBot } from '../support/probe';

const bot = probeBot();
const REFUSED = "You can't use";

describe('default audiences', () => {
  test('controllers are admins and holders of a control role', async () => {
    const { admin, officer, member, owner } = await bot.club();
    for (const person of [admin, officer]) await expect(person.says('!vault open')).toBeAnswered('Opened');
    for (const person of [member, owner]) await expect(person.says('!vault open')).toBeAnswered('only for controllers');
    await expect(member.says('!vault look')).toBeAnswered('Looked');
  });

  test('a control role for one plugin counts for no other', async () => {
    const { admin, officer, controlRole } = await bot.club();
    await admin.says(`!config control-role remove ${controlRole}`);
    await admin.says(`!config control-role add ${controlRole} probe`);
    await expect(officer.says('!vault open')).toBeAnswered('Opened');
    await expect(officer.says('!jobs list')).toBeAnswered(REFUSED);
  });

  test('a server command says so in a DM', async () => {
    const { member } = await bot.club();
    await expect(member.dms('!vault look')).toBeAnswered('works only in a server');
  });
});

describe('who', () => {
  test('a rule on the command beats one on its group, and that one on its plugin', async () => {
    const { admin, member } = await bot.club();
    await admin.says(`!access allow probe ${member}`);
    await expect(member.says('!vault open')).toBeAnswered('Opened');
    await admin.says('!access deny vault everyone');
    await expect(member.says('!vault open')).toBeAnswered('a rule on the command `vault` denies the role `@everyone`');
    await admin.says('!access allow vault open @everyone');
    await expect(member.says('!sesame')).toBeAnswered('Opened');
    await expect(member.says('!vault look')).toBeAnswered(REFUSED);
  });

  test("among roles the highest decides, and a member's rule beats them", async () => {
    const { admin, server } = await bot.club();
    const [high, low] = [await server.createRole('High'), await server.createRole('Low')];
    const both = await server.join('Both', { roles: [high, low] });
    await admin.says('!access allow sesame High');
    await admin.says('!access deny sesame Low');
    await expect(both.says('!vault open')).toBeAnswered('Opened');
    await low.moveAbove(high);
    await expect(both.says('!vault open')).toBeAnswered(REFUSED);
    await admin.slash('access allow', { command: 'vault open', target: `${both}` });
    await expect(both.says('!vault open')).toBeAnswered('Opened');
    await admin.says('!access clear vault open Both');
    await expect(both.says('!vault open')).toBeAnswered(REFUSED);
  });

  test('a renamed role keeps its rules, and a look-alike gains none', async () => {
    const { admin, server } = await bot.club();
    const role = await server.createRole('Helpers');
    await admin.says('!access allow vault Helpers');
    await role.edit({ name: 'Aides' });
    const aide = await server.join('Aide', { roles: [role] });
    const impostor = await server.join('Impostor', { roles: [await server.createRole('Helpers')] });
    await expect(aide.says('!vault open')).toBeAnswered('Opened');
    await expect(impostor.says('!vault open')).toBeAnswered(REFUSED);
  });

  test("no rule opens or closes config, access or an owner's command", async () => {
    const { admin, member, owner } = await bot.club();
    for (const scope of ['config', 'access allow', 'vault seal'])
      await expect(admin.says(`!access allow ${scope} ${member}`)).toBeAnswered('No rule applies');
    for (const scope of ['core', 'probe', 'plugins']) await admin.says(`!access allow ${scope} ${member}`);
    for (const text of ['!config show', '!access show', '!vault seal', '!plugins reload probe'])
      await expect(member.says(text)).toBeAnswered(REFUSED);
    for (const scope of ['core', 'probe']) await admin.says(`!access deny ${scope} everyone`);
    await expect(admin.says('!help')).toBeAnswered(REFUSED);
    await expect(admin.says('!config show')).toBeAnswered('Prefixes');
    await expect(owner.says('!vault seal')).toBeAnswered('Sealed');
  });

  test('no rule replaces a Discord permission, and the bot needs its own', async () => {
    const { admin, member, server } = await bot.club();
    await expect(admin.says(`!access allow vault smash ${member}`)).toBeAnswered('still takes **Kick Members**');
    await expect(member.says('!vault smash')).toBeAnswered('you need the **Kick Members** permission');
    await member.gets(await server.createRole('Kickers', { permissions: ['KickMembers'] }));
    await expect(member.says('!vault smash')).toBeAnswered('I need **Manage Webhooks**');
    await server.botRole.grant('ManageWebhooks');
    await expect(member.says('!vault smash')).toBeAnswered('Smashed');
  });

  test('a name that fits a role and a member picks neither', async () => {
    const { admin, server } = await bot.club();
    await server.createRole('Twin');
    await server.join('Twin');
    await expect(admin.says('!access allow vault twin')).toBeAnswered('a role and a member');
    await expect(admin.says('!access allow nosuch Twin')).toBeAnswered('no command or plugin `nosuch`', 'Usage');
    await expect(admin.says('!access clear vault nobody')).toBeAnswered('I found no role, member or channel');
  });
});

describe('where', () => {
  test('once a channel is allowed, only allowed channels and their threads work', async () => {
    const { admin, member, server } = await bot.club();
    const desk = await server.createChannel('desk');
    await admin.says('!access allow probe #desk');
    await expect(member.says('!vault look')).toBeAnswered(`Try ${desk}`);
    await expect(member.in(desk).says('!vault look')).toBeAnswered('Looked');
    await expect(member.in(await desk.createThread('side')).says('!vault look')).toBeAnswered('Looked');
    // Allowing a place lets nobody new in.
    await expect(member.in(desk).says('!vault open')).toBeAnswered('only for controllers');
    await admin.says(`!access deny vault look ${desk}`);
    await expect(member.in(desk).says('!vault look')).toBeAnswered('in this channel');
  });
});

test("a channel that shares the server's id, and so @everyone's, has rules of its own", async () => {
  const { admin, member, server } = await bot.club();
  const first = await server.createChannel('first', { id: server.id });
  await expect(admin.says(`!access deny vault ${server.id}`)).toBeAnswered('a role and a channel', '`@everyone`');
  await admin.says('!access allow vault @everyone');
  await admin.says(`!access deny vault ${first}`);
  await expect(member.says('!vault open')).toBeAnswered('Opened');
  await expect(member.in(first).says('!vault open')).toBeAnswered('in this channel');
  await admin.says(`!access clear vault ${first}`);
  await expect(member.in(first).says('!vault open')).toBeAnswered('Opened');

  await admin.says(`!access deny vault ${first}`);
  await admin.says('!config control-role add @everyone sass');
  await first.delete();
  expect((await admin.says('!access show')).text).toBe('On the command `vault`:\n- allow the role `@everyone`');
  await expect(admin.says('!config show')).toBeAnswered('Control roles:', '`@everyone` (`sass`)');
});

test("a member's id wins over a role that is called so", async () => {
  const { admin, member, server } = await bot.club();
  await server.createRole(member.id);
  await expect(admin.says(`!access allow vault ${member.id}`)).toBeAnswered(`for ${member}`);
});

test('one decision guards the prefix form, slash form, autocomplete, buttons and modals', async () => {
  const { admin, officer, member } = await bot.club();
  const opened = await officer.says('!vault open');
  const form = await officer.slash('vault form');
  expect((await officer.autocompletes('vault open', { item: 'gold' })).choices).toMatchObject([
    { value: 'gold' },
    { value: 'marigold' },
  ]);
  await expect(officer.clicks(opened, 'More')).toBeAnsweredPrivately('Inside: a:b%3A');
  await expect(officer.submits(await officer.slash('vault form'), 'tea')).toBeAnsweredPrivately('Filed tea under 7');
  await expect(member.clicks(opened, 'More')).toBeAnsweredPrivately(REFUSED);
  await expect(member.clicks(opened, 'Knock')).toBeAnsweredPrivately('Who is there?');

  await admin.says(`!access deny vault ${officer}`);
  await expect(officer.says('!vault open')).toBeAnswered(REFUSED);
  await expect(officer.slash('vault open')).toBeAnsweredPrivately(REFUSED);
  expect((await officer.autocompletes('vault open', { item: 'gold' })).choices).toEqual([]);
  await expect(officer.clicks(opened, 'More')).toBeAnsweredPrivately(REFUSED);
  await expect(officer.submits(form, 'tea')).toBeAnsweredPrivately(REFUSED);
});

test('a plugin that is off answers nobody but admins, in that server alone', async () => {
  const [{ admin, officer, member }, other] = [await bot.club(), await bot.club()];
  const opened = await officer.says('!vault open');
  await expect(officer.says('!plugins disable probe')).toBeAnswered(REFUSED);
  await expect(admin.says('!plugins disable PROBE')).toBeAnswered('now off');
  await expect(member.says('!vault look')).toBeIgnored();
  await expect(member.clicks(opened, 'Knock')).toBeAnsweredPrivately('switched off');
  await expect(admin.says('!vault look')).toBeAnswered('plugins enable probe');
  await expect(other.member.says('!vault look')).toBeAnswered('Looked');
  await expect(admin.says('!plugins disable core')).toBeAnswered('always on');
  await admin.slash('plugins enable', { plugin: 'probe' });
  await expect(member.says('!vault look')).toBeAnswered('Looked');
});

test('members get 20 commands in 10 seconds and one warning, and controllers are exempt', async () => {
  const { officer, member, general } = await bot.club();
  const answers = (text: string) => general.fromBot.filter((message) => message.text.includes(text)).length;
  await Promise.all(Array.from({ length: 25 }, () => member.says('!vault look')));
  expect([answers('Looked'), answers('Slow down')]).toEqual([20, 1]);
  await Promise.all(Array.from({ length: 25 }, () => officer.says('!vault open')));
  expect(answers('Opened')).toBe(25);
});

test('help lists only what the asker may use', async () => {
  const { admin, officer, member } = await bot.club();
  const listed = async (person: typeof member, plugin: string) =>
    (await person.selects(await person.says('!help'), plugin)).text;
  expect(await listed(member, 'probe')).toMatch(/`!vault …`.*\n-# look\n/);
  expect(await listed(member, 'core')).not.toMatch(/`!config|`!access/);
  expect(await listed(officer, 'probe')).toMatch(/`!vault …`.*\n-# open, look, form\n/);
  expect(await listed(admin, 'core')).toMatch(/`!config …`.*\n-# show, .*prefix/);
  await expect(member.says('!help vault open')).toBeAnswered('There is no command');
  await expect(officer.says('?help ?sesame')).toBeAnswered(
    '`?vault open [item]`',
    'Also: `?sesame`',
    'for controllers',
  );
  expect((await member.says('!vault')).text).toBe('Usage of `vault`:\n`!vault look` · For a test');
  await expect(member.says('!access')).toBeAnswered('only for admins');
});

test('why names the rule that decided', async () => {
  const { admin, officer, member, controlRole, server } = await bot.club();
  await expect(admin.says(`!access why ${member} vault open`)).toBeAnswered(
    'may not',
    'by default it is only for controllers',
  );
  await expect(admin.says(`!access why ${officer} vault open`)).toBeAnswered('may use', `control role ${controlRole}`);
  await admin.says(`!access deny probe ${controlRole}`);
  await expect(admin.slash('access why', { member: officer, command: 'vault look' })).toBeAnswered(
    `the plugin \`probe\` denies the role ${controlRole}`,
  );
  const desk = await server.createChannel('desk');
  await admin.says(`!access allow vault look ${desk}`);
  await expect(admin.says(`!access why ${member} vault look`)).toBeAnswered(`allows only other channels: ${desk}`);
  await expect(admin.says(`!access why ${member} vault look ${desk}`)).toBeAnswered(
    'may use',
    `allows the channel ${desk}`,
  );
});

test('the log shows who ran or was refused what, without arguments or other servers', async () => {
  const [{ admin, member }, other] = [await bot.club(), await bot.club()];
  await member.says('!act echo hunter2');
  await member.slash('vault open', { item: 'hunter2' });
  await other.member.says('!vault look');
  const { text } = await admin.says('!access log');
  expect(text).toMatch(
    new RegExp(
      `${member.id}\\) was refused \`vault open\`.*only for controllers.*\\n.*${member.id}\\) ran \`act echo\``,
    ),
  );
  expect(text).not.toMatch(/hunter2|vault look/);
});
