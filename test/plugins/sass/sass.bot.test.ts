import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testBot, until } from 'porterbot/testing';
import { STALE_AFTER } from '../../../src/plugins/sass/send-queue';
import { ConsoleClient } from '../../console/client';
import { open } from '../../console/press';
import { sql } from '../../faults/database';
import { PNG } from './bank-of';

const bot = testBot();

describe('editing', () => {
  test('a control role teaches one reply and removes another, and both outlast kill -9', async () => {
    const { officer, member } = await bot.club();
    await expect(officer.says('?add "web chall" "Have you checked robots.txt?"')).toBeAnswered('Added');
    expect((await member.says('stuck on a WEB  chall')).text).toBe('Have you checked robots.txt?');
    await officer.says('?add tea Milk?');
    await expect(officer.says('?deleteK tea')).toBeAnswered('Removed');
    await officer.says('?cc add room B12');
    await officer.uploads({ name: 'a.png', data: PNG }, '?sass match regex ca+t');
    for (const keyword of ['older', 'newer']) await officer.says(`?add ${keyword} {user}: ssh {server}`);
    // As it is for a reply from when `{user}` was the only placeholder.
    await sql(bot, "UPDATE sass_response SET hasPlaceholders = NULL WHERE keyword = 'older'");
    await bot.restart();
    expect((await member.says('newer')).text).not.toContain('{server}');
    expect((await member.says('older')).text).toBe(`${member}: ssh {server}`);
    await officer.says('?sass set mode whole older');
    expect((await member.says('older')).text).toBe(`${member}: ssh {server}`);
    const file = { name: 'a.csv', data: 'keyword,reply\nhost,{server}' };
    await expect(officer.uploads(file, '?sass import')).toBeAnswered('I fill in placeholders');
    await expect(member.says('?room')).toBeAnswered('B12');
    expect((await member.says('caat')).reply?.files[0]?.data).toEqual(PNG);
    await expect(member.says('tea')).toBeIgnored();
    await expect(member.says('web chall!')).toBeAnswered('robots.txt');
    await expect(member.says('web challenge')).toBeIgnored();
  });

  test('a member may list and test, and change nothing', async () => {
    const { officer, member } = await bot.club();
    await officer.slash('sass add', { keyword: 'tea', reply: 'Milk?' });
    for (const command of ['add a b', 'deleteK tea', 'deleteR tea Milk?', 'sass set chance 0', 'sass export']) {
      await expect(member.says(`?${command}`)).toBeAnswered('only for controllers');
    }
    await expect(member.says('?list')).toBeAnswered('1 keyword', '**tea** → Milk?');
    await expect(member.says('?sass test tea')).toBeAnswered('**tea** would fire: Milk?');
  });

  test("one server's keywords are unknown in another", async () => {
    const [ours, theirs] = [await bot.club(), await bot.club()];
    await ours.officer.says('?add tea Milk?');
    await expect(theirs.member.says('tea')).toBeIgnored();
    await expect(theirs.officer.says('?deleteK tea')).toBeAnswered('No keyword');
    expect((await theirs.officer.autocompletes('sass remove', { keyword: 't' })).choices).toEqual([]);
    expect((await ours.officer.autocompletes('sass remove', { keyword: 't' })).choices).toMatchObject([
      { value: 'tea' },
    ]);
  });

  test('replies go one by one, or with their keyword', async () => {
    const { officer, member } = await bot.club();
    for (const reply of ['One', 'Two', 'Three']) await officer.says(`?add “web chall “ ${reply}`);
    await expect(officer.says('?add "Web Chall" One')).toBeAnswered('already');
    await expect(officer.says('?deleteR "web chall"')).toBeAnswered('Name the reply');
    await expect(officer.says('?deleteR "web chall" Four')).toBeAnswered('no such reply');
    await officer.says('?deleteR "web chall" One');
    await expect(officer.says('?list web chall')).toBeAnswered('`#2` Three');
    await officer.says('?sass remove "web chall" #2');
    await expect(member.says('web chall')).toBeAnswered('Two');
    await expect(officer.says('?deleteK web chall')).toBeAnswered('Removed');
    await expect(member.says('web chall')).toBeIgnored();
  });

  test('in a slash command, `\\n` is a line break', async () => {
    const { officer, member } = await bot.club();
    await officer.slash('sass add', { keyword: 'days', reply: 'Mon\\nTue' });
    expect((await member.says('days')).text).toBe('Mon\nTue');
    await expect(officer.slash('sass remove', { keyword: 'days', reply: 'Mon\\nTue' })).toBeAnswered('Removed');
  });

  test('the same reply added twice at once is stored once', async () => {
    const { officer, admin } = await bot.club();
    await Promise.all([officer.says('?add tea Milk?'), admin.says('?add TEA Milk?')]);
    await expect(officer.says('?sass export')).toBeAnswered('1 keyword, with 1 response.');
  });

  test("an emoji's name is refused with a hint", async () => {
    const { officer } = await bot.club();
    await expect(officer.says('?add :fire: Hot')).toBeAnswered('the emoji itself');
  });

  test('a long list comes in pages', async () => {
    const { officer, member } = await bot.club();
    const rows = Array.from({ length: 30 }, (_, at) => `word${at + 10},${'*'.repeat(200)}`);
    await officer.uploads({ name: 'a.csv', data: ['keyword,reply', ...rows].join('\n') }, '?sass import');
    const list = await member.says('?list');
    expect(list.text).toMatch(/30 keywords[^]*word10/);
    await expect(member.clicks(list, 'Next')).toBeAnswered('word25');
    await expect(member.says('?list word3')).toBeAnswered('10 keywords');
  });
});

describe('answering', () => {
  test('a reply is sent as written, and pings only the author', async () => {
    const { officer, member, controlRole, admin } = await bot.club();
    await officer.says(`?add hello **Hi** {user}, @everyone ${controlRole} ${admin}`);
    const { reply } = await member.says('hello');
    expect(reply.content).toBe(`**Hi** ${member}, @everyone ${controlRole} ${admin}`);
    expect(reply.pings).toEqual([member.id]);
  });

  test('several keywords get one reply and all reactions', async () => {
    const { officer, member, server } = await bot.club();
    const wave = await server.createEmoji('wave', { animated: true });
    for (const command of ['add a A', 'add b B', 'sass react a ❤', 'sass react b 🍕', `sass react c ${wave}`]) {
      await officer.says(`?${command}`);
    }
    const outcome = await member.says('a b c');
    expect(outcome.text).toMatch(/^[AB]$/);
    expect(outcome.reactions).toEqual(['❤️', '🍕', String(wave)]);
  });

  test('an emoji that is gone spoils no other reaction, and admins are told', async () => {
    const { officer, member } = await bot.club();
    await officer.says('?sass react hot <:gone:123456789012345678>');
    await officer.says('?sass react hot 🔥');
    const outcome = await member.says('hot');
    expect(outcome.reactions).toEqual(['🔥']);
    expect(outcome.dms[0]!.text).toContain('sass list 123456789012345678');
    await expect(officer.says('?sass list 123456789012345678')).toBeAnswered('**hot**');
  });

  test('admins are told of a reply that Discord blocks', async () => {
    const { officer, member } = await bot.club();
    await officer.says('?add prize blocked.example');
    const lift = bot.discord.blockContent('blocked.example', 240000);
    const { heard } = await member.says('prize').finally(lift);
    expect(heard.map(({ text }) => text)).toEqual([expect.stringContaining('Discord blocks')]);
  });

  test('commands, bots, webhooks, edits and DMs never trigger', async () => {
    const { officer, member, server, general } = await bot.club();
    await officer.says('?add tea "More tea?"');
    await expect(member.says('!unknown tea')).toBeIgnored();
    expect((await member.says('?list tea')).replies).toHaveLength(1);
    await expect((await server.join('Robot', { bot: true })).says('tea')).toBeIgnored();
    await expect(general.webhookSays('tea')).toBeIgnored();
    await expect(member.edits(await member.says('coffee'), 'tea')).toBeIgnored();
    await expect(member.dms('tea')).toBeIgnored();
  });

  test('where the bot may not write, it does not try', async () => {
    const { officer, member, server, general } = await bot.club();
    await officer.says('?add tea Milk?');
    await general.overwrite(server.me, { deny: ['SendMessages'] });
    expect((await member.says('tea')).requests).toEqual([]);
  });

  test('replies that went stale behind a rate limit are dropped', async () => {
    const { officer, member, general } = await bot.club();
    await officer.says('?add tea Milk?');
    bot.discord.intercept(`POST /channels/${general.id}/messages`, { delay: STALE_AFTER + 1000, times: 1 });
    await Promise.all(Array.from({ length: 30 }, () => member.says('tea')));
    expect(general.fromBot.filter(({ text }) => text === 'Milk?')).toHaveLength(1);
    await expect(member.says('tea')).toBeAnswered('Milk?');
  });

  test('a member can opt out, and that is part of their data', async () => {
    const { officer, member } = await bot.club();
    await officer.says('?add tea Milk?');
    await member.says('?sass optout');
    await expect(member.says('tea')).toBeIgnored();
    await expect(officer.says('tea')).toBeAnswered('Milk?');
    expect((await member.slash('privacy export')).reply.files[0]!.text).toContain('optedOut');
    await member.slash('privacy delete');
    await expect(member.says('tea')).toBeAnswered('Milk?');
  });

  test('the shared bank is for owners to edit, and for servers to switch on', async () => {
    const [here, there] = [await bot.club(), await bot.club()];
    await expect(here.admin.says('?sass shared add vim No')).toBeAnswered('owners');
    await here.owner.says('?sass shared add vim "Try :q"');
    await expect(there.member.says('vim')).toBeIgnored();
    await there.officer.says('?sass set shared on');
    await expect(there.member.says('vim')).toBeAnswered('Try :q');
    await expect(there.officer.says('?deleteK vim')).toBeAnswered('shared keyword');
    await there.officer.says('?add vim Ours');
    await expect(there.member.says('?list')).toBeAnswered('1 keyword', 'Ours');
    await expect(there.member.says('vim')).toBeAnswered('Ours');
  });
});

describe('modes', () => {
  test('a keyword matches in the mode that it is taught, and gives its reply the arguments', async () => {
    const { officer, member } = await bot.club();
    await expect(officer.says('?sass match start thanks Thank you, {args}!')).toBeAnswered('start of a message');
    await expect(officer.says('?sass match regex `bug #(\\d+)` No')).toBeAnswered('in "quotes"');
    await officer.says('?sass match regex "`bug #(\\d+)`" https://example.org/{1}');
    await officer.slash('sass add', { keyword: 'hi', reply: 'Hello', mode: 'whole' });
    await officer.says('?sass react pizz 🍕 --mode part');
    expect((await member.says('THANKS, *Sam*')).text).toBe('Thank you, \\*Sam\\*!');
    expect((await member.says('see Bug #12')).text).toBe('https://example.org/12');
    await expect(member.says('Hi')).toBeAnswered('Hello');
    await expect(member.says('hi all')).toBeIgnored();
    await expect(member.says('?sass test hi all')).toBeAnswered('is not all of the message');
    await expect(member.says('pizzeria')).toBeReactedWith('🍕');
    await expect(officer.says('?sass match regex (a)\\1 Twice')).toBeAnswered('refers back to a group');
  });

  test('a keyword keeps its replies and rules in a new mode, and two that are spelt alike are told apart', async () => {
    const { officer, member } = await bot.club();
    await officer.says('?add mac One');
    await officer.says('?sass set cooldown 1h mac');
    await expect(officer.says('?sass set mode part mac')).toBeAnswered('any part');
    await expect(officer.says('?add mac One')).toBeAnswered('already');
    await expect(member.says('machine')).toBeAnswered('One');
    await expect(member.says('machine')).toBeIgnored();
    await officer.says('?sass match whole mac Two');
    await expect(officer.says('?sass remove mac')).toBeAnswered('`whole:mac` or `part:mac`');
    await officer.says('?sass remove part:mac');
    await expect(member.says('?list')).toBeAnswered('1 keyword', '**mac** (whole message) → Two');
  });

  test('a reply keeps its image, also through an export, until the last reply that carries it goes', async () => {
    const [{ officer, member }, other] = [await bot.club(), await bot.club()];
    for (const keyword of ['cat', 'dog']) await officer.uploads({ name: 'a.txt', data: PNG }, `?add ${keyword} Look`);
    const noImage = { name: 'a.png', data: 'text' };
    await expect(officer.uploads(noImage, '?add fox')).toBeAnswered('none of them');
    await expect(officer.uploads(noImage, '?add fox Look')).toBeAnswered('Added', 'did not keep the attachment');
    expect((await member.says('fox')).reply).toMatchObject({ content: 'Look', files: [] });
    await officer.says('?sass remove dog');
    expect((await member.says('cat')).reply).toMatchObject({
      content: 'Look',
      files: [{ name: 'image.png', data: PNG }],
    });
    await expect(officer.says('?sass export')).toBeAnswered('holds no images');
    const { name, data } = (await officer.says('?sass export json')).reply!.files[0]!;
    await other.officer.uploads({ name, data }, '?sass import');
    await officer.says('?sass remove cat');
    expect((await other.member.says('cat')).reply?.files[0]?.data).toEqual(PNG);
    await other.general.overwrite(other.server.me, { deny: ['AttachFiles'] });
    expect((await other.member.says('cat')).reply).toMatchObject({ content: 'Look', files: [] });
  });
});

describe("a server's own commands", () => {
  test('one fires only after a prefix or through `/cc run`, and only in its server', async () => {
    const [{ officer, member, server }, other] = [await bot.club(), await bot.club()];
    await expect(member.says('?cc add room B12')).toBeAnswered('only for controllers');
    await officer.slash('cc add', { name: '!Room', reply: 'B12, {user}' });
    for (const call of ['?room', '++ROOM now', `${server.me} room`, '?cc run room']) {
      expect((await member.says(call)).reply).toMatchObject({ content: `B12, ${member}`, pings: [member.id] });
    }
    await expect(member.slash('cc run', { name: 'room' })).toBeAnswered('B12');
    await expect(member.says('room')).toBeIgnored();
    await expect(other.member.says('?room')).toBeIgnored();
    await expect(member.says('?cc list')).toBeAnswered('`!room` · B12');
    await expect(member.says('?help room')).toBeAnswered('`?room` · B12');
    await expect(officer.says('?cc remove room')).toBeAnswered('Removed');
    await expect(member.says('?room')).toBeIgnored();
    await expect(member.slash('cc run', { name: 'room' })).toBeAnswered('no command of its own');
  });

  test('none shadows a real command, also when a file brings it', async () => {
    const { officer, member } = await bot.club();
    for (const name of ['ping', 'deleteK'])
      await expect(officer.says(`?cc add ${name} No`)).toBeAnswered('my own commands');
    await officer.uploads({ name: 'a.csv', data: 'keyword,reply,mode\nping,Shadow,command' }, '?sass import');
    expect((await member.says('?ping')).text).not.toContain('Shadow');
    await expect(member.says('?cc list')).toBeAnswered('`!cc run ping`');
  });

  test('arguments stay text, ping nobody, and are screened', async () => {
    const { admin, officer, member, controlRole } = await bot.club();
    await officer.says('?cc add thank Thank you, {1+}!');
    await officer.says('?cc add glue {1}{2}');
    await expect(member.says('?thank')).toBeAnswered('Usage: `?thank <word 1>`');
    const { reply } = await member.says(`?thank ${officer} ${controlRole} @everyone --force **a**`);
    expect(reply).toMatchObject({ pings: [], content: expect.stringContaining('--force \\*\\*a\\*\\*') });
    await expect(member.says(`?thank ${'a'.repeat(1990)}`)).toBeAnswered('too long');
    await admin.says('?automod words add frobnik');
    await admin.says('?automod on');
    await expect(member.slash('cc run', { name: 'thank', text: 'frobnik' })).toBeAnswered("I won't post that");
    await expect(member.says('?glue frob nik')).toBeAnswered("I won't post that");
  });

  test('access rules cover each of them and all of them, in every form, and outlast the command', async () => {
    const { admin, officer, member, general } = await bot.club();
    for (const name of ['room', 'wifi']) await officer.says(`?cc add ${name} Secret ${name}`);
    await expect(admin.says('?access deny wifi @everyone')).toBeAnswered('`cc run wifi`');
    for (const call of [member.says('?wifi'), member.says('?cc run wifi'), member.slash('cc run', { name: 'WIFI' })]) {
      await expect(call).toBeAnswered("You can't use `cc run wifi`");
    }
    expect((await member.says('?cc list')).text).not.toContain('wifi');
    await expect(member.says('?cc list wifi')).toBeAnswered('no such command');
    expect((await member.says('?list')).text).not.toContain('wifi');
    await expect(admin.says(`?access why ${member} room`)).toBeAnswered('may use');
    await admin.says(`?access deny cc run ${general}`);
    await expect(member.says('?room')).toBeAnswered('in this channel');
    await officer.says('?cc remove wifi');
    await expect(admin.says('?access clear cc run wifi')).toBeAnswered('Cleared');
  });

  test("an alias runs its command with the caller's own rights, and only an admin makes one", async () => {
    const { admin, officer, member, server } = await bot.club();
    const victim = await server.join('Victim');
    await expect(officer.says('?cc alias boot kick {1} Off topic')).toBeAnswered("You can't use");
    await expect(admin.says('?cc alias boot sass shared add a b')).toBeAnswered('can have no alias');
    await expect(admin.says('?cc alias boot boot')).toBeAnswered('none of my commands');
    await expect(admin.says('?cc alias boot !kick {1} Off topic')).toBeAnswered('now runs');
    await expect(officer.says('?cc add boot No')).toBeAnswered('is an alias');
    await expect(member.says(`?boot ${victim}`)).toBeAnswered("You can't use `kick`");
    await expect(admin.slash('cc run', { name: 'boot', text: victim.id })).toBeAnswered('only after a prefix');
    expect(victim.isMember).toBe(true);
    await admin.says(`?boot ${victim}`);
    expect(victim.isMember).toBe(false);
    await expect(admin.says('?case 1')).toBeAnswered('Off topic');
    await admin.says('?cc alias loop cc run loop');
    await expect(admin.says('?loop')).toBeAnswered('cannot run another alias');
    await expect(officer.says('?cc remove boot')).toBeAnswered('Removed the alias');
  });
});

describe('sass set', () => {
  test('a cooldown holds a keyword back, and `sass test` says so', async () => {
    const { officer, member } = await bot.club();
    await officer.says('?add "green tea" Milk?');
    await expect(officer.says('?sass set cooldown 1 hour green tea')).toBeAnswered('**green tea**: cooldown 1 hour');
    await member.says('?sass test green tea');
    await expect(member.says('green tea')).toBeAnswered('Milk?');
    await expect(member.says('green tea')).toBeIgnored();
    await expect(member.says('?sass test green tea')).toBeAnswered('its cooldown ends');
    await officer.says('?sass set default green tea');
    await expect(member.says('green tea')).toBeAnswered('Milk?');
  });

  test("a keyword's chance replaces the server's, and goes with the keyword", async () => {
    const { officer, member } = await bot.club();
    for (const command of ['add a A', 'add b B', 'sass set chance 0%', 'sass set chance 100 b']) {
      await officer.says(`?${command}`);
    }
    await expect(member.says('a')).toBeIgnored();
    await expect(member.says('a b')).toBeAnswered('B');
    await officer.says('?deleteK b');
    await officer.says('?add b B');
    await expect(member.says('b')).toBeIgnored();
  });

  test('an ignored channel covers its threads', async () => {
    const { officer, member, server } = await bot.club();
    const serious = await server.createChannel('serious');
    const thread = await serious.createThread('budget');
    await officer.says('?add tea Milk?');
    await officer.says(`?sass set ignore ${serious}`);
    await expect(member.in(thread).says('tea')).toBeIgnored();
    await expect(member.in(serious).says('?sass test tea')).toBeAnswered(`stays out of ${serious}`);
    await expect(member.says('tea')).toBeAnswered('Milk?');
    await officer.says('?sass set unignore serious');
    await expect(member.in(thread).says('tea')).toBeAnswered('Milk?');
  });

  test('an ignored forum covers its posts', async () => {
    const { officer, member, server } = await bot.club();
    const forum = await server.createChannel('support', { type: 'GuildForum' });
    await officer.says('?add tea Milk?');
    await officer.says(`?sass set ignore ${forum}`);
    await expect(member.in(await forum.createThread('A question')).says('tea')).toBeIgnored();
  });

  test('a keyword that starts with a prefix gets a warning, and `sass test` agrees with the chat', async () => {
    const { officer, member } = await bot.club();
    await expect(officer.says('?add !rules "Be kind"')).toBeAnswered('starts with a prefix');
    await expect(member.says('!rules')).toBeIgnored();
    await expect(member.says('?sass test !rules')).toBeAnswered('No keyword would fire');
    await expect(member.says('see !rules')).toBeAnswered('Be kind');
  });

  test('`sass test` explains a near miss', async () => {
    const { officer } = await bot.club();
    await officer.says('?add tea Milk?');
    await expect(officer.says('?sass test our team')).toBeAnswered('part of a longer word');
    await expect(officer.says('?sass test see `tea`')).toBeAnswered('inside a link, code');
  });
});

describe('files', () => {
  test('an import is all or nothing, and adds nothing when repeated', async () => {
    const { officer, member } = await bot.club();
    const upload = (data: string) => officer.uploads({ name: 'keywords.csv', data }, '?sass import');
    await expect(upload('keyword,reply\ntea,Milk?\n,Oops')).toBeAnswered('Nothing was imported', 'row 3');
    await expect(member.says('tea')).toBeIgnored();
    await expect(upload('keyword,reply\ntea,Milk?')).toBeAnswered('Imported 1 reply.');
    await expect(upload('keyword,reply\nTea,Milk?')).toBeAnswered('Imported 0 replies. Skipped 1 duplicate.');
    await expect(member.says('tea')).toBeAnswered('Milk?');
  });

  test.each(['csv', 'json'])('an export as %s carries a bank to another server', async (format) => {
    const [from, to] = [await bot.club(), await bot.club()];
    for (const command of ['add +1 =1+1', 'add 👌 a', 'add 🍕 A', 'add 🍕 a', 'sass react 🍕 🔥']) {
      await from.officer.says(`?${command}`);
    }
    const [file] = (await from.officer.says(`?sass export ${format}`)).reply.files;
    await expect(to.officer.slash('sass import', { file: file! })).toBeAnswered('4 replies and 1 reaction');
    expect((await bot.cli(['sass', 'export', '--guild', to.server.id, '--format', format])).stdout).toBe(file!.text);
  });

  test('a running bot notices an import from the command line', async () => {
    const { officer, member, server } = await bot.club();
    await officer.says('?add coffee Sugar?');
    const path = join(bot.dataDir, '..', 'keywords.json');
    writeFileSync(path, JSON.stringify(Object.fromEntries(Array.from({ length: 2500 }, (_, n) => [`w${n}`, `R${n}`]))));
    expect(await bot.cli(['sass', 'import', path, '--guild', server.id])).toMatchObject({
      status: 0,
      stdout: 'Imported 2,500 replies.\n',
    });
    await until(async () => (await member.says('w2499')).text === 'R2499');
    await expect(member.says('coffee')).toBeAnswered('Sugar?');
  });

  test('a file that cannot be read is refused with status 2', async () => {
    expect(await bot.cli(['sass', 'import', '/nowhere.csv', '--guild', '1'])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/Cannot read .*does not exist/),
    });
  });
});

describe('the console', () => {
  const [KEYWORDS, COMMANDS] = ['sass.0', 'sass.1'];

  test('keywords are added, imported, searched, tried, edited and removed', async () => {
    const { officer, member } = await bot.club();
    const client = await new ConsoleClient(bot.url).signIn(officer);
    const list = await open(client, KEYWORDS);
    await list.press('Add a keyword', { keyword: 'tea', mode: 'whole', text: 'Milk?' }, { name: 'a.png', data: PNG });
    const file = { name: 'a.csv', data: 'keyword,reply\ngreen tea,No milk\ncoffee,Not tea\ncake,Yes' };
    expect((await list.press('Import', {}, file)).message).toBe('Imported 3 replies.');
    const { rows } = await open(client, KEYWORDS, { q: 'TEA' });
    expect(rows.map(([name]: any) => name.link)).toEqual(['tea', 'coffee', 'green tea']);
    expect((await list.call({ action: 'try', values: { message: 'Tea' } })).text).toContain('would fire: Milk?');

    const tea = await open(client, KEYWORDS, { keyword: rows[0][0].query.keyword });
    expect(await tea.press('Edit', { text: 'Lemon?' })).toMatchObject({ status: 200 });
    expect((await tea.press('Edit', { text: 'Stale' })).text).toContain('meanwhile');
    expect((await member.says('tea')).reply).toMatchObject({ content: 'Lemon?', files: [{ data: PNG }] });

    const cake = await open(client, KEYWORDS, { q: 'cake' });
    await officer.says('?add cake Also');
    expect(await cake.press('Remove')).toMatchObject({ status: 412 });
    await (await open(client, KEYWORDS, { q: 'cake' })).press('Remove');
    await expect(member.says('cake')).toBeIgnored();
  });

  test('each action is judged as its command is', async () => {
    const { admin, officer, member } = await bot.club();
    const client = await new ConsoleClient(bot.url).signIn(officer);
    const commands = await open(client, COMMANDS);
    expect((await commands.press('Add a command', { keyword: 'ping', text: 'No' })).text).toContain('my own commands');
    await commands.press('Add a command', { keyword: 'room', text: 'B12' });
    await officer.says('?add tea Milk?');
    const [tea, room] = [await open(client, KEYWORDS, { keyword: 'tea' }), await open(client, COMMANDS)];
    const removal = room.blocks[0].rows[0].buttons.at(-1);
    for (const denied of ['cc', 'sass remove']) await admin.says(`?access deny ${denied} ${officer}`);
    expect((await tea.press('Edit', { text: 'No' })).text).toContain("can't use `sass remove`");
    expect(await tea.press('Remove')).toMatchObject({ status: 403 });
    expect(await client.sectionsOf('Keywords')).toEqual([KEYWORDS]);

    await admin.says('?access clear sass remove');
    expect((await open(client, KEYWORDS, { keyword: 'COMMAND:room', mode: 'command' })).text).not.toContain('B12');
    expect((await tea.call({ action: 'remove', values: removal.values, basedOn: removal.basedOn })).status).not.toBe(
      200,
    );
    expect((await tea.call({ action: 'add', values: { keyword: 'a', mode: 'command', text: 'b' } })).status).not.toBe(
      200,
    );
    await expect(member.says('?room')).toBeAnswered('B12');
  });
});
