import { join } from 'node:path';
import { testBot, until, type ClubOptions, type Room } from 'porterbot/testing';
import { staffed as staffedClub } from './staffed';

const bot = testBot({ pluginsDir: join(__dirname, 'fixtures/plugins') });
const staffed = (options: ClubOptions = {}) => staffedClub(options, bot);

test('a join shows name and id in text, and a repeat of its event is no join', async () => {
  const { server, member, logged } = await staffed();
  const newcomer = await server.join('New_comer');
  expect(logged()).toMatch(new RegExp(`\\*\\*New\\\\_comer\\*\\* \\(.*${newcomer.id}\\) joined`));
  await newcomer.isAnnouncedAgain();
  await member.isAnnouncedAgain({ joinedAt: Date.UTC(2020, 0) });
  expect(logged().match(/joined/g)).toHaveLength(1);
  expect(logged()).not.toContain('<@');
});

const headlines = (text: string) => text.replace(/ \(\w+, \d+\)|\*\*|, <t:.*/g, '').split('\n');

test("what is done by hand, by another bot or by Discord's AutoMod becomes a case, with who and why", async () => {
  const { server, mod, member, officer, owner, staff, logged } = await staffed();
  const otherBot = await server.join('Otherbot', { bot: true, roles: [staff] });
  await mod.timesOut(member, Date.now() + 3_600_000, 'Cool off');
  await mod.timesOut(member, null);
  await member.takesNickname('No case');
  await mod.bans(member, 'Scam *links*');
  await mod.unbans(member);
  await otherBot.kicks(officer);
  await owner.isTimedOutByAutoMod(Date.now() + 600_000, 'Slurs');
  expect(
    headlines(logged())
      .slice(1)
      .filter((line) => line !== 'Reason: none given'),
  ).toEqual([
    ...['Case 1 · Muted Member for 1 hour', 'By Mod, from the audit log', 'Reason: Cool off'],
    ...['Case 2 · Unmuted Member', 'By Mod, from the audit log'],
    ...['Case 3 · Banned Member', 'By Mod, from the audit log', 'Reason: Scam \\*links\\*'],
    ...['Case 4 · Unbanned Member', 'By Mod, from the audit log'],
    ...['Case 5 · Kicked Officer', 'By Otherbot, from the audit log'],
    ...['Case 6 · Muted Owner for 10 minutes', "By Discord's AutoMod", 'Reason: Rule: Slurs'],
  ]);
  expect(member.dm.fromBot).toEqual([]);
  await officer.joins();
  await officer.leaves();
  expect(logged()).toMatch(/Officer.* left\./);
});

test.each([
  ['with', ['ViewAuditLog'] as const, /^\*\*Case 4.*Owner.*\nBy \*\*Mod/],
  ['without', [], /^\*\*Owner.*\) was banned\.$/],
])('%s the audit log, a case is logged once, and a ban by hand is no leave', async (_, more, byHand) => {
  const { mod, member, officer, owner, log, logged } = await staffed({
    botPermissions: ['KickMembers', 'BanMembers', ...more],
  });
  await mod.says(`!ban ${member} spam`);
  await mod.says(`!unban ${member.id}`);
  await mod.says(`!kick ${officer} spam`);
  await mod.bans(owner);
  expect(log.fromBot.flatMap(({ embeds }) => embeds.map(({ description }) => description))).toEqual([
    ...['Case 1', 'Case 2', 'Case 3'].map((text) => expect.stringContaining(text)),
    expect.stringMatching(byHand),
  ]);
  expect(logged()).not.toContain('left');
});

test("a forward is logged with its text and its files' names", async () => {
  const { member, officer, logged } = await staffed();
  const original = await officer.says('free gift', { files: [{ name: 'scam.png', data: 'x' }] });
  await member.deletes(await member.forwards(original));
  expect(logged()).toContain('Message\n(forwarded: free gift\n(file: scam.png))');
});

test('an entry that Discord refuses becomes a stub, and those around it arrive whole', async () => {
  const { server, admin, member, log, logged, notices } = await staffed();
  const said = [];
  for (const text of ['first', 'second', 'see https://scam.example/x', 'last']) said.push(await member.says(text));
  const lifts = [bot.discord.blockContent('scam.example'), bot.discord.blockContent('Slur', 200000)];
  await Promise.all(said.map((one) => admin.deletes(one)));
  await server.join('Slur');
  await server.join('Later');
  lifts.forEach((lift) => lift());
  expect(logged()).toMatch(
    /first\n.*\nMessage\nsecond\nA message by \*\*Member.*\n.*part of it is left out.*\n.*\nMessage\nlast\n.*refused the entry.*\n\*\*Later/,
  );
  expect(notices()).toEqual([]);

  bot.discord.intercept(`POST /channels/${log.id}/messages`, { code: 200000, times: 3 });
  await server.join('Refused');
  await server.join('Latest');
  expect(notices()).toEqual([expect.stringMatching(/the moderation log .*AutoMod/)]);
  expect(logged()).toContain('Latest');
});

test('edits and deletions are logged as text, and ping nobody', async () => {
  const { member, log, logged } = await staffed();
  const said = await member.says('first [x](https://a.example) @everyone', { files: [{ name: 'cat.png', data: 'x' }] });
  await member.edits(said, 'second');
  await member.deletes(said);
  expect(logged()).toContain('Before\nfirst \\[x\\](https://a.example)');
  expect(logged()).toContain('After\nsecond');
  expect(logged()).toMatch(/A message by \*\*Member\*\* .* was deleted .*\nMessage\nsecond\n\(file: cat.png\)/);
  expect(log.fromBot.flatMap(({ pings }) => pings)).toEqual([]);
});

test('4,000 characters are logged whole', async () => {
  const { member, log } = await staffed();
  const [before, after] = ['*a_'.repeat(1333) + 'z', 'b'.repeat(4000)];
  const said = await member.says(before);
  await member.edits(said, after);
  expect(log.fromBot[0]!.files.map(({ text }) => text)).toEqual([before, after]);
  await member.deletes(said);
  expect(log.fromBot[1]!.text).toContain(after);
});

test('members and messages from before the start are logged with what is known', async () => {
  const { member, officer, logged } = await staffed();
  const [edited, deleted] = [await member.says('one'), await member.says('two')];
  await bot.restart();
  await member.edits(edited, 'uno');
  await member.deletes(deleted);
  await officer.leaves();
  expect(logged()).toContain('no earlier text.\nAfter\nuno');
  expect(logged()).toContain(`The message ${deleted.message!.id} was deleted`);
  expect(logged()).toContain(`**Officer** (${officer.username}, ${officer.id}) left.`);
  expect(logged()).not.toContain('<@');
});

test('a bulk deletion by hand is one entry with a transcript', async () => {
  const { member, general, log } = await staffed();
  await general.bulkDelete([(await member.says('one\ntwo')).message!, (await member.says('three')).message!]);
  expect(log.fromBot).toMatchObject([{ text: expect.stringContaining('2 messages were deleted') }]);
  expect(log.fromBot[0]!.files[0]!.text).toMatch(/: one\n {4}two\n.*: three\n$/);
});

test('without Attach Files an entry arrives without its file, and says so', async () => {
  const { server, member, general, log, logged } = await staffed();
  await log.overwrite(server.me, { allow: ['ViewChannel'], deny: ['AttachFiles'] });
  await general.bulkDelete([(await member.says('one')).message!, (await member.says('two')).message!]);
  expect(logged()).toMatch(/2 messages were deleted.*\n.*Attach Files.*1 file is left out/);
});

test('bots, the log itself, ignored channels and updates that are no edit stay out', async () => {
  const { member, admin, server, log, logged } = await staffed();
  const quiet = await server.createChannel('quiet');
  await admin.says('!modlog ignore quiet');
  for (const room of [log, quiet, await quiet.createThread('inner')])
    await admin.deletes(await admin.in(room).says('psst'));
  await admin.deletes((await member.says('!hello')).reply);
  await member.edits(await member.says('same'), 'same');
  expect(logged()).toBe('');
  await admin.says('!modlog watch quiet');
  await admin.deletes(await admin.in(quiet).says('loud'));
  expect(logged()).toContain('loud');
  await admin.says('!modlog off');
  await member.leaves();
  expect(log.fromBot).toHaveLength(1);
});

test("a forum's posts can be left out", async () => {
  const { admin, server, logged } = await staffed();
  const forum = await server.createChannel('help', { type: 'GuildForum' });
  const post = await forum.createThread('question');
  await admin.deletes(await admin.in(post).says('loud'));
  await expect(admin.slash('modlog ignore', { channel: forum })).toBeAnswered('stay out of');
  await admin.deletes(await admin.in(post).says('psst'));
  expect(logged().match(/loud|psst/g)).toEqual(['loud']);
});

test("a sensitive command's text is not copied to the log", async () => {
  const { member, logged } = await staffed();
  await member.says('!deposit hunter2');
  await member.edits(await member.says('oops'), '!deposit hunter3');
  expect(logged().match(/a command with private details/g)).toHaveLength(2);
  expect(logged()).not.toContain('hunter');
});

test('the log shows an admin nothing from channels hidden from them', async () => {
  const { admin, officer, controlRole, server, general, log } = await staffed();
  const board = await server.createChannel('board');
  await board.overwrite(officer, { deny: ['ViewChannel'] });
  await controlRole.grant('ManageGuild');
  await expect(officer.says(`!setlog ${general}`)).toBeAnswered(`You can't post in ${log}`);
  await admin.says('!modlog off');
  await (await server.createChannel('vault')).hideFromBot();
  await expect(officer.says(`!setlog ${general}`)).toBeAnswered(
    'leaves out 2 channels',
    "I can't see 1 channel",
    'Everyone can read',
  );
  await expect(officer.says(`!modlog watch ${board}`)).toBeAnswered('I found no channel');

  const later = await server.createChannel('later');
  await later.overwrite(officer, { deny: ['ViewChannel'] });
  const voice = await server.createChannel('voice', { type: 'GuildVoice' });
  await voice.overwrite(officer, { deny: ['Connect'] });
  const thread = await general.createThread('private', { private: true, members: [server.me] });
  const deletion = async (room: Room) => admin.deletes(await admin.in(room).says('secret'));
  for (const room of [board, later, voice, thread]) await expect(deletion(room)).toBeIgnored();
  await expect(deletion(await server.createChannel('open'))).toBeAnswered('secret');
  await admin.says(`!modlog watch ${later}`);
  await expect(deletion(later)).toBeAnswered('secret');
});

test('entries outlast an outage and a crash, in order, and share messages', async () => {
  const { server, log, logged } = await staffed();
  const lift = bot.discord.intercept(`POST /channels/${log.id}/messages`, { status: 503 });
  const names = Array.from({ length: 15 }, (_, index) => `Guest${index}`);
  await Promise.all(names.map((name) => server.join(name)));
  await bot.kill();
  lift();
  await bot.start();
  await until(() => logged().includes('Guest14'));
  expect(logged().match(/Guest\d+/g)).toEqual(names);
  expect(log.fromBot).toHaveLength(2);
});

test('a closed log gives one notice, shows in doctor, and works again once opened', async () => {
  const { server, admin, mod, member, log, logged, notices } = await staffed();
  await log.overwrite(server.me, { allow: ['ViewChannel'], deny: ['SendMessages'] });
  const { requests } = await server.stranger('One').joins();
  expect(requests.filter(({ status }) => status === 403)).toEqual([]);
  await expect(mod.says(`!warn ${member}`)).toBeAnswered('Case 1');
  expect(notices()).toEqual([expect.stringMatching(/the moderation log .*Send Messages/)]);
  await expect(admin.says('!doctor')).toBeAnswered('The moderation log, #mod-log, is closed to me');
  await expect(admin.says(`!setlog ${log}`)).toBeAnswered('closed to me');
  await log.overwrite(server.me, { allow: ['ViewChannel'] });
  await server.join('Two');
  expect(logged()).toContain('Two');
});

test.each(['up', 'down'])('a log channel deleted while the bot is %s gives one notice', async (state) => {
  const { server, log, notices } = await staffed();
  if (state === 'down') await bot.stop();
  await log.delete();
  if (state === 'down') await bot.start();
  await server.join('One');
  await server.join('Two');
  expect(notices()).toEqual([expect.stringMatching(/was deleted|no longer exists/)]);
});

test('without View Audit Log admins get one notice, and granting it imports no history', async () => {
  const { server, admin, mod, member, officer, owner, notices } = await staffed({ botPermissions: ['BanMembers'] });
  await mod.bans(member);
  await mod.bans(officer);
  expect(notices()).toEqual([expect.stringContaining('View Audit Log')]);
  const link = new URL(/https:[^>]+/.exec(notices()[0]!)![0]).searchParams;
  expect([link.get('guild_id'), link.get('permissions')]).toEqual([server.id, String(4 + 128)]);
  await server.botRole.grant('ViewAuditLog');
  await mod.kicks(owner);
  await expect(admin.says('!cases')).toBeAnswered('has 1 case.', 'Kicked **Owner');
});

test("what was done while the bot was down is caught up in order, and the bot's own are not counted again", async () => {
  const { server, mod, member, officer, logged } = await staffed();
  await mod.says(`!mute ${officer} 1h`);
  await bot.stop();
  await mod.bans(member, 'Away');
  // Enough entries of other kinds to fill a page.
  for (let count = 0; count < 100; count++) server.world.audit(server.model, server.byAdmin, 25, officer.id);
  await mod.unbans(member);
  await mod.timesOut(officer, null);
  await bot.start();
  await until(() => logged().includes('Unmuted'));
  await server.removeBot();
  await mod.kicks(officer);
  await server.addBot();
  expect(headlines((await mod.says('!cases')).text).filter((line) => line.startsWith('Case'))).toEqual([
    'Case 4 · Unmuted Officer',
    'Case 3 · Unbanned Member',
    'Case 2 · Banned Member',
    'Case 1 · Muted Officer for 1 hour',
  ]);
});

test('an incident is one case and one entry, also when it grows harsher, and its button undoes it once', async () => {
  const { admin, mod, member, officer, log, server } = await staffed();
  await log.overwrite(mod, { allow: ['ViewChannel'] });
  await log.overwrite(officer, { allow: ['ViewChannel'] });
  for (const action of ['none', 'note', 'mute', 'note']) await officer.says(`!alarm ${member} ${action}`);
  const [entry, ...others] = log.fromBot;
  expect(others).toEqual([]);
  expect(entry!.text).toMatch(/^Alarm, copy 3\n\n\*\*Case 1\*\* · Muted[^]*Message\n!alarm/);
  expect([member.dm.fromBot.length, server.audit.filter(({ action }) => action === 'MemberUpdate').length]).toEqual([
    1, 1,
  ]);

  expect((await mod.says('!case show 1')).text).not.toContain('!alarm');
  await expect(officer.clicks(entry!, 'Unmute')).toBeAnsweredPrivately('Timeout Members');
  const presses = await Promise.all([mod.clicks(entry!, 'Unmute'), admin.clicks(entry!, 'Unmute')]);
  expect(presses.some(({ text }) => text.includes('dealt with that already'))).toBe(true);
  expect([member.timeoutUntil, entry!.now.buttons]).toEqual([null, []]);
  expect(entry!.now.content).toMatch(/^✅ \*\*Mod.* lifted the mute \(case 2\)[^\n]*$/);
  await officer.says(`!alarm ${member} mute`);
  expect(member.timeoutUntil).not.toBeNull();

  await officer.says(`!alarm ${admin} ban`);
  expect(log.fromBot.at(-1)!.text).toMatch(/copy 3\n⚠️ The ban failed. Nobody can ban the server's owner/);
});
