import { club, until } from 'porterbot/testing';
import { welcoming } from './welcoming';

async function giving() {
  const scene = await welcoming();
  await scene.officer.says('!welcome off');
  await expect(scene.officer.says('!autorole add Novice')).toBeAnswered(`will get ${scene.novice}`);
  return scene;
}

test('newcomers get the roles, and bots and earlier members do not', async () => {
  const { officer, member, server, novice } = await giving();
  const second = await server.createRole('Board games');
  await officer.slash('autorole add', { role: second });
  await officer.says('!autorole add Novice');
  expect((await officer.says('!autorole')).text).toBe(`Newcomers get:\n- ${novice}\n- ${second}`);
  const [ada, robot] = [await server.join('Ada'), await server.join('Robot', { bot: true })];
  expect([ada.roles, robot.roles, member.roles]).toEqual([['Novice', 'Board games'], [], []]);
  expect(server.audit.at(-1)).toMatchObject({ targetId: ada.id, reason: 'A role on joining' });

  await expect(officer.says('!autorole remove Board games')).toBeAnswered('no longer');
  await expect(officer.says('!autorole remove Board games')).toBeAnswered('do not get that role');
  expect([(await server.join('Bo')).roles, ada.roles]).toEqual([['Novice'], ['Novice', 'Board games']]);
});

test.each([true, false])('roles wait for the end of screening (a role would end it: %s)', async (ends) => {
  const { server } = await giving();
  server.model.rolesEndScreening = ends;
  const ada = await server.join('Ada', { pending: true });
  await ada.takesNickname('Countess');
  expect([ada.roles, server.model.members.get(ada.id)?.pending]).toEqual([[], true]);
  await ada.passesScreening();
  expect(ada.roles).toEqual(['Novice']);
});

test('only a harmless role below the controller can be set', async () => {
  const { officer, admin, server, controlRole, general } = await club();
  await server.createRole('Senior', { above: controlRole });
  await server.createRole('Mods', { permissions: ['KickMembers'] });
  await general.overwrite(await server.createRole('Tidiers'), { allow: ['ManageMessages'] });
  await expect(officer.says('!autorole add Senior')).toBeAnswered('not below your highest role');
  await expect(officer.says('!autorole add Committee')).toBeAnswered('Committee');
  await expect(admin.says('!autorole add Mods')).toBeAnswered('never hand out', 'Kick Members');
  await expect(admin.says('!autorole add Tidiers')).toBeAnswered('never hand out', 'Manage Messages');
  await expect(admin.says(`!autorole add ${server.botRole}`)).toBeAnswered('integration');
  await expect(admin.says(`!autorole add ${server.id}`)).toBeAnswered('Everyone has that role');
  expect((await server.join('Ada')).roles).toEqual([]);
});

test("the verified role is given only on an admin's word, and a role that becomes protected no longer", async () => {
  const { officer, admin, server, notices } = await giving();
  await server.createRole('Verified');
  await admin.says('!verification setup Verified uni.example');
  await expect(officer.says('!autorole add Verified --force')).toBeAnswered('protected', 'Only an admin');
  await expect(admin.says('!autorole add Verified')).toBeAnswered('protected', '--force');
  await admin.says('!config control-role add Novice sass');
  expect((await server.join('Ada')).roles).toEqual([]);
  expect(notices()).toContainEqual(expect.stringMatching(/Novice.*control role/));
  await expect(admin.says('!autorole add Verified --force')).toBeAnswered('Newcomers will get');
  expect((await server.join('Bo')).roles).toEqual(['Verified']);
});

test('a role that gains powers later is no longer given', async () => {
  const { server, novice, notices } = await giving();
  await novice.grant('BanMembers');
  expect((await server.join('Ada')).roles).toEqual([]);
  expect(notices()).toEqual([expect.stringContaining('Ban Members')]);
});

test('a role above the bot gives a warning and one notice, and the other roles are given', async () => {
  const { admin, server, notices } = await giving();
  await server.createRole('High', { above: server.botRole });
  await admin.says('!autorole remove Novice');
  await expect(admin.says('!autorole add High')).toBeAnswered('above my highest role');
  await admin.says('!autorole add Novice');
  expect([(await server.join('Ada')).roles, (await server.join('Bo')).roles]).toEqual([['Novice'], ['Novice']]);
  expect(notices()).toEqual([expect.stringContaining('Drag')]);
  expect((await admin.slash('doctor')).text).toMatch(/High.*above my highest role/);
});

test('without Manage Roles admins get one notice', async () => {
  const { server, notices } = await giving();
  await server.botRole.revoke('ManageRoles');
  await server.join('Ada');
  await server.join('Bo');
  expect(notices()).toEqual([expect.stringContaining('Manage Roles')]);
});

test('a deleted role leaves the list with one notice', async () => {
  const { officer, server, novice, notices } = await giving();
  await novice.delete();
  await server.join('Ada');
  await expect(officer.says('!autorole list')).toBeAnswered('get no role');
  expect(notices()).toEqual([expect.stringMatching(/Novice.*was deleted/)]);
});

test('a role that an outage held up is given afterwards', async () => {
  const { server, bot } = await giving();
  const lift = bot.discord.intercept(`PUT /guilds/${server.id}/members/*/roles/*`, { status: 503 });
  const ada = await server.join('Ada');
  expect(ada.roles).toEqual([]);
  lift();
  await until(() => ada.roles.includes('Novice'));
});

test('there is a limit', async () => {
  const { admin, server } = await giving();
  for (let count = 2; count <= 10; count++) await admin.says(`!autorole add ${await server.createRole(`R${count}`)}`);
  await expect(admin.says(`!autorole add ${await server.createRole('R11')}`)).toBeAnswered('may get 10 roles');
});
