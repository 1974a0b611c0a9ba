import { ChannelType } from 'discord-api-types/v10';
import { club, type ClubOptions, type Room } from 'porterbot/testing';
import { createThread, editChannel } from '../../../src/sandbox/discord/channels';
import { announce, sendMessage } from '../../../src/sandbox/discord/messages';
import { ConsoleClient } from '../../console/client';
import { open } from '../../console/press';
import { staffed } from '../moderation/staffed';

const SCAM = 'Free Nitro for everyone at https://dlscord.example/gift';

async function guarded(mode = 'on', options?: ClubOptions) {
  const scene = await staffed(options);
  const { admin, log } = scene;
  await admin.says('!automod words add frack "free robux" scam*');
  await admin.says(`!automod ${mode}`);
  const entries = () => log.fromBot.filter(({ text }) => text.includes('Automod'));
  const rooms = (count: number) =>
    Promise.all(Array.from({ length: count }, (_, at) => scene.server.createChannel(`room-${at}`)));
  const cases = async () => (await admin.says(`!cases ${scene.member}`)).text;
  return { ...scene, entries, rooms, cases };
}

const left = (rooms: Room[], { id }: { id: string }) =>
  rooms.flatMap(({ messages }) => messages).filter(({ model }) => model.author.id === id);

test('it is off until asked for, and `test` says what would happen', async () => {
  const { admin, member } = await club();
  await expect(member.says(SCAM)).toBeIgnored();
  await expect(admin.says(`!automod test ${SCAM}`)).toBeAnswered(
    '**Links** would fire',
    'imitates `discord.com`',
    'is off',
  );
  await expect(admin.slash('automod test', { text: 'https://discord.js.org' })).toBeAnsweredPrivately(
    'No rule would fire',
  );
  await expect(admin.says('!automod watch')).toBeAnswered('watching', '`setlog`');
});

test('a stolen account loses every copy and is muted, with one case and one entry that undoes it', async () => {
  const { member, admin, log, rooms, entries, cases } = await guarded();
  const all = await rooms(3);
  for (const room of all) await member.in(room).says(SCAM);
  expect(left(all, member)).toEqual([]);
  expect([
    Boolean(member.timeoutUntil),
    member.dm.fromBot.length,
    log.fromBot.filter(({ text }) => text.includes(member.id)).length,
  ]).toEqual([true, 1, 1]);
  for (const part of ['Cross-posting', 'Links', 'Deleted 3 messages', 'dlscord.example'])
    expect(entries()[0]!.text).toContain(part);
  expect(await cases()).toContain('1 case');

  await admin.in(log).clicks(entries()[0]!, 'Unmute');
  expect(member.timeoutUntil).toBeNull();
});

test('ten images at once that break two rules, while the mute is slow, make one mute, one case and one DM', async () => {
  const { bot, server, member, rooms, entries, cases } = await guarded();
  const all = await rooms(5);
  const release = bot.discord.intercept(`PATCH /guilds/${server.id}/members/*`, { delay: 50 });
  await Promise.all(
    [...all, ...all].map((room, at) => member.in(room).uploads({ name: `${at}.png`, data: 'picture' })),
  );
  release();
  const mutes = bot.requests.filter(({ method, path }) => method === 'PATCH' && path.endsWith(`/members/${member.id}`));
  expect([left(all, member).length, mutes.length, member.dm.fromBot.length, entries().length]).toEqual([0, 1, 1, 1]);
  expect(await cases()).toContain('1 case');
});

test('a flood of 1,000 messages is deleted in bulk', async () => {
  const { bot, server, member, general, entries } = await guarded();
  await bot.observe('a flood', () => {
    for (let at = 0; at < 1000; at++) sendMessage(server.world, member.model, general.model, { content: `spam ${at}` });
  });
  const deletions = bot.requests.filter(
    ({ method, path }) => path.includes(general.id) && (method === 'DELETE' || path.endsWith('bulk-delete')),
  );
  expect([left([general], member).length, entries().length]).toEqual([0, 1]);
  expect(deletions.length).toBeLessThan(100);
}, 60_000);

test('watching only reports, once, also when a preview is added', async () => {
  const { bot, server, member, entries, cases } = await guarded('watch');
  const { message } = await member.says(SCAM);
  const previewed = await bot.observe('a preview', () => {
    message!.model.embeds = [{ title: 'A frack' }];
    announce(server.world, 'MESSAGE_UPDATE', message!.model);
  });
  expect([previewed.requests, message!.now.deleted, entries().length]).toEqual([[], false, 1]);
  expect(entries()[0]!.text).toMatch(new RegExp(`${member.id}[^]*Links[^]*I would delete`));
  expect(await cases()).toContain('no cases');
});

test('a removed message sets off no keyword and no command, and the bot repeats no banned word', async () => {
  const { admin, member, general, server } = await guarded();
  await admin.says('!sass add tea Milk?');
  const before = general.fromBot.length;
  for (const text of ['frack tea', '!pressf fr**a**ck', `${server.me}, roll frack`, 'tea at discord.gg/others']) {
    expect((await member.says(text)).message!.now.deleted).toBe(true);
  }
  await expect(member.slash('pressf', { subject: 'FRACK' })).toBeAnsweredPrivately("I won't post that");
  await expect(member.slash('poll', { question: 'Lunch?', options: 'tea, free robux' })).toBeAnsweredPrivately(
    "I won't post that",
  );
  expect(general.fromBot.slice(before).filter(({ ephemeral }) => !ephemeral)).toEqual([]);

  server.model.invites = ['ours'];
  await expect(member.says('tea at discord.gg/ours')).toBeAnswered('Milk?');
});

test('edits, forwards, polls, file names and threads are read', async () => {
  const { bot, server, admin, member, general } = await guarded();
  const { world } = server;
  await member.edits(await member.says('hello'), 'frack');
  await member.forwards(await admin.says('frack'));
  await member.uploads({ name: 'my_frack.txt', data: 'a' });
  const poll = { question: { text: 'Lunch?' }, answers: [{ poll_media: { text: 'frack' } }] };
  await bot.observe('a poll', () => void sendMessage(world, member.model, general.model, { poll }));
  const thread = await general.createThread('lunch');
  await member.in(thread).says('frack');
  expect(left([general, thread], member)).toEqual([]);

  const start = (name: string) =>
    createThread(world, member.model, general.model, { name, type: ChannelType.PublicThread });
  let [bad, renamed] = [thread.model, thread.model];
  await server.botRole.grant('ManageThreads');
  await bot.observe('threads', () => void ([bad, renamed] = [start('frack'), start('fine')]));
  await bot.observe('a new name', () => editChannel(world, { user: admin.model }, renamed, { name: 'frack' }));
  expect([world.state.channels.has(bad.id), renamed.name]).toEqual([false, 'fine']);
});

test('moderators, bots, exempt roles and channels, and the pings of replies are left alone', async () => {
  const { server, admin, mod, member, rooms, entries } = await guarded();
  const other = await server.join('Other bot', { bot: true });
  await other.edits(await other.says('hello'), 'frack');
  await mod.says(SCAM);
  const [room] = await rooms(1);
  await admin.slash('automod exempt channel', { channel: room!, rule: 'words' });
  await member.in(await room!.createThread('aside')).says('frack');
  const trusted = await server.createRole('Trusted');
  await admin.says(`!automod exempt role ${trusted}`);
  await (await server.join('Friend', { roles: [trusted] })).says(SCAM);
  await admin.says('!automod set floods mentions 2');
  for (const text of ['yes', 'no', 'maybe']) await member.says(text, { replyTo: await mod.says('well?') });
  expect(entries()).toEqual([]);

  await admin.says('!automod exempt moderators off');
  await expect(admin.says('!automod words remove frack')).toBeAnswered('Removed 1 entry');
  expect((await mod.says(SCAM)).message!.now.deleted).toBe(true);
});

test('the trap stops whoever posts there, and their recent messages go', async () => {
  const { admin, member, general, rooms } = await guarded();
  const [trap] = await rooms(1);
  await expect(admin.says(`!automod trap ${trap}`)).toBeAnswered('is the trap');
  await admin.says('!automod action trap ban');
  await member.says('hello');
  await member.in(trap!).says('hello');
  expect([left([general, trap!], member), member.isBanned]).toEqual([[], true]);
  await expect(admin.says('!automod trap off')).toBeAnswered('no trap');
});

test("an entry's buttons allow the word and the domain", async () => {
  const { admin, member, log, entries } = await guarded();
  const text = 'scampi at https://dlscord.example';
  await member.says(text);
  await admin.in(log).clicks(entries()[0]!, 'Allow scampi');
  await admin.in(log).clicks(entries()[0]!, 'Allow dlscord.example');
  await expect(member.says(text)).toBeIgnored();
  expect((await member.says('scammer')).message!.now.deleted).toBe(true);
});

test('a controller gains no power to mute or ban', async () => {
  const { officer } = await club();
  await expect(officer.says('!automod on')).toBeAnswered('You need **Timeout Members**');
  await expect(officer.says('!automod action words ban')).toBeAnswered('You need **Ban Members**');
  await expect(officer.says('!automod set floods messages 1')).toBeAnswered('from 2 to 100');
  await expect(officer.says('!automod links deny Bad.example')).toBeAnswered('Denied `bad.example`');
});

test('a missing permission is one notice with a link, and doctor shows it', async () => {
  const { server, admin, member, entries, notices } = await guarded();
  await server.botRole.revoke('ManageMessages');
  for (const text of ['frack', 'frack off']) await member.says(text);
  expect(notices()).toEqual([expect.stringMatching(/Manage Messages[^]*oauth2\/authorize/)]);
  expect(entries()[0]!.text).toContain('could not delete 2 messages');
  await expect(admin.says('!doctor')).toBeAnswered(/Manage Messages.*automod|automod.*Manage Messages/);
});

test("a file of words is copied into Discord's AutoMod, beside a rule of someone else's", async () => {
  const { server, admin } = await guarded();
  const file = { name: 'words.txt', data: Array.from({ length: 1200 }, (_, at) => `word${at}`).join('\n') };
  await expect(admin.uploads(file, '!automod words add')).toBeAnswered('Added 1,200 entries');
  await expect(admin.says('!automod words mirror on')).toBeAnswered('Manage Server', 'oauth2/authorize');
  await server.botRole.grant('ManageGuild');
  const theirs: any = {
    id: '1',
    name: 'Porter word list 1',
    creator_id: admin.id,
    trigger_type: 1,
    trigger_metadata: { keyword_filter: ['x'] },
  };
  server.model.autoModRules = [structuredClone(theirs)];
  const sizes = () => server.model.autoModRules!.map((rule) => rule.trigger_metadata.keyword_filter!.length);

  await expect(admin.says('!automod words mirror on')).toBeAnswered('now holds 1,203');
  expect(sizes()).toEqual([1, 1000, 203]);
  await admin.slash('automod words remove', { file });
  expect(sizes()).toEqual([1, 3]);
  await admin.says('!automod watch');
  expect(server.model.autoModRules).toEqual([theirs]);
});

test('the console lists hits and their evidence to those who may read them, until the member erases them', async () => {
  const { bot, admin, officer, member, server } = await guarded('watch');
  const hidden = await server.createChannel('hidden');
  await hidden.overwrite(officer, { deny: ['ViewChannel'] });
  await member.says(SCAM);
  await admin.says('!automod on');
  await member.in(hidden).says('frack');
  const [asAdmin, asOfficer] = [
    await new ConsoleClient(bot.url).signIn(admin),
    await new ConsoleClient(bot.url).signIn(officer),
  ];
  const { rows, text } = await open(asOfficer, 'automod.0');
  expect(rows).toMatchObject([
    [{}, { user: member.id }, 'Words', {}, 1, { badge: 'delete' }, { link: '#1' }],
    [{}, { user: member.id }, 'Links', {}, 1, { badge: expect.stringMatching(/^would /) }, null],
  ]);
  expect(text).not.toMatch(/frack|dlscord|#hidden|"hidden"/);
  expect((await open(asAdmin, 'moderation.1', { case: '1' })).text).toContain('frack');
  expect((await open(asOfficer, 'moderation.1', { case: '1' })).text).not.toContain('frack');
  await admin.says(`!access deny cases ${officer}`);
  expect(await asOfficer.section('automod.0')).toMatchObject({ status: 403 });

  expect((await member.says('!privacy export')).dms.at(-1)!.files[0]!.text).toContain('hitAt');
  await member.says('!privacy delete');
  expect((await open(asAdmin, 'automod.0')).rows).toEqual([]);
});
