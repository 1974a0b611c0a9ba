import { club } from 'porterbot/testing';

test('hello and ping answer in a server and in a DM', async () => {
  const { member } = await club();
  await member.takesNickname('*Star*');
  await expect(member.says('!hello')).toBeAnswered('Hello, \\*Star\\*!');
  await expect(member.dms('!hello')).toBeAnswered('Hello, Member!');
  await expect(member.slash('ping')).toBeAnswered(/took \d+ ms/);
  await expect(member.dms('!ping')).toBeAnswered(/took \d+ ms/);
});

test('roll takes sides or dice', async () => {
  const { member } = await club();
  await expect(member.says('!roll')).toBeAnswered(/^You rolled [1-6]\.$/);
  await expect(member.says('!roll 2')).toBeAnswered(/^You rolled [12]\.$/);
  await expect(member.slash('roll', { dice: '2d6+1' })).toBeAnswered(/^You rolled \d+: \[[1-6], [1-6]\] \+ 1$/);
  await expect(member.says('!roll banana')).toBeAnswered('is not a roll', 'Usage: `!roll [dice]`');
});

describe('say', () => {
  test('is for controllers, and pings nobody', async () => {
    const { officer, member, controlRole } = await club();
    const text = `**Hear** @everyone ${member} ${controlRole}`;
    expect((await officer.says(`!say ${text}`)).replies).toMatchObject([{ content: text, pings: [] }]);
    await expect(member.says('!say boo')).toBeAnswered('only for controllers');
  });

  test('takes \\n for a line break in the slash form alone', async () => {
    const { officer, general } = await club();
    await officer.slash('say', { text: 'One\\nTwo C:\\\\new' });
    expect(general.fromBot.map(({ content }) => content)).toContain('One\nTwo C:\\new');
    expect((await officer.says('!say One\\nTwo')).reply.content).toBe('One\\nTwo');
  });

  test('writes elsewhere only where both could', async () => {
    const { officer, server } = await club();
    const news = await server.createChannel('news');
    await expect(officer.slash('say', { text: 'Doors open', channel: news })).toBeAnsweredPrivately('Said');
    await news.overwrite(server.me, { deny: ['SendMessages'] });
    await expect(officer.says('!say --channel news Again')).toBeAnswered('Give me **Send Messages**');
    await news.overwrite(server.me, {});
    await news.overwrite(officer, { deny: ['SendMessages'] });
    await expect(officer.says('!say --channel news Again')).toBeAnswered("You can't post");
    expect(news.fromBot.map(({ text }) => text)).toEqual(['Doors open']);
  });
});

describe('poll', () => {
  test("is Discord's own, with yes and no by default", async () => {
    const { member } = await club();
    const plain = await member.says('!poll Pizza on Friday?');
    expect(plain.reply.poll).toMatchObject({ question: 'Pizza on Friday?', answers: ['Yes', 'No'], multiple: false });
    const full = await member.says('!poll “Where to eat” Pizza "Thai food" --multiple --duration 2h');
    expect(full.reply.poll).toMatchObject({
      question: 'Where to eat',
      answers: ['Pizza', 'Thai food'],
      multiple: true,
    });
    expect(Math.round((full.reply.poll!.expiresAt - Date.now()) / 3_600_000)).toBe(2);
    const lines = await member.says('!poll Best lunch\npizza --multiple\nthai food');
    expect(lines.reply.poll).toMatchObject({ question: 'Best lunch', answers: ['pizza', 'thai food'], multiple: true });
    const slash = await member.slash('poll', { question: 'Day', options: 'this Friday, next Friday' });
    expect(slash.reply.poll).toMatchObject({ question: 'Day', answers: ['this Friday', 'next Friday'] });
  });

  test('needs the permission of both the member and the bot', async () => {
    const { member, general, server } = await club();
    await general.overwrite(server.me, { deny: ['SendPolls'] });
    await expect(member.says('!poll Tea?')).toBeAnswered('I need **Create Polls**');
    await general.overwrite(member, { deny: ['SendPolls'] });
    await expect(member.says('!poll Tea?')).toBeAnswered('you need the **Create Polls**');
  });
});

test('pressf counts each member once, in a race and across a crash', async () => {
  const { member, officer, admin, bot } = await club();
  const { reply } = await member.says(`!pressf the *old* server of ${admin}`);
  expect(reply).toMatchObject({ text: expect.stringContaining(`the \\*old\\* server of ${admin}`), pings: [] });
  await Promise.all([member.clicks(reply, 'F'), member.clicks(reply, 'F'), officer.clicks(reply, 'F')]);
  expect(reply.now.text).toContain('2 members have paid');
  await bot.restart();
  await expect(member.clicks(reply, 'F')).toBeAnsweredPrivately('already');
  await admin.clicks(reply, 'F');
  expect(reply.now.text).toBe(`${reply.text}\n3 members have paid their respects.`);
});

test('userinfo shows a member, or someone who is none', async () => {
  const { member, officer, controlRole, server } = await club();
  await expect(member.says('!userinfo')).toBeAnswered(member.id, 'Joined', 'None');
  await expect(member.says('!whois')).toBeAnswered(member.id, 'Joined');
  await expect(member.says('!userinfo Officer')).toBeAnswered(officer.id, `${controlRole}`);
  await expect(member.says(`!userinfo ${server.stranger('Far').id}`)).toBeAnswered('Far', 'Not in this server');
});

test('serverinfo counts only the channels that the asker sees', async () => {
  const { member, admin, server } = await club();
  const secret = await server.createChannel('secret');
  await secret.overwrite(server.me, { allow: ['ViewChannel'] });
  await secret.overwrite(server.everyone, { deny: ['ViewChannel'] });
  await expect(member.says('!serverinfo')).toBeAnswered('Chess Club', server.id, 'Members\n5', '1 text');
  await expect(admin.slash('serverinfo')).toBeAnswered('2 text');
  await secret.hideFromBot();
  await expect(admin.slash('serverinfo')).toBeAnswered('1 text', 'hidden from me');
});
