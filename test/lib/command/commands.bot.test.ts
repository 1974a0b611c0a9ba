import { club } from 'porterbot/testing';
import { messageJson } from '../../../src/sandbox/discord/message-json';
import { probeBot } from '../../support/probe';

const bot = probeBot();
const read = async (said: Promise<{ text: string }>) => JSON.parse((await said).text);

describe('arguments', () => {
  test.each([
    ['pair one two  three', ['one', 'two  three']],
    ['pair "web chall" "Have you checked?"', ['web chall', 'Have you checked?']],
    ['pair “hello “ it’s fine', ['hello', 'it’s fine']],
    ['PAIR a He said "no" twice', ['a', 'He said "no" twice']],
    ['pair 5" "unclosed', ['5"', '"unclosed']],
    ['pair\na\nb\nc', ['a', 'b\nc']],
    ['number', [6]],
    ['number 1,200', [1200]],
    ['flags a --loud b --tone-of-voice DRY', ['a b', true, 'dry']],
    ['flags —tone-of-voice=warm "rm --force"', ['rm --force', false, 'warm']],
    ['many 1 2 3', [[1, 2, 3]]],
  ])('%j', async (typed, values) => {
    const { member } = await bot.club();
    expect(await read(member.says(`!show ${typed}`))).toEqual(values);
  });

  test.each([
    ['pair one', '`rest` is missing'],
    ['pair "" b', 'empty'],
    [`pair a ${'b'.repeat(51)}`, '51 characters'],
    ['number six', '`six` is not a whole number'],
    ['number 1', 'least that I take is 2'],
    ['number 3 4', 'did not expect `4`'],
    ['flags a --tone-of-voice', 'needs a value'],
    ['flags —tone-of-voice=warm rm --force', 'no flag `--force`'],
    ['many 1 2 3 4', 'the most that I take is 3'],
    ['upload', 'Attach a file'],
    ['ban 999999999999999999999', 'I found no user'],
    ['ban 123456789012345678', 'I found no user'],
  ])('%j is refused with the usage line', async (typed, cause) => {
    const { member } = await bot.club();
    await expect(member.says(`!show ${typed}`)).toBeAnswered(cause, `Usage: \`!show ${typed.split(' ')[0]} `);
  });

  test('an optional option in the middle is passed over only by text of another kind', async () => {
    const { member, officer, server } = await bot.club();
    const stranger = server.stranger('Stranger');
    expect(await read(member.says(`!show ban ${officer} 2 days 3h for spam`))).toEqual([
      officer.id,
      51 * 3_600_000,
      'for spam',
    ]);
    expect(await read(member.says(`!show ban ${stranger.id} "2 rude words"`))).toEqual([
      stranger.id,
      null,
      '2 rude words',
    ]);
    await expect(member.says(`!show ban ${officer} 1 year spam`)).toBeAnswered('most that I take is 30 days');
  });

  test('a member, role or channel is a mention, an id or a name, in both forms and after a restart, which pages do not outlive', async () => {
    const { member, server, general } = await bot.club();
    const [who, what] = [await server.join('Two Words'), await server.createRole('Night Shift')];
    // A restart empties the cache of members, and forgets pages too.
    const { reply: pages } = await member.says('!act lines 250');
    await bot.restart();
    await expect(member.clicks(pages, 'Next')).toBeAnsweredPrivately('lapsed');
    for (const typed of [
      'two words NIGHT SHIFT general',
      `${who} ${what} ${general}`,
      `${who.id} ${what.id} ${general.id}`,
      '"@Two Words" “Night Shift” #general',
    ]) {
      expect(await read(member.says(`!show grant ${typed}`))).toEqual([who.id, what.id, general.id]);
    }
    expect(await read(member.slash('show grant', { who, what, where: general }))).toEqual([
      who.id,
      what.id,
      general.id,
    ]);
  });

  test('a name that two share, a hidden channel and what belongs to another server are refused', async () => {
    const [{ member, server, controlRole }, other] = [await bot.club(), await bot.club()];
    await server.createRole('Twin');
    await server.createRole('twin');
    const hidden = await server.createChannel('hidden');
    await hidden.overwrite(server.me, { allow: ['ViewChannel'] });
    await hidden.overwrite(server.everyone, { deny: ['ViewChannel'] });
    await expect(member.says(`!show grant ${member} twin`)).toBeAnswered('Several roles');
    await expect(member.says(`!show grant ${other.member} ${controlRole}`)).toBeAnswered('no member');
    await expect(member.says(`!show grant ${member} ${other.controlRole}`)).toBeAnswered('no role');
    for (const place of [hidden, other.general])
      await expect(member.says(`!show grant ${member} ${controlRole} ${place}`)).toBeAnswered('no channel');
  });

  test('a mention or an id is never read as the name of a member, a role or a channel', async () => {
    const { member, officer, server, controlRole } = await bot.club();
    const gone = '123456789012345678';
    await server.join(`${officer.id} spam`);
    await server.join(`${officer} spam`);
    await server.createRole(`${controlRole} general`);
    await server.createRole(gone);
    await server.createChannel(gone);
    for (const typed of [officer.id, `${officer}`, `${officer},`])
      expect(await read(member.says(`!show ban ${typed} spam`))).toEqual([officer.id, null, 'spam']);
    expect((await read(member.says(`!show grant ${member} ${controlRole} general`)))[1]).toBe(controlRole.id);
    await expect(member.says(`!show grant ${member} ${gone}`)).toBeAnswered('no role');
    await expect(member.says(`!show grant ${member} ${controlRole} ${gone}`)).toBeAnswered('no channel');
  });

  test('two names that fit are both named, unless the rest of the text fits only one', async () => {
    const { member, server, controlRole } = await bot.club();
    const [sam, long] = [await server.join('Sam'), await server.join('Sam Spam')];
    await expect(member.says('!show ban Sam spam')).toBeAnswered('Do you mean', sam.id, long.id);
    expect(await read(member.says('!show ban "Sam" spam'))).toEqual([sam.id, null, 'spam']);
    expect((await read(member.says(`!show grant Sam Spam ${controlRole}`)))[0]).toBe(long.id);
    await server.join('Sam 2 dyas');
    await expect(member.says('!show ban Sam 2 dyas')).toBeAnswered('Do you mean');
    await server.createRole('Night');
    await server.createRole('Night general');
    await expect(member.says(`!show grant ${sam} Night general`)).toBeAnswered('`Night`', '`Night general`');
    await expect(member.says(`!show ban ${sam} ${long} spam`)).toBeAnswered('one at a time');
  });

  test('an attachment that no option takes is named in the answer, or after it', async () => {
    const { member } = await bot.club();
    const picture = { name: 'proof.png', data: 'x' };
    const note = expect.stringContaining('`proof.png` was not used');
    expect((await member.uploads(picture, '!act echo Hi')).replies).toMatchObject([{ content: note }]);
    expect((await member.uploads(picture, '!act silent')).replies).toMatchObject([{ content: note }]);
    const full = 'x'.repeat(1985);
    expect((await member.uploads(picture, `!act echo ${full}`)).replies).toMatchObject([
      { content: full },
      { content: note },
    ]);
  });

  test('a file is downloaded, unless it is over the limit', async () => {
    const { member } = await bot.club();
    expect(await read(member.uploads({ name: 'a.txt', data: 'tea' }, '!show upload'))).toEqual(['tea']);
    expect(await read(member.slash('show upload', { sheet: { name: 'a.txt', data: 'tea' } }))).toEqual(['tea']);
    await expect(member.uploads({ name: 'a.txt', data: 'x'.repeat(1025) }, '!show upload')).toBeAnswered(
      'over the limit',
    );
  });

  test('a sensitive message is deleted, and its text is never repeated', async () => {
    const { member } = await bot.club();
    const good = await member.says('!act secret 1234');
    expect([good.text, good.message.now.deleted]).toEqual(['Removed: true', true]);
    const bad = await member.says('!act secret hunter2');
    expect([bad.text.includes('hunter2'), bad.message.now.deleted]).toEqual([false, true]);
  });
});

test('a space may follow the prefix, unless the message reads as chat', async () => {
  const { member } = await bot.club();
  await expect(member.says('! ping')).toBeAnswered('Pong');
  await expect(member.says('! roll d20')).toBeAnswered('You rolled');
  await expect(member.says('? help roll')).toBeAnswered('Roll dice');
  await expect(member.says('! act echo some words')).toBeAnswered('some words');
  for (const chat of ['? what', '? help me', '! roll with it', '? poll results, anyone?'])
    expect((await member.says(chat)).replies).toEqual([]);
});

test("a fallback alias calls its command, unless another plugin's command has the name", async () => {
  const { admin, member, owner } = await bot.club();
  await expect(member.says('!whois')).toBeAnswered('The probe has this name.');
  expect((await member.says('!help userinfo')).text).not.toContain('whois');
  await expect(admin.says('!help timeout')).toBeAnswered('!mute', 'Also: `!timeout`');
  for (const plugin of ['utility', 'probe']) {
    await expect(owner.says(`!plugins reload ${plugin}`)).toBeAnswered(/reloaded/i);
    await expect(member.says('!whois')).toBeAnswered('The probe has this name.');
  }
});

describe('answers', () => {
  test('ping nobody', async () => {
    const { member, officer, server } = await bot.club();
    await server.botRole.grant('MentionEveryone');
    const words = `@everyone ${officer} ${await server.createRole('Loud', { mentionable: true })}`;
    for (const { reply } of [await member.says(`!act echo ${words}`), await member.slash('act echo', { words })]) {
      expect([reply.content, reply.pings]).toEqual([words, []]);
    }
  });

  test('long text becomes pages that hold every line once, guarded like their command', async () => {
    const { admin, member, officer } = await bot.club();
    const { reply } = await member.says('!act lines 250');
    const pages = [reply.content];
    while (pages.length < 3) pages.push((await member.clicks(reply.now, 'Next'), reply.now.content));
    expect(pages.join('\n').split('\n')).toEqual(Array.from({ length: 250 }, (_, line) => `This is line ${line}.`));
    await admin.says(`!access deny act ${officer}`);
    await expect(officer.clicks(reply.now, 'Previous')).toBeAnsweredPrivately("You can't use");
  });

  test('very long text becomes a file', async () => {
    const { member } = await bot.club();
    expect((await member.slash('act lines', { count: 9000 })).reply.files[0].text.split('\n')).toHaveLength(9000);
  });

  test('an embed becomes text where the bot may not embed', async () => {
    const { member, general, server } = await bot.club();
    await general.overwrite(server.me, { deny: ['EmbedLinks', 'ReadMessageHistory'] });
    expect((await member.says('!help')).reply.content).toContain('What you can use here');
  });

  test('a slow slash command is deferred in time, and its private answer stays private', async () => {
    const { member } = await bot.club();
    const { deferred, replies } = await member.slash('act slow');
    expect(deferred).toBe(true);
    expect(replies.filter(({ text }) => text === 'A secret').map(({ ephemeral }) => ephemeral)).toEqual([true]);
  });

  test('a slash command that says nothing is still answered', async () => {
    const { member } = await bot.club();
    await expect(member.slash('act silent')).toBeAnsweredPrivately('Done.');
  });

  test('a bug shows only its id, and the log has neither token nor address', async () => {
    const { member } = await bot.club();
    for (const { text } of [await member.says('!act crash'), await member.slash('act crash')]) {
      expect(text).not.toContain('internal');
      expect(bot.log).toContain(
        `Error ${/`(\w{8})`/.exec(text)?.[1]} in act crash: Error: an internal detail for [address] with [secret]`,
      );
    }
  });

  test('offloaded work runs in another thread, with its progress and its refusals', async () => {
    const { member, general } = await bot.club();
    await expect(member.says('!act halve 8')).toBeAnswered('Half is 4, worked out elsewhere');
    expect(general.fromBot.filter(({ text, deleted }) => text === 'Halving' && !deleted)).toEqual([]);
    expect((await member.slash('act halve', { number: 6 })).reply.now.text).toContain('Half is 3');
    await expect(member.says('!act halve 7')).toBeAnswered('That is odd.');
  });
});

test('a DM that cannot be answered is no bug', async () => {
  const { member } = await bot.club();
  const logged = bot.log.length;
  member.closesDms(50278);
  const { requests } = await member.dms('!hello');
  expect(requests.map(({ status }) => status).filter((status) => status !== 200)).toHaveLength(1);
  expect(bot.log.slice(logged)).toBe('');
});

test("Discord's own failure is no bug, and the member hears that the change may stand", async () => {
  const { officer } = await bot.club();
  const logged = bot.log.length;
  bot.discord.intercept('POST /channels/*/messages', { status: 503, times: 4 });
  await expect(officer.says('!add tea Milk?')).toBeAnswered('Check whether that took effect');
  await expect(officer.says('tea')).toBeAnswered('Milk?');
  expect(bot.log.slice(logged)).not.toContain('ERROR');
});

test.each([
  ['!hello', 'Hello'],
  ['tea', 'Milk?'],
])('%s, delivered twice, is answered once', async (text, answer) => {
  // With no plugin of its own, this bot keeps no chat in memory.
  const { bot, officer, member, general, server } = await club();
  await officer.says('!add tea Milk?');
  const known = general.fromBot.length;
  const { message } = await member.says(text);
  const data = { ...messageJson(server.world, message!.model), guild_id: server.id };
  await bot.observe('it comes again', () =>
    server.world.dispatch({ name: 'MESSAGE_CREATE', guildId: server.id, data }),
  );
  expect(general.fromBot.slice(known).map(({ content }) => content)).toEqual([expect.stringContaining(answer)]);
});
