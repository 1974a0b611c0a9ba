import { join } from 'node:path';
import { testBot, type Person } from 'porterbot/testing';
import { staffed } from '../../plugins/moderation/staffed';

const bot = testBot({ pluginsDir: join(__dirname, 'fixtures', 'plugins') });

describe("moderation's services", () => {
  test('give the case, DM and log entry of the commands', async () => {
    const { admin, mod, member, officer, logged } = await staffed({}, bot);
    await admin.says('!warnrule mute 1 1h');
    await expect(mod.says(`!warden act warn ${member}`)).toBeAnswered('Made case 1', 'Case 2: Muted');
    expect(member.dm.fromBot[0]!.text).toMatch(/You were warned[^]*By the warden/);
    await expect(officer.says(`!warden act mute ${member} 60000 --bot`)).toBeAnswered('Made case 3');
    await expect(mod.says(`!warden act kick ${member}`)).toBeAnswered('Made case 4');
    await expect(mod.says(`!warden act ban ${member.id}`)).toBeAnswered('Made case 5');
    await expect(mod.says(`!warden record ${member.id}`)).toBeAnswered('Record: ban,kick,mute,mute,warn.');
    expect(member.isBanned).toBe(true);
    expect(logged()).toMatch(/Case 1\*\* · Warned.*\nBy \*\*Mod[^]*Case 5\*\* · Banned/);
  });

  test('refuse what the commands refuse', async () => {
    const { admin, mod, member, officer, server, staff } = await staffed({}, bot);
    const peer = await server.join('Peer', { roles: [staff] });
    await expect(officer.says(`!warden act ban ${member}`)).toBeAnswered('**Ban Members**');
    await expect(member.says(`!warden record ${mod}`)).toBeAnswered("can't use `cases`");
    await expect(mod.says(`!warden act kick ${peer}`)).toBeAnswered('not below yours');
    await expect(mod.says(`!warden act mute ${member}`)).toBeAnswered('to 28 days');
    await expect(mod.says(`!warden act ban ${member} 0`)).toBeAnswered('from 1 second');
    await admin.says(`!access deny warn ${mod}`);
    await expect(mod.says(`!warden act warn ${member}`)).toBeAnswered("can't use `warn`");
    await staff.moveAbove(server.botRole);
    await expect(member.says(`!warden act warn ${peer} --bot`)).toBeAnswered('not below mine');
    await expect(admin.says('!cases')).toBeAnswered('no cases');
  });

  test('quote in the log only what it may show', async () => {
    const { admin, member, general, server, logged } = await staffed({}, bot);
    await admin.says(`!verification setup ${await server.createRole('Verified')} uni.example`);
    await member.says('!warden log Write to ann@uni.example');
    await admin.says(`!modlog ignore ${general}`);
    await member.says('!warden log Unlogged words');
    expect(logged()).toMatch(/Write to[^]*does not cover that channel/);
    expect(logged()).not.toMatch(/ann@|Unlogged words/);
  });
});

test('a plugin is off where a service that it requires is, and one that it uses refuses by name', async () => {
  const { admin, member } = await bot.club();
  await admin.says('!plugins disable ledger');
  await expect(member.says('!warden names')).toBeAnswered('needs the plugin `ledger`', 'plugins enable ledger');
  await expect(admin.says('!plugins disable moderation')).toBeAnswered(/also stops .*`a-warden`/);
  await expect(member.says('!warden set {}')).toBeAnswered(
    '`a-warden` needs `moderation`',
    'plugins enable moderation',
  );
  await admin.says('!plugins enable moderation');
  await expect(member.says('!warden set {}')).toBeAnswered('Saved');
});

test('a service is there when its user loads, and after a reload of either', async () => {
  const { owner, member } = await bot.club();
  await expect(member.says('!warden names')).toBeAnswered('Names: warden.');
  await expect(owner.says('!plugins reload a-warden')).toBeAnswered('Reloaded');
  await expect(member.says('!warden names')).toBeAnswered('Names: warden,warden.');
  await expect(owner.says('!plugins reload ledger')).toBeAnswered('Reloaded');
  await expect(member.says('!warden names')).toBeAnswered('Names: warden.');
});

describe("a field's guard holds for a command that checks nothing", () => {
  const sets = (person: Person, fields: object, force = false) =>
    person.slash('warden set', { json: JSON.stringify(fields), force });

  test('a channel to post in', async () => {
    const { admin, officer, log, general, server } = await staffed({}, bot);
    const category = await server.createChannel('Things', { type: 'GuildCategory' });
    await expect(sets(officer, { channelId: log.id })).toBeAnswered("can't post in");
    await expect(sets(officer, { channelId: (await bot.club()).general.id })).toBeAnswered('found no channel');
    await expect(sets(officer, { channelId: category.id })).toBeAnswered('takes no messages');
    await expect(sets(officer, { channelId: 'general' })).toBeAnswered('not the id of a channel');
    await expect(sets(admin, { channelId: log.id })).toBeAnswered('Saved change 1.');
    for (const channelId of [general.id, null])
      await expect(sets(officer, { channelId })).toBeAnswered("can't post in");
    await log.delete();
    await expect(sets(officer, { channelId: general.id })).toBeAnswered('Saved change 2.');
  });

  test('a role to hand out', async () => {
    const { admin, officer, member, staff, controlRole, server } = await staffed({}, bot);
    const badge = await server.createRole('Badge');
    await expect(sets(member, { badgeId: badge.id })).toBeAnswered('not below your highest role');
    await expect(sets(admin, { badgeId: staff.id })).toBeAnswered('I never hand out');
    await expect(sets(admin, { badgeId: controlRole.id })).toBeAnswered('is protected', '--force');
    await expect(sets(admin, { badgeId: controlRole.id }, true)).toBeAnswered('Saved change 1.');
    await expect(admin.says('!config protected-roles')).toBeAnswered('through the badge');
    await expect(sets(officer, { badgeId: null })).toBeAnswered('not below your highest role');
  });

  test('changes that are made at once are all kept', async () => {
    const { admin } = await bot.club();
    await Promise.all(Array.from({ length: 8 }, () => sets(admin, {})));
    await expect(sets(admin, {})).toBeAnswered('Saved change 9.');
  });
});
