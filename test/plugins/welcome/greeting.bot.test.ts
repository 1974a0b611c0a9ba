import { DAY } from 'porterbot/logic';
import { club, until } from 'porterbot/testing';
import { welcoming } from './welcoming';

describe('the greeting', () => {
  test('fills in the placeholders, and pings the newcomer alone', async () => {
    const { officer, member, server, hall, controlRole } = await welcoming({ name: 'The *Best* {user}' });
    const text = `{USER} joins {server} as no. {count}\\n@everyone ${controlRole} ${member}`;
    const set = await officer.says(`!setwelcome ${hall} ${text}`);
    expect([set.text, set.reply.pings]).toEqual([expect.stringContaining(`${officer} joins`), []]);
    const ada = server.stranger('Ada');
    const { reply } = await ada.joins();
    expect(reply).toMatchObject({
      channelId: hall.id,
      content: `${ada} joins The \\*Best\\* {user} as no. 6\n@everyone ${controlRole} ${member}`,
      pings: [ada.id],
    });
  });

  test('has a default, keeps its text when it moves, and is off until it is set', async () => {
    const { admin, officer, server, general } = await club();
    await expect(server.stranger('Early').joins()).toBeIgnored();
    await expect(officer.slash('setwelcome', { channel: general })).toBeAnswered('Welcome to Chess Club');
    await expect(officer.says('!setwelcome general Ahoy {name}')).toBeAnswered('`{name}` will be posted as typed');
    await expect(officer.says('!welcome dm Hi {@user}')).toBeAnswered('`{@user}` will be posted as typed');
    await officer.says('!welcome off dm');
    const hall = await server.createChannel('hall');
    await officer.says('!setwelcome #hall');
    expect((await server.stranger('Ada').joins()).reply).toMatchObject({ channelId: hall.id, content: 'Ahoy {name}' });
    await expect(admin.says('!config show')).toBeAnswered(`Greeting in ${hall}`);
  });

  test('comes for each join, and never for a bot', async () => {
    const { server, said } = await welcoming();
    const ada = await server.join('Ada');
    await server.join('Robot', { bot: true });
    await ada.takesNickname('Countess');
    await ada.leaves();
    await ada.joins();
    expect(said()).toEqual([`Hello ${ada}`, `Hello ${ada}`]);
  });

  test('a repeated member event neither greets, counts nor gives a role', async () => {
    const { officer, member, server, novice, said } = await welcoming();
    await officer.says('!autorole add Novice');
    const ada = await server.join('Ada');
    await ada.loses(novice);
    await ada.isAnnouncedAgain();
    await officer.isAnnouncedAgain();
    await member.isAnnouncedAgain({ joinedAt: Date.now() - 400 * DAY });
    expect([said(), ada.roles, officer.roles, member.roles]).toEqual([[`Hello ${ada}`], [], ['Committee'], []]);
    await expect(member.slash('stats')).toBeAnswered('6 members', '1 join\n');
  });

  test('names a burst in one message, without those who have left again', async () => {
    const { server, hall } = await welcoming();
    const [a, b, c, gone] = ['A', 'B', 'C', 'Gone'].map((name) => server.stranger(name));
    await Promise.all([a!.joins(), gone!.joins(), b!.joins(), gone!.leaves(), c!.joins()]);
    expect(hall.fromBot.map(({ pings }) => pings.toSorted())).toEqual([[a!.id, b!.id, c!.id]]);
  });

  test('accounts for all of a raid of 150', async () => {
    const { server, hall } = await welcoming();
    await Promise.all(Array.from({ length: 150 }, (_, index) => server.stranger(`Raider ${index}`).joins()));
    const others = (text: string) => Number(/(\d+) other/.exec(text)?.[1] ?? 0);
    expect(hall.fromBot.reduce((total, { pings, text }) => total + pings.length + others(text), 0)).toBe(150);
  });

  test('waits for the end of screening', async () => {
    const { server, said } = await welcoming();
    const ada = await server.join('Ada', { pending: true });
    expect(said()).toEqual([]);
    await expect(ada.passesScreening()).toBeAnswered(`Hello ${ada}`);
  });

  test('can wait for a role, and comes once', async () => {
    const { officer, member, server, novice, said } = await welcoming();
    await expect(officer.says('!welcome after Novice')).toBeAnswered(`once they have ${novice}`);
    const ada = await server.join('Ada');
    expect(said()).toEqual([]);
    await ada.gets(novice);
    await ada.loses(novice);
    await ada.gets(novice);
    await member.says('I have been here all along');
    await member.gets(novice);
    expect(said()).toEqual([`Hello ${ada}`, `Hello ${member}`]);
    await expect(officer.says('!welcome after')).toBeAnswered('when they join');
    await expect(server.stranger('Bo').joins()).toBeAnswered('Hello');
  });

  test('outlasts an outage, and is posted once though the answers are lost', async () => {
    const { server, hall, bot, said } = await welcoming();
    bot.discord.intercept(`POST /channels/${hall.id}/messages`, { status: 502, applied: true, times: 4 });
    const ada = await server.join('Ada');
    await until(() => bot.requests.filter(({ path }) => path.endsWith(`${hall.id}/messages`)).length > 4);
    await bot.settle();
    expect(said()).toEqual([`Hello ${ada}`]);
  });
});

describe('the DM and the farewell', () => {
  test('the DM reaches those who take DMs, and the others are greeted all the same', async () => {
    const { officer, server, said, notices } = await welcoming();
    await expect(officer.says('!welcome dm off')).toBeAnswered('welcome off dm');
    await officer.says('!welcome dm Read the rules of {server}.');
    const [ada, bo] = [server.stranger('Ada'), server.stranger('Bo')];
    bo.closesDms();
    await Promise.all([ada.joins(), bo.joins()]);
    expect(ada.dm.fromBot.map(({ text }) => text)).toEqual(['Read the rules of Chess Club.']);
    expect([said(), notices()]).toEqual([[expect.stringContaining(`${bo}`)], []]);
  });

  test('nobody gets a farewell who never got as far as a greeting', async () => {
    const { officer, server, hall } = await welcoming();
    await officer.says(`!welcome farewell ${hall}`);
    await expect((await server.join('Unscreened', { pending: true })).leaves()).toBeIgnored();
    await officer.says('!welcome after Novice');
    await expect((await server.join('Unverified')).leaves()).toBeIgnored();
  });

  test('nor does anyone who was banned or kicked', async () => {
    const { admin, officer, member, owner, hall, said } = await welcoming();
    await officer.says(`!welcome farewell ${hall}`);
    await admin.says(`!ban ${member} slurs`);
    await admin.kicks(owner);
    await officer.leaves();
    expect([member.isBanned, owner.isMember, said()]).toEqual([true, false, ['Goodbye, **Officer**.']]);
  });

  test('welcome test sends all three, and welcome off ends one or all', async () => {
    const { officer, server, hall, said } = await welcoming();
    await officer.says('!welcome dm Psst');
    await officer.says(`!welcome farewell ${hall}`);
    await expect(officer.says('!welcome test')).toBeAnswered('posted the greeting', 'the DM', 'posted the farewell');
    expect(said()).toEqual([`Hello ${officer}`, 'Goodbye, **Officer**.']);
    expect(officer.dm.fromBot.map(({ text }) => text)).toEqual(['Psst']);

    await officer.slash('welcome off', { part: 'greeting' });
    const ada = server.stranger('Ada');
    expect((await ada.joins()).heard.map(({ text }) => text)).toEqual(['Psst']);
    await officer.says('!welcome off');
    await expect(ada.leaves()).toBeIgnored();
    await expect(ada.joins()).toBeIgnored();
    await expect(officer.says('!welcome test')).toBeAnswered('Nothing is set up');
  });
});

describe('what stands in the way', () => {
  test('members set nothing, and a controller no channel that is closed to them', async () => {
    const { member, officer, server, general, controlRole, hall } = await welcoming();
    for (const line of [`setwelcome ${general}`, 'welcome off', 'welcome test', 'autorole add Novice']) {
      await expect(member.says(`!${line}`)).toBeAnswered(/control/i);
    }
    await general.overwrite(controlRole, { deny: ['SendMessages'] });
    await expect(officer.in(hall).says(`!setwelcome ${general}`)).toBeAnswered("You can't post");
    await expect(officer.in(hall).says(`!welcome farewell ${general}`)).toBeAnswered("You can't post");
    await expect(officer.in(hall).says(`!setwelcome ${hall} ${'x'.repeat(1501)}`)).toBeAnswered('1,500');
    const ada = server.stranger('Ada');
    expect((await ada.joins()).reply).toMatchObject({ channelId: hall.id, content: `Hello ${ada}` });
  });

  test('a controller neither tries, reads nor changes what is posted where they have no access', async () => {
    const { admin, officer, general, controlRole, hall, said } = await welcoming();
    await admin.says(`!welcome farewell ${hall} So long`);
    await hall.overwrite(controlRole, { deny: ['ViewChannel'] });
    for (const line of [
      'welcome test',
      'welcome off',
      'welcome after Novice',
      `setwelcome ${general}`,
      `welcome farewell ${general}`,
    ]) {
      await expect(officer.says(`!${line}`)).toBeAnswered("You can't post");
    }
    for (const line of ['welcome show', 'config show']) {
      expect((await officer.says(`!${line}`)).text).not.toMatch(/Hello|So long/);
    }
    await expect(officer.says('!welcome off dm')).toBeAnswered('The DM is off');
    await expect(admin.says('!welcome show')).toBeAnswered(`${hall}: \`Hello {user}\``, 'So long');
    expect(said()).toEqual([]);
  });

  test('a closed channel gives a warning and one notice, and stays set', async () => {
    const { admin, officer, server, hall, notices } = await welcoming();
    await hall.overwrite(server.me, { deny: ['SendMessages'] });
    await expect(officer.says(`!setwelcome ${hall}`)).toBeAnswered("can't post there yet", 'Send Messages');
    await server.join('Ada');
    await server.join('Bo');
    await expect(officer.says('!welcome test')).toBeAnswered('could not post the greeting');
    expect(notices()).toEqual([expect.stringMatching(/could not post the greeting.*Send Messages/)]);
    expect((await admin.slash('doctor')).text).toMatch(/welcome channel.*Send Messages/);
    await hall.overwrite(server.me, {});
    await expect(server.stranger('Cy').joins()).toBeAnswered('Hello');
  });

  test('a deleted channel gives one notice', async () => {
    const { server, hall, notices } = await welcoming();
    await hall.delete();
    await expect(server.stranger('Ada').joins()).toBeIgnored();
    expect(notices()).toEqual([expect.stringMatching(/hall.*was deleted.*welcome/)]);
  });

  test('nothing happens while the plugin is off', async () => {
    const { admin, server } = await welcoming();
    await admin.says('!plugins disable welcome');
    await expect(server.stranger('Ada').joins()).toBeIgnored();
  });
});

describe('the introduction', () => {
  test('names set-up steps that exist', async () => {
    const { arrival, general, admin } = await club();
    expect(arrival.heard).toMatchObject([{ channelId: general.id, pings: [] }]);
    const commands = [...arrival.text.matchAll(/`!([a-z -]+?)(?: <\w+>)?`/g)].map(([, words]) => words);
    expect(commands).toEqual(expect.arrayContaining(['setup', 'help']));
    for (const command of commands) await expect(admin.says(`!help ${command}`)).toBeAnswered(`!${command}`);
  });

  test('goes to the first channel where the bot can write, or else to the owner', async () => {
    const { server, general, admin } = await club();
    await server.removeBot();
    await general.overwrite(server.everyone, { deny: ['SendMessages'] });
    await server.addBot();
    expect(admin.dm.fromBot.at(-1)?.text).toMatch(/can't write in any channel[^]*`!setup`/);

    await server.removeBot();
    await server.createChannel('voice', { type: 'GuildVoice' });
    await server.createChannel('filed', { parent: await server.createChannel('More', { type: 'GuildCategory' }) });
    const lobby = await server.createChannel('lobby');
    await server.createChannel('last');
    expect((await server.addBot()).heard).toMatchObject([{ channelId: lobby.id }]);
  });
});

test.each(['say Hi --channel', 'setwelcome', 'rolemenu create Games Chess --channel'])(
  '`%s` takes no private thread that the asker is not in',
  async (words) => {
    const { server, general, officer, controlRole } = await club();
    await controlRole.moveAbove(await server.createRole('Chess'));
    const thread = await general.createThread('secret', { private: true, members: [server.me] });
    await expect(officer.says(`!${words} ${thread}`)).toBeAnswered('I found no channel');
    expect(thread.fromBot).toEqual([]);
  },
);
