import { join } from 'node:path';
import Database from 'libsql';
import { testBot } from 'porterbot/testing';
import { withRules } from '../../plugins/roles/posted-rules';

const bot = testBot({ pluginsDir: join(__dirname, 'fixtures', 'plugins'), sqlite: true });

/** Red is offered by menu 1, a reaction, the autorole and a third party's plugin. */
async function withHandOuts() {
  const scene = await withRules({}, bot);
  const { officer, board, bind } = scene;
  await officer.says(`!rolemenu create Pick Red --channel ${board}`);
  await bind('🍎 Red');
  await officer.says('!autorole add Red');
  await officer.says('!badge set Red');
  const menu = board.fromBot[0]!;

  /** The ways by which a newcomer gets Red. */
  async function openWays() {
    const person = await scene.server.join('Newcomer');
    const ways = {
      autorole: () => undefined,
      menu: () => person.clicks(menu, 'Red'),
      reaction: () => person.reacts(scene.rules, '🍎'),
      badge: () => person.says('!badge take'),
    };
    const open: string[] = [];
    for (const [name, use] of Object.entries(ways)) {
      await use();
      if (!person.roles.includes('Red')) continue;
      open.push(name);
      await person.loses(scene.red);
    }
    await person.leaves();
    return open;
  }
  return { ...scene, menu, openWays };
}

const ALL_WAYS = ['autorole', 'menu', 'reaction', 'badge'];

test.each([
  ['config control-role add Red netbox', 'control role'],
  ['verification setup Red uni.example', 'only by `verification`'],
  ['access allow say Red', '`access` rule'],
])('after `%s` no earlier set-up gives the role, and admins are told', async (command, reason) => {
  const { admin, officer, openWays, notices } = await withHandOuts();
  await expect(admin.says(`!${command}`)).toBeAnswered(/no longer get .* role menu 1/);
  expect(await openWays()).toEqual([]);
  expect(notices()).toEqual([expect.stringContaining(reason)]);
  expect((await admin.slash('doctor')).text).toMatch(/❌.*menu 1.*don't hand out/);
  await expect(officer.says('!badge set Red')).toBeAnswered('Only an admin');
});

test('a rule that opens nothing restricted protects no role', async () => {
  const { admin, openWays } = await withHandOuts();
  for (const rule of ['allow roll', 'allow kick', 'deny say']) await admin.says(`!access ${rule} Red`);
  expect(await openWays()).toEqual(ALL_WAYS);
});

test('an override holds for one set-up, and for the protections that the admin was warned of', async () => {
  const { admin, officer, openWays } = await withHandOuts();
  await admin.says('!config control-role add Red netbox');
  await expect(admin.says('!rolemenu add 1 Red --force')).toBeAnswered('control role', 'all the same');
  expect(await openWays()).toEqual(['menu']);
  await expect(officer.says('!rolemenu post 1 --force')).toBeAnswered('Only an admin');
  expect((await admin.slash('doctor')).text).toMatch(/⚠️.*Red.*through role menu 1/);
  await expect(admin.says('!config protected-roles')).toBeAnswered(
    /Members get .* role menu 1/,
    /no longer .* autorole/,
  );

  await admin.says('!verification setup Red uni.example --force');
  expect(await openWays()).toEqual([]);
});

test("an admin can open a protected role to a third party's plugin, and end that", async () => {
  const { admin, officer, openWays } = await withHandOuts();
  await admin.says('!config control-role add Red netbox');
  await expect(admin.says('!badge set Red')).toBeAnswered('config protected-roles allow');
  await admin.says('!config protected-roles allow Red --force');
  await expect(admin.says('!badge set Red')).toBeAnswered('Saved');
  await expect(officer.says('!badge set Red')).toBeAnswered('Only an admin');
  expect(await openWays()).toEqual(['badge']);
  await admin.says('!config protected-roles deny Red');
  expect(await openWays()).toEqual([]);
});

test('the plugin that protects a role still gives it', async () => {
  const { admin, officer, member } = await withRules({}, bot);
  await officer.says('!verification setup Red uni.example');
  await expect(admin.says('!config control-role add Red sass')).toBeAnswered(/Members get .* verification/);
  await officer.says(`!verification grant ${member} Showed a card`);
  expect(member.roles).toEqual(['Red']);
});

test('set-ups from before roles were protected keep working, with one notice, and later ones do not', async () => {
  const old = await withHandOuts();
  await old.admin.says('!config control-role add Red netbox');
  await bot.stop();
  // The earlier version's database differs only in this row.
  const file = new Database(join(bot.dataDir, 'porter.sqlite'));
  file.exec("DELETE FROM meta WHERE name = 'protected-roles'");
  file.close();
  await bot.start();
  expect(await old.openWays()).toEqual(ALL_WAYS);
  expect(old.notices()).toEqual([expect.stringMatching(/keep working.*role menu 1.*`badges`/s)]);
  await expect(old.officer.says('!rolemenu create Again Red')).toBeAnswered('Only an admin');

  const later = await withHandOuts();
  await later.admin.says('!config control-role add Red netbox');
  await bot.restart();
  expect([await later.openWays(), await old.openWays()]).toEqual([[], ALL_WAYS]);
});
