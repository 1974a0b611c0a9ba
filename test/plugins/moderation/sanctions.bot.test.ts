import { DAY, HOUR, MINUTE } from 'porterbot/logic';
import { until } from 'porterbot/testing';
import { staffed } from './staffed';

test('a kick tells the member first, and reaches the audit log, the cases and the log', async () => {
  const { mod, member, server, logged } = await staffed();
  const kick = await mod.says(`!kick ${member} Spam – *twice* 台灣`);
  await expect(kick).toBeAnswered('Case 1: Kicked **Member**', 'told them by DM');
  expect(kick.dms).toMatchObject([{ text: 'You were kicked from **Chess Club**.\nReason: Spam – \\*twice\\* 台灣' }]);
  expect(member.isMember).toBe(false);
  expect(server.audit.at(-1)).toMatchObject({
    action: 'MemberKick',
    reason: `By ${mod.username} (${mod.id}): Spam – *twice* 台灣`,
  });
  expect(logged()).toContain(`**Case 1** · Kicked **Member** (${member.username}, ${member.id})`);
  await expect(mod.says(`!cases ${member.id}`)).toBeAnswered('1 case', 'Kicked', 'Spam');
});

test('closed DMs, or a failing DM, do not stop an action', async () => {
  const { mod, member, officer, bot } = await staffed();
  member.closesDms(50278);
  await expect(mod.slash('kick', { member })).toBeAnswered('Kicked', 'no DM');
  const lift = bot.discord.intercept('POST /users/@me/channels', { status: 503 });
  await expect(mod.slash('ban', { member: officer })).toBeAnswered('Banned', 'no DM');
  lift();
  expect([member.isMember, officer.isBanned]).toEqual([false, true]);
});

test('a long reason is cut for the audit log alone', async () => {
  const { mod, member, server } = await staffed();
  const reason = '🍕'.repeat(400);
  await mod.says(`!kick ${member} ${reason}`);
  expect(server.audit.at(-1)!.reason).toMatch(/: 🍕+…$/u);
  await expect(mod.says('!case show 1')).toBeAnswered(reason);
});

describe.each(['kick %', 'ban %', 'mute % 1h', 'unmute %', 'warn %', 'purge 5 %'])('%s', (line) => {
  test('takes the permission and both ranks', async () => {
    const { mod, admin, officer, member, server, staff } = await staffed();
    const at = (target: unknown) => `!${line.replace('%', String(target))}`;
    await admin.says(`!access allow moderation ${officer}`);
    await expect(officer.says(at(member))).toBeAnswered(/you need the .* permission/);
    await expect(mod.says(at(await server.join('Peer', { roles: [staff] })))).toBeAnswered('not below yours');
    await expect(mod.says(at(admin))).toBeAnswered("server's owner");
    const high = await server.createRole('High', { above: server.botRole });
    await expect(admin.says(at(await server.join('Chair', { roles: [high] })))).toBeAnswered('not below mine');
    await expect(mod.says('!cases')).toBeAnswered('no cases');
  });
});

test('a bot without the permission says which', async () => {
  const { mod, member, server } = await staffed();
  await server.botRole.revoke('BanMembers');
  await expect(mod.says(`!ban ${member}`)).toBeAnswered('I need **Ban Members**');
  await expect(server.admin.says('!doctor')).toBeAnswered('Ban Members');
});

test("Discord's refusal leaves no case and takes the DM back", async () => {
  const { mod, member, bot } = await staffed();
  bot.discord.intercept('PUT /guilds/*/bans/*', { code: 50013, times: 1 });
  await expect(mod.says(`!ban ${member} 1h`)).toBeAnswered('Discord refused');
  expect(member.dm.messages).toEqual([]);
  await expect(mod.says('!cases')).toBeAnswered('no cases');
});

test('a kick whose answer is lost is still one case', async () => {
  const { mod, member, bot } = await staffed();
  bot.discord.intercept('DELETE /guilds/*/members/*', { status: 502, applied: true, times: 1 });
  await expect(mod.says(`!kick ${member}`)).toBeAnswered('Case 1: Kicked');
});

test('a stranger is banned by id, and unbanned by name', async () => {
  const { mod, server } = await staffed();
  const stranger = server.stranger('Raider');
  const ban = await mod.says(`!ban ${stranger.id} Known raider`);
  await expect(ban).toBeAnswered('permanently', 'Reason: Known raider');
  expect([stranger.isBanned, ban.dms]).toEqual([true, []]);
  expect((await mod.autocompletes('unban', { member: 'rai' })).choices).toMatchObject([{ value: stranger.id }]);
  await expect(mod.says('!unban RAIDER A mistake')).toBeAnswered('Case 2: Unbanned');
  expect(stranger.isBanned).toBe(false);
  expect(server.audit.at(-1)!.reason).toContain('A mistake');
  await expect(mod.slash('unban', { member: stranger })).toBeAnsweredPrivately('is not banned');
});

test('a ban can delete their messages', async () => {
  const { mod, member } = await staffed();
  const { message } = await member.says('buy coins');
  await expect(mod.says(`!ban ${member} 2 days Spam --purge 1h`)).toBeAnswered('for 2 days', /Reason: Spam$/);
  expect(message!.now.deleted).toBe(true);
});

test.each([
  ['8s', 8000],
  ['1h30m', 90 * MINUTE],
  ['2 days', 2 * DAY],
])('a mute of %s is a timeout', async (typed, length) => {
  const { mod, member } = await staffed();
  const before = Date.now();
  await expect(mod.says(`!mute Member ${typed} Cool off`)).toBeAnswered('Muted', 'Reason: Cool off', 'by DM');
  expect(member.timeoutUntil).toBeGreaterThanOrEqual(before + length);
  expect(member.timeoutUntil).toBeLessThanOrEqual(Date.now() + length);
});

test('a mute lasts at most 28 days, spares administrators, and can be ended', async () => {
  const { mod, member, officer, controlRole } = await staffed();
  await expect(mod.says(`!mute ${member} 29d`)).toBeAnswered('28 days', 'Usage');
  await expect(mod.says(`!mute ${member} 10`)).toBeAnswered('not a duration');
  await expect(mod.says(`!unmute ${member}`)).toBeAnswered('is not muted');
  await expect(mod.says(`!mute ${member} 4 weeks`)).toBeAnswered('for 28 days');
  await expect(mod.slash('unmute', { member })).toBeAnswered('Case 2: Unmuted');
  expect(member.timeoutUntil).toBeNull();
  await expect(mod.says('!case show 1')).toBeAnswered('ended');
  await controlRole.grant('Administrator');
  await expect(mod.says(`!mute ${officer} 1h`)).toBeAnswered('administrator');
});

describe('several targets', () => {
  test.each([
    ['ban', '1d raid', 'Banned'],
    ['kick', 'raid', 'Kicked'],
    ['mute', '1h raid', 'Muted'],
    ['warn', 'raid', 'Warned'],
  ])('%s gives each a line, and a refusal spares nobody else', async (command, rest, done) => {
    const { mod, admin, member, officer } = await staffed();
    const { text } = await mod.says(
      `!${command} ${member} , ${admin}${member} and ${officer.id} 123456789012345678 ${rest}`,
    );
    expect(text.split('\n')).toEqual([
      expect.stringContaining(`Case 1: ${done} **Member**`),
      expect.stringMatching(/^Not done: .*server's owner/),
      expect.stringContaining(`Case 2: ${done} **Officer**`),
      expect.stringMatching(/^Not done: .*123456789012345678.*no such user/),
      'Reason: raid',
    ]);
  });

  test('the slash form takes the others in an option of their own', async () => {
    const { mod, member, officer, server } = await staffed();
    const stranger = server.stranger('Far');
    await expect(mod.slash('ban', { member, others: `${officer} and some more` })).toBeAnswered('mentions or ids');
    expect(member.isBanned).toBe(false);
    const { text } = await mod.slash('ban', { member, others: `${officer},${stranger.id}`, duration: '1d' });
    expect(text.match(/for 1 day/g)).toHaveLength(3);
    expect([member.isBanned, officer.isBanned, stranger.isBanned]).toEqual([true, true, true]);
  });

  test('one that may be part of the reason, or one too many, stops all', async () => {
    const { mod, member, officer } = await staffed();
    for (const typed of [
      `${member} 1d ${officer} raid`,
      `Member ${officer}`,
      'Member Officer raid',
      `${member} @Officer`,
    ])
      await expect(mod.says(`!ban ${typed}`)).toBeAnswered('another member');
    const ids = Array.from({ length: 20 }, (_, index) => `1234567890123456${10 + index}`);
    await expect(mod.says(`!ban ${member} ${ids.join(' ')}`)).toBeAnswered('most that I take is 20');
    await expect(mod.says('!cases')).toBeAnswered('no cases');
    await expect(mod.says(`!warn ${member} Officer asked twice to leave ${officer} alone`)).toBeAnswered(
      'Case 1: Warned',
    );
    await expect(mod.says(`!warnings ${officer}`)).toBeAnswered('no cases');
  });

  test('a server that requires 2FA is asked once, and the remedy is named once', async () => {
    const { mod, member, officer, server } = await staffed();
    await server.requireTwoFactor();
    const { text, requests } = await mod.says(`!kick ${member} ${officer}`);
    expect(text.split('\n')).toEqual([expect.stringMatching(/2FA|two-factor/i), expect.stringContaining('Not tried')]);
    expect(requests.filter(({ status }) => status === 403)).toHaveLength(1);
  });
});

test('in a reply, a name that may be the start of the reason is asked about', async () => {
  const { mod, member, server } = await staffed();
  const spam = await server.join('Spam');
  const replyTo = await member.says('buy coins');
  await expect(mod.says('!ban spam in every channel', { replyTo })).toBeAnswered('Do you mean', member.id, spam.id);
  expect([member.isBanned, spam.isBanned]).toEqual([false, false]);
  await expect(mod.says('!warn Member Advertising', { replyTo })).toBeAnswered('Warned **Member**');
  await expect(mod.says('!mute Spam 1h', { replyTo })).toBeAnswered('Muted **Spam**');
  await expect(mod.says(`!ban ${spam} Advertising`, { replyTo })).toBeAnswered('Banned **Spam**');
});

test('a mistyped duration bans nobody, and a reason that starts with a number goes in quotes', async () => {
  const { mod, member } = await staffed();
  await expect(mod.says(`!ban ${member} 2 dyas insults`)).toBeAnswered('`2 dyas`', 'quotes');
  await expect(mod.says(`!tempban ${member} insults`)).toBeAnswered('Say for how long');
  expect(member.isBanned).toBe(false);
  await expect(mod.says(`!ban ${member} "3 warnings ignored"`)).toBeAnswered(
    'permanently',
    /Reason: 3 warnings ignored$/,
  );
});

test('a timed ban over a permanent one is refused until it is said to replace that', async () => {
  const { mod, member } = await staffed();
  await mod.says(`!ban ${member}`);
  await expect(mod.says(`!tempban ${member} 1d`)).toBeAnswered('permanent ban of case 1', '--replace');
  await expect(mod.says('!cases')).toBeAnswered('1 case');
  await expect(mod.slash('ban', { member, duration: '1d', replace: true })).toBeAnswered('for 1 day', 'replaces');
  await expect(mod.says(`!ban ${member} 2d`)).toBeAnswered('for 2 days', 'replaces the ban of case 2');
});

test("other bots' words work, and a picture with a warning is said not to be kept", async () => {
  const { mod, member } = await staffed();
  await expect(mod.says(`!timeout ${member} 1h`)).toBeAnswered('Muted');
  await expect(mod.says(`!untimeout ${member}`)).toBeAnswered('Unmuted');
  await expect(mod.says('!clear 1')).toBeAnswered('Purged 1 message');
  await expect(mod.uploads({ name: 'proof.png', data: 'x' }, `!warn ${member} adverts, see picture`)).toBeAnswered(
    'Warned',
    '`proof.png` was not kept, only its name',
  );
});

test('unmuting someone who left says when their mute ends', async () => {
  const { mod, member } = await staffed();
  await mod.says(`!mute ${member} 4d`);
  await member.leaves();
  await expect(mod.says(`!unmute ${member}`)).toBeAnswered('not in this server', 'ends <t:', 'rejoin');
});

describe('warnings', () => {
  test('lead to a mute, unless pardoned', async () => {
    const { mod, admin, member } = await staffed();
    await admin.says('!warnrule mute 2 1h');
    await expect(admin.says('!config show')).toBeAnswered('From 2 standing warnings on');
    await mod.says(`!warn ${member} One`);
    await expect(mod.says('!case pardon 1')).toBeAnswered('pardoned');
    await expect(mod.says(`!warn ${member} Two`)).toBeAnswered('1 standing warning.');
    expect(member.timeoutUntil).toBeNull();
    await expect(mod.says(`!warn ${member} Three`)).toBeAnswered('Case 3: Warned', 'Case 4: Muted');
    expect(member.timeoutUntil).toBeGreaterThan(Date.now() + HOUR / 2);
  });

  test('lapse', async () => {
    const { mod, admin, member } = await staffed();
    await admin.says('!warnrule lapse 1s');
    expect((await mod.says(`!warn ${member}`)).dms[0]!.text).toContain('It lapses');
    const given = Date.now();
    await until(() => Date.now() > given + 1000);
    await expect(mod.says(`!cases ${member}`)).toBeAnswered('0 standing warnings', 'lapsed');
  });

  test('never shorten a mute', async () => {
    const { mod, admin, member } = await staffed();
    await admin.says('!warnrule mute 1 1h');
    await mod.says(`!mute ${member} 7d`);
    await expect(mod.says(`!warn ${member}`)).toBeAnswered('muted for longer already');
    expect(member.timeoutUntil).toBeGreaterThan(Date.now() + 6 * DAY);
  });

  test('stand when the mute fails, and admins hear of it once', async () => {
    const { mod, admin, member, server, notices } = await staffed();
    await admin.says('!warnrule mute 1 1h');
    await server.botRole.revoke('ModerateMembers');
    await mod.says(`!warn ${member}`);
    const second = await mod.says(`!warn ${member}`);
    await expect(second).toBeAnswered('Case 2: Warned', 'it failed', 'Timeout Members');
    expect(second.requests.filter(({ status }) => status === 403)).toEqual([]);
    expect(notices()).toEqual([expect.stringContaining('Timeout Members')]);
  });
});
