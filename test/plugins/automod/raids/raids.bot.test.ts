import { until, type Server } from 'porterbot/testing';
import { staffed } from '../../moderation/staffed';

const overwritesIn = ({ model }: Server) =>
  Object.fromEntries(
    [...model.channels.values()].map(({ name, overwrites }) => [name, Object.fromEntries(overwrites)]),
  );

const crowd = (server: Server, count: number) =>
  Promise.all(Array.from({ length: count }, (_, index) => server.join(`Raider${index}`)));

test('a burst of joins is one alert, whose buttons take what doing it by hand would', async () => {
  const { server, admin, mod, member, officer, staff, log, notices } = await staffed();
  for (const one of [mod, officer]) await log.overwrite(one, { allow: ['ViewChannel'] });
  const alerts = () => log.fromBot.filter(({ text }) => text.includes('Possible raid'));
  await crowd(server, 8);
  expect(alerts()).toEqual([]);
  await admin.says('!automod on');
  const [promoted, gone, ...raiders] = await crowd(server, 11);
  await until(() => alerts().length > 0);
  const [alert] = alerts();
  await promoted!.gets(staff);
  await gone!.leaves();

  await expect(officer.clicks(alert!, 'Ban this group')).toBeAnsweredPrivately("can't use");
  await expect(mod.clicks(alert!, 'Pause invites')).toBeAnsweredPrivately("can't use");
  await expect(admin.clicks(alert!, 'Pause invites')).toBeAnsweredPrivately('I lack **Manage Server**', 'oauth2');
  await admin.clicks(alert!, 'Pause invites');
  expect(notices().filter((text) => text.includes('Manage Server'))).toHaveLength(1);
  await expect(admin.says('!doctor')).toBeAnswered("can't pause invites");
  await server.botRole.grant('ManageGuild');
  await admin.clicks(alert!, 'Pause invites');
  expect(server.model.incidents?.invitesDisabledUntil).toBeGreaterThan(Date.now());

  await expect(mod.clicks(alert!, 'Ban this group')).toBeAnswered(
    'I banned 10 accounts',
    `${promoted!.id}: They are a moderator`,
  );
  expect([gone!, ...raiders].filter((one) => !one.isBanned || one.dm.fromBot.length > 0)).toEqual([]);
  expect([promoted!.isBanned, member.isBanned, alerts().length]).toEqual([false, false, 1]);
  expect(alert!.now.content).toMatch(/Admin.* paused invites.*\n.*Mod.* banned 10 of 11 accounts/);
  await expect(mod.says('!cases')).toBeAnswered('has 10 cases');
});

test('the rule acts on each account if it is told to, but not while watching, and spares an exempt role', async () => {
  const { server, admin, officer, mod, log } = await staffed();
  const invited = await server.createRole('Invited');
  await admin.says('!automod set raids joins 3');
  await admin.says(`!automod exempt role ${invited} --rule raids`);
  await expect(admin.says(`!automod exempt channel ${log} --rule raids`)).toBeAnswered('in no channel');
  await expect(admin.says('!automod action raids warn')).toBeAnswered('`report`, `mute`, `kick` or `ban`');
  await expect(officer.says('!automod action raids kick')).toBeAnswered('You need **Kick Members**');
  await expect(admin.says('!automod action raids mute 2h')).toBeAnswered('mute each account for 2 hours');
  await admin.says('!automod watch');
  const watched = await crowd(server, 3);
  await until(() => log.fromBot.some(({ text }) => text.includes('or it would mute each account')));
  expect(watched.filter(({ timeoutUntil }) => timeoutUntil)).toEqual([]);

  await admin.says('!automod on');
  const [guest, muted] = [await server.join('Guest', { roles: [invited] }), await server.join('Muted')];
  await until(() => muted.timeoutUntil);
  await admin.says('!automod action raids kick');
  const kicked = await server.join('Kicked');
  await until(() => !kicked.isMember);
  await admin.says('!automod action raids ban');
  const banned = await server.join('Banned');
  await until(() => banned.isBanned);
  expect([guest.timeoutUntil ?? null, guest.isMember, kicked.isBanned]).toEqual([null, true, false]);
  expect([muted, kicked, banned].flatMap(({ dm }) => dm.fromBot)).toEqual([]);
  await expect(mod.says('!cases')).toBeAnswered('has 3 cases');
});

test('a lockdown silences members but not moderators, and its end restores every overwrite', async () => {
  const { server, admin, mod, member, staff, general } = await staffed();
  const [verified, keyholder] = [
    await server.createRole('Verified'),
    await server.join('Keyholder', { roles: [staff] }),
  ];
  const [members, news, other] = await Promise.all(
    ['members', 'news', 'other'].map((name) => server.createChannel(name)),
  );
  await members!.overwrite(server.me, { allow: ['ViewChannel'] });
  await members!.overwrite(server.everyone, { deny: ['ViewChannel'] });
  await members!.overwrite(verified, { allow: ['ViewChannel', 'SendMessages'] });
  await news!.overwrite(server.everyone, { deny: ['SendMessages', 'SendMessagesInThreads'] });
  await other!.overwrite(server.everyone, {});
  await member.gets(verified);
  const thread = await general.createThread('talk');
  const before = overwritesIn(server);
  await expect(mod.says('!lockdown')).toBeAnswered("can't use");

  await staff.grant('ManageRoles');
  await expect(mod.says('!lockdown')).toBeAnswered(`I closed ${general}`, 'I left 1 channel where you lack');
  await admin.says('!lockdown');
  for (const room of [general, members!, other!, thread]) await expect(member.in(room).says('hi')).rejects.toThrow();
  await expect(keyholder.says('!lockdown status')).toBeAnswered(`${general}`, 'hidden from you: 1 channel');
  expect(overwritesIn(server)).toMatchObject({ news: before.news, 'mod-log': before['mod-log'] });
  await expect(admin.says('!lockdown end')).toBeAnswered('I restored');
  expect(overwritesIn(server)).toEqual(before);
  await expect(admin.says('!lockdown end')).toBeAnswered('No channel is in a lockdown');
});

test('a lockdown that a crash cuts short is finished, and so is its end', async () => {
  const { bot, server, admin, member } = await staffed();
  const last = await server.createChannel('last');
  const before = overwritesIn(server);
  const crashDuring = async (command: string, method: string) => {
    const lift = bot.discord.intercept(`${method} /channels/${last.id}/permissions/*`, {
      delay: new Promise(() => {}),
    });
    const asked = bot.requests.length;
    void admin.says(command).catch(() => null);
    await until(() => bot.requests.slice(asked).some(({ path }) => path.includes(`${last.id}/permissions`)));
    await bot.kill();
    lift();
    await bot.start();
  };
  await crashDuring('!lockdown', 'PUT');
  await until(() => last.model.overwrites.has(server.id));
  await expect(member.in(last).says('hi')).rejects.toThrow();
  await crashDuring('!lockdown end', 'DELETE');
  await until(() => last.model.overwrites.size === 0);
  expect(overwritesIn(server)).toEqual(before);
});
