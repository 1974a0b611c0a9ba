import { testBot, until, type Person } from 'porterbot/testing';
import { sql } from '../../faults/database';
import { codeIn, storedBy } from '../../plugins/verification/society';
import { emailVerifyDatabase, folderOf, redFiles } from './files';

const bot = testBot();

async function importInto({ id }: { id: string }, path: string) {
  const { status, stdout, stderr } = await bot.cli(['import', path, '--guild', id, '--apply']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

test("Red's settings, words and timed bans take effect in a running bot, and nobody is told or muted", async () => {
  const { server, admin, member, officer } = await bot.club();
  const [admins, mods] = [await server.createRole('Admins'), await server.createRole('Mods')];
  const [log, mod] = [await server.createChannel('mod-log'), await server.join('Mod', { roles: [mods] })];
  const [banned, unbanned] = [await server.join('Banned'), await server.join('Unbanned')];
  await admin.says('!warnrule mute 1 1h');
  await admin.says('!automod on');
  await admin.bans(banned, 'Action requested by noor. Reason: Raid');
  const [here, now] = [(value: object) => ({ [server.id]: value }), Date.now() / 1000];
  const redCase = (action_type: string, user: Person) => ({ action_type, user: user.id, created_at: now - 3600 });
  const files = redFiles({
    core: {
      GUILD: here({ prefix: ['.'], admin_role: [admins.id, server.id], mod_role: [mods.id, '1234567890123456789'] }),
    },
    Filter: { GUILD: here({ filter: ['frobnik'] }) },
    ModLog: {
      GUILD: here({ mod_log: log.id }),
      CASES: here({ 2: redCase('warning', member), 3: redCase('tempban', banned) }),
    },
    Mod: {
      GUILD: here({ current_tempbans: [banned.id, unbanned.id] }),
      MEMBER: here({ [banned.id]: { banned_until: now }, [unbanned.id]: { banned_until: now } }),
    },
  });

  const plan = await importInto(server, folderOf(files));
  expect(plan).toContain(`Log channel (1): #mod-log (${log.id})`);
  expect(plan).toContain('I found no role with the id 1234567890123456789');
  expect(plan).toContain('That would make everyone a controller');
  expect(plan).toContain('Everyone can read the moderation log');
  await until(() => log.fromBot.some(({ text }) => text.includes('The ban of case 3 ran out')));
  await until(async () => (await sql(bot, "SELECT id FROM job WHERE name = 'moderation.lift-ban'")).length === 0);
  await bot.settle();
  expect([banned.isBanned, member.timeoutUntil, log.fromBot.length]).toEqual([false, null, 1]);
  expect([member, banned, unbanned].flatMap(({ dm }) => dm.messages)).toEqual([]);

  await expect(mod.says(`.cases ${member}`)).toBeAnswered('Case 2', '1 standing warning', 'imported from Red');
  await expect(admin.says('.config history')).toBeAnswered('porterbot import');
  await expect(mod.says('.automod words list')).toBeAnswered('only for controllers');
  await expect(officer.says('.automod words list')).toBeAnswered('frobnik');
  expect((await member.says('buy frobnik')).message!.now.deleted).toBe(true);
});

test("EmailVerify's roles pass the guards, and its addresses verify no second account", async () => {
  const { server, admin, member, officer, controlRole } = await bot.club();
  const [verified, student, cs] = await Promise.all(
    ['Verified', 'Student', 'CS'].map((name) => server.createRole(name)),
  );
  const mods = await server.createRole('Mods', { permissions: ['KickMembers'] });
  const away = server.stranger('Away');
  const columns = {
    domains: '@Uni.Example, @*.uni.example,@uni-*.example',
    defaultRoles: JSON.stringify([mods.id, verified!.id, 'Student']),
    domainRoles: JSON.stringify({ '@cs.uni.example': [cs!.id, controlRole.id], '@other.example': [cs!.id] }),
    blacklist: '["alumni", "dean@uni.example"]',
  };
  const proofs = { 'old@uni.example': away.id, 'sam@uni.example': away.id, 'kim+club@uni.example': officer.id };
  const { path, database } = emailVerifyDatabase(server.id, columns, proofs);
  const digests = database.prepare('SELECT email FROM userEmails').all() as any[];
  const plan = await importInto(server, path);
  database.close();
  for (const text of ['never hand out Mods', 'Committee is protected', 'the domain @uni-*.example', '"alumni"'])
    expect(plan).toContain(text);
  const [setup, stored] = [(await admin.says('!verification status')).text, await storedBy(bot)];
  expect(setup).toContain(
    `Verified role: ${verified}\nDomains: \`uni.example\` + ${student}, \`*.uni.example\` + ${student}, \`cs.uni.example\` + ${cs}\n`,
  );
  for (const { email } of digests) expect(stored + plan).not.toContain(email);

  /** The code that a new member is mailed for the address, if any. */
  async function codeFor(address: string) {
    const [person, before] = [await server.join(`Asks for ${address.split('@')[0]}`), bot.inbox.mails.length];
    await person.says('!verify');
    await person.dms(`!emailuser ${address}`);
    return codeIn((await until(() => bot.inbox.mails[before])).text);
  }
  for (const address of ['SAM+2@uni.example', 'old@uni.example', 'kim+club@uni.example'])
    expect(await codeFor(address)).toBeUndefined();
  await member.says('!verify');
  await expect(member.dms('!emailuser dean@uni.example')).toBeAnswered("can't be used");
  await expect(admin.slash('verification lookup', { address: 'sam@uni.example' })).toBeAnswered(away.id, 'another bot');

  await away.joins();
  expect(away.roles).toEqual(['Verified']);
  await admin.says(`!verification revoke ${away}`);
  expect(await codeFor('old@uni.example')).toBeDefined();
});

describe('verification adopt', () => {
  async function adopting() {
    const club = await bot.club();
    const [old, verified] = [await club.server.createRole('Old'), await club.server.createRole('Verified')];
    await club.admin.says('!verification setup Verified uni.example');
    const sam = await club.server.join('Sam', { roles: [old] });
    return { ...club, old, verified, sam };
  }

  test("counts a role's holders as verified once the plan is confirmed", async () => {
    const { server, admin, member, old, sam } = await adopting();
    await server.join('Robot', { roles: [old], bot: true });
    const alumnus = await server.join('Alumnus', { roles: [old] });
    await sql(
      bot,
      `INSERT INTO verification_alumnus (guildId, userId, roleId, since) VALUES ('${server.id}', '${alumnus.id}', '1', 0)`,
    );
    await member.gets(old);
    await admin.says(`!verification grant ${member} Card`);
    const plan = await admin.says('!verification adopt Old');
    expect(plan).toBeAnswered(
      `1 holder of ${old}`,
      `${sam}`,
      '1 holder is verified already',
      'as alumni',
      '1 bot is left out',
    );
    await expect(admin.says(`!verification status ${sam}`)).toBeAnswered('no proof');
    await expect(member.clicks(plan, 'Adopt')).toBeAnswered('only for controllers');

    await admin.clicks(plan, 'Adopt');
    await until(() => sam.roles.includes('Verified'));
    await expect(admin.says(`!verification status ${sam}`)).toBeAnswered('by hand', 'Held the role Old');
    await expect(admin.says(`!verification status ${member}`)).toBeAnswered('Card');
    await expect(admin.says('!verification adopt Old')).toBeAnswered('nobody to adopt');
    expect(sam.dm.messages).toEqual([]);
  });

  test('verifies nobody whom the plan did not show, and takes the rank that `grant` does', async () => {
    const { admin, officer, member, old, verified, controlRole, sam } = await adopting();
    await expect(admin.says('!verification adopt @everyone')).toBeAnswered('Everyone has that role');
    const plan = await officer.says('!verification adopt Old');
    await member.gets(old);
    await officer.clicks(plan, 'Adopt');
    expect(plan.reply!.now.text).toMatch(/have changed[^]*2 holders/);
    await verified.moveAbove(controlRole);
    await expect(officer.clicks(plan.reply!.now, 'Adopt')).toBeAnswered('not below your highest role');
    await expect(admin.says(`!verification status ${sam}`)).toBeAnswered('no proof');
  });
});
