import { withMenu, withRules } from './posted-rules';

test('a button gives its role and takes it again, privately', async () => {
  const { member, menu, red, labels } = await withMenu();
  expect([menu.content, labels()]).toEqual(['Pick a colour', ['Red', 'Green']]);
  await expect(member.clicks(menu, 'Red')).toBeAnsweredPrivately(`You now have ${red}`);
  await member.clicks(menu, 'Green');
  expect(member.roles).toEqual(['Red', 'Green']);
  await expect(member.clicks(menu, 'Red')).toBeAnsweredPrivately(`no longer have ${red}`);
  expect(member.roles).toEqual(['Green']);
});

test("a select sets just the menu's roles", async () => {
  const { member, menu, blue } = await withMenu('--style select');
  await member.gets(blue);
  await member.selects(menu, ['Red', 'Green']);
  expect(member.roles).toEqual(['Red', 'Green', 'Blue']);
  await member.selects(menu, 'Green');
  await expect(member.selects(menu, 'Green')).toBeAnsweredPrivately('already');
  await member.selects(menu, []);
  expect(member.roles).toEqual(['Blue']);
});

test('of a single menu the last choice counts, however quick', async () => {
  const { member, menu } = await withMenu('--single');
  await Promise.all([member.clicks(menu, 'Red'), member.clicks(menu, 'Green')]);
  expect(member.roles).toEqual(['Green']);
});

test('the posted menu follows every edit', async () => {
  const { officer, member, menu, red, blue, labels } = await withMenu();
  await officer.says('!rolemenu add 1 Blue 🫐 Deep blue');
  await officer.says(`!rolemenu remove ${menu.link} Green`);
  await red.edit({ name: 'Crimson' });
  expect(labels()).toEqual(['Crimson', 'Deep blue']);
  expect(menu.now.buttons[1]?.emoji?.name).toBe('🫐');

  const [choice] = (await officer.autocompletes('rolemenu edit', { menu: 'colo' })).choices;
  await officer.slash('rolemenu edit', {
    menu: String(choice?.value),
    title: '@everyone One!',
    style: 'select',
    single: true,
  });
  expect(menu.now).toMatchObject({ content: '@everyone One!', pings: [], buttons: [], selects: [{ max_values: 1 }] });
  await member.selects(menu, 'Deep blue');
  expect(member.roles).toEqual(['Blue']);
  await expect(officer.says('!rolemenu list')).toBeAnswered('select, one role only', menu.link, `${red}, ${blue}`);

  await officer.says('!rolemenu remove 1 Blue');
  await officer.says('!rolemenu remove 1 Crimson');
  expect(menu.now).toMatchObject({ content: expect.stringContaining('no roles'), selects: [] });
});

test('a menu holds 25 roles in either style', async () => {
  const { admin, server, general } = await withRules();
  const roles = await Promise.all(Array.from({ length: 25 }, (_, n) => server.createRole(`${n}`.padEnd(100, 'x'))));
  await admin.slash('rolemenu create', { title: 'All', roles: roles.join(' ') });
  const menu = general.fromBot.at(-1)!;
  expect(menu.buttons).toHaveLength(25);
  await expect(admin.says('!rolemenu add 1 Red')).toBeAnswered('holds 25 roles');
  await admin.says('!rolemenu edit 1 --style select');
  expect(menu.now.selects[0]?.options).toHaveLength(25);
});

test('a menu can be moved and deleted, and members keep their roles', async () => {
  const { officer, member, server, menu, notices } = await withMenu();
  const lobby = await server.createChannel('lobby');
  await officer.says(`!rolemenu post 1 ${lobby}`);
  const moved = lobby.fromBot[0]!;
  await member.clicks(moved, 'Red');
  await expect(officer.says('!rolemenu delete 1')).toBeAnswered('Deleted menu 1');
  expect([menu.now.deleted, moved.now.deleted, member.roles, notices()]).toEqual([true, true, ['Red'], []]);
  await expect(officer.says('!rolemenu edit 1 Hm')).toBeAnswered('There is no menu');
});

test('a message that was left behind gives no role', async () => {
  const { officer, member, server, board, menu } = await withMenu();
  await board.overwrite(server.me, { deny: ['ReadMessageHistory'] });
  await expect(officer.says('!rolemenu edit 1 New words')).toBeAnswered('closed to me');
  await expect(officer.says('!rolemenu post 1')).toBeAnswered('delete it by hand', menu.link);
  await expect(member.clicks(menu, 'Red')).toBeAnsweredPrivately('out of date');
  expect(member.roles).toEqual([]);
});

test('a menu in a channel that is hidden from the bot is left to admins', async () => {
  const { admin, officer, board } = await withMenu();
  await board.hideFromBot();
  await expect(officer.says('!rolemenu post 1')).toBeAnswered('you and I can read');
  await expect(officer.says('!rolemenu list')).toBeAnswered('Not shown: 1 menu');
  await expect(admin.says('!rolemenu post 1')).toBeAnswered('Posted menu 1', 'delete it by hand');
});

test('a menu whose message was deleted stays hidden from those who could not read it', async () => {
  const { admin, officer, board, menu, controlRole } = await withMenu();
  await board.overwrite(controlRole, { deny: ['ViewChannel'] });
  await admin.deletes(menu);
  await expect(officer.says('!rolemenu post 1')).toBeAnswered('There is no menu');
  await board.delete();
  await expect(officer.says('!rolemenu post 1')).toBeAnswered('Posted menu 1');
});

test('an archived thread is reopened for a change, and a locked one refuses it with the cause', async () => {
  const { admin, officer, board, red } = await withRules();
  const thread = await board.createThread('roles');
  await officer.says(`!rolemenu create Pick Red --channel ${thread}`);
  const labels = () => thread.fromBot[0]!.buttons.map(({ label }) => label);
  await thread.archive();
  expect((await admin.slash('doctor')).text).toMatch(/menu 1.*archived thread/);
  await officer.says('!rolemenu add 1 Green');
  await thread.archive();
  await red.edit({ name: 'Crimson' });
  expect(labels()).toEqual(['Crimson', 'Green']);

  await thread.archive({ locked: true });
  await expect(officer.says('!rolemenu add 1 Blue')).toBeAnswered("You can't post");
  await expect(admin.says('!rolemenu add 1 Blue')).toBeAnswered('archived and locked', 'Manage Threads');
  expect((await admin.says('!rolemenu list')).text.match(/<@&/g)).toHaveLength(2);
});

test('a role that is known to be out of reach costs no request, and 2FA is named once', async () => {
  const { member, server, menu, red, blue, officer, notices } = await withMenu();
  await officer.says(`!rolemenu add 1 ${blue}`);
  await red.moveAbove(server.botRole);
  expect((await member.clicks(menu, 'Red')).requests.filter(({ method }) => method === 'PUT')).toEqual([]);
  await server.requireTwoFactor();
  for (const label of ['Green', 'Blue'])
    await expect(member.clicks(menu, label)).toBeAnsweredPrivately(/2FA|two-factor/i);
  expect(notices()).toEqual([expect.stringContaining('Red'), expect.stringMatching(/2FA|two-factor/i)]);
});

test('a controller offers only harmless roles below their own, and writes only where they could', async () => {
  const { admin, officer, member, server, board, menu, controlRole, labels } = await withMenu();
  await server.createRole('Senior', { above: controlRole });
  await server.createRole('Mods', { permissions: ['BanMembers'] });
  await expect(member.says('!rolemenu create Mine Red')).toBeAnswered(/control/i);
  await expect(officer.says('!rolemenu create Up Red Senior')).toBeAnswered('not below your highest role');
  await expect(officer.says('!rolemenu add 1 Senior')).toBeAnswered('not below your highest role');
  await expect(admin.says('!rolemenu add 1 Mods')).toBeAnswered('never hand out');
  await admin.says('!rolemenu add 1 Senior');
  await expect(officer.says('!rolemenu post 1')).toBeAnswered('not below your highest role');

  await board.overwrite(controlRole, { deny: ['SendMessages'] });
  for (const words of [
    `create Here Red --channel ${board}`,
    'edit 1 My words',
    'add 1 Blue My words',
    'add 1 Blue',
    'remove 1 Red',
    'edit 1 --style select',
    'delete 1',
  ]) {
    await expect(officer.says(`!rolemenu ${words}`)).toBeAnswered("You can't post");
  }
  expect([menu.now.content, labels()]).toEqual(['Pick a colour', ['Red', 'Green', 'Senior']]);
});

test('a role out of reach, or with new powers, is refused to the member with one notice each', async () => {
  const { member, officer, server, menu, red, green, notices } = await withMenu();
  await red.moveAbove(server.botRole);
  await green.grant('ManageGuild');
  await expect(member.clicks(menu, 'Red')).toBeAnsweredPrivately('above my highest role');
  await officer.clicks(menu, 'Red');
  await expect(member.clicks(menu, 'Green')).toBeAnsweredPrivately('never hand out');
  expect([member.roles, notices()]).toEqual([[], [expect.stringContaining('Red'), expect.stringContaining('Green')]]);
});

test('a deleted role, emoji or message leaves a menu that works', async () => {
  const { admin, officer, member, server, general, menu, red, labels, notices } = await withMenu();
  await officer.says(`!rolemenu add 1 Green ${await server.createEmoji('leaf')}`);
  server.model.emojis.clear();
  await red.delete();
  expect(labels()).toEqual(['Green']);
  await admin.deletes(menu);
  expect(notices()).toEqual([expect.stringMatching(/Red.*deleted/), expect.stringContaining('rolemenu post 1')]);
  await officer.slash('rolemenu post', { menu: '1' });
  await member.clicks(general.fromBot.at(-1)!, 'Green');
  expect(member.roles).toEqual(['Green']);
});
