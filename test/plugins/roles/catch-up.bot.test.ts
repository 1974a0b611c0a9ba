import { club, until } from 'porterbot/testing';
import { withMenu, withRules } from './posted-rules';

jest.setTimeout(180_000);

test('a reaction that a broken connection lost is made up for', async () => {
  const { member, bot, rules, bind } = await withRules();
  await bind('🍎 Red');
  bot.discord.gateway.drop(false);
  await member.reacts(rules, '🍎');
  await until(() => member.roles.includes('Red'));
});

test('a reaction that is removed during the catch-up gives no role', async () => {
  const { member, server, bot, rules, bind } = await withRules();
  await member.reacts(rules, '🍎');
  let release = () => {};
  const delay = new Promise<void>((resolve) => (release = resolve));
  bot.discord.intercept(`GET /guilds/${server.id}/members`, { delay, times: 1 });
  const asked = (method: string, end: string) =>
    until(() => bot.requests.some((request) => request.method === method && request.path.includes(end)));
  const bound = bind('🍎 Red');
  await asked('GET', `${server.id}/members`);
  const removed = member.unreacts(rules, '🍎');
  await asked('DELETE', `${member.id}/roles`);
  release();
  await Promise.all([bound, removed]);
  expect(member.roles).toEqual([]);
});

describe('across a restart', () => {
  const scenarios: AsyncGenerator<'kill' | 'start'>[] = [];

  /** A test in its own server, which yields where the bot is killed and where it is started. All share one restart. */
  function testAcrossRestart(name: string, scenario: () => AsyncGenerator<'kill' | 'start'>) {
    const steps = scenario();
    scenarios.push(steps);
    test(name, async () => expect((await steps.next()).done).toBe(true));
  }

  beforeAll(async () => {
    const { bot } = await club();
    for (const step of ['kill', 'start'] as const) {
      for (const steps of scenarios) expect((await steps.next()).value).toBe(step);
      await bot[step]();
    }
  });

  testAcrossRestart('after a restart, reactions to an old message give and take roles', async function* () {
    const { member, officer, server, rules, bind } = await withRules();
    await bind('🍎 Red');
    await member.reacts(rules, '🍎');
    const actions = server.audit.length;
    yield 'kill';
    yield 'start';
    expect(server.audit).toHaveLength(actions);
    await member.unreacts(rules, '🍎');
    await officer.reacts(rules, '🍎');
    expect([member.roles, officer.roles]).toEqual([[], ['Committee', 'Red']]);
  });

  testAcrossRestart(
    'a start honours new reactions, takes no role for an absent one, and undoes no moderator',
    async function* () {
      const { server, rules, red, bind } = await withRules();
      await bind('❤ Red');
      const person = (name: string) => server.join(name);
      const [late, regretful, byHand] = [await person('Late'), await person('Regretful'), await person('By hand')];
      const [demoted, back, gone] = [await person('Demoted'), await person('Back'), await person('Gone')];
      await Promise.all([regretful, demoted, back].map((who) => who.reacts(rules, '❤')));
      await Promise.all([byHand.gets(red), demoted.loses(red)]);
      yield 'kill';
      await Promise.all([late.reacts(rules, '❤️'), gone.reacts(rules, '❤'), regretful.unreacts(rules, '❤')]);
      await Promise.all([gone.leaves(), back.leaves(), back.joins()]);
      yield 'start';
      expect([late, regretful, byHand, back].map(({ roles }) => roles)).toEqual(Array(4).fill(['Red']));
      expect(demoted.roles).toEqual([]);
    },
  );

  testAcrossRestart(
    'more than a page of reactions is honoured, though Discord no longer knows another emoji',
    async function* () {
      const { server, bot, rules, bind } = await withRules();
      const party = await server.createEmoji('party');
      await bind(`${await server.createEmoji('gone', { id: '404' })} Green`);
      await bind(`${party} Red`);
      bot.discord.intercept(`GET /channels/*/messages/${rules.id}/reactions/gone*404`, { code: 10014 });
      yield 'kill';
      const crowd = await Promise.all(Array.from({ length: 105 }, (_, index) => server.join(`Fan ${index}`)));
      await Promise.all(crowd.map((fan) => fan.reacts(rules, party)));
      yield 'start';
      expect(crowd.filter(({ roles }) => roles.includes('Red'))).toHaveLength(105);
    },
  );

  testAcrossRestart(
    'of a group, a missed choice replaces the old one, and two missed choices give one role',
    async function* () {
      const { member, admin, rules, bind } = await withRules();
      await bind('🍎 Red group');
      await bind('🍏 Green group');
      await member.reacts(rules, '🍎');
      yield 'kill';
      await Promise.all([member.reacts(rules, '🍏'), admin.reacts(rules, '🍏'), admin.reacts(rules, '🍎')]);
      yield 'start';
      expect([member.roles, admin.roles]).toEqual([['Green'], ['Red']]);
    },
  );

  testAcrossRestart(
    'a role that was deleted while the bot was down is flagged and removable, and the others work',
    async function* () {
      const { officer, member, rules, red, bind, notices } = await withRules();
      await bind('🍎 Red');
      await bind('🍏 Green');
      yield 'kill';
      await red.delete();
      await member.reacts(rules, '🍏');
      yield 'start';
      await member.reacts(rules, '🍎');
      expect([member.roles, notices()]).toEqual([['Green'], [expect.stringContaining('no longer exists')]]);
      await expect(officer.says('!reactionrole list')).toBeAnswered(/🍎 ⚠️.*was deleted/);
      await expect(officer.says(`!reactionrole remove ${rules.link} 🍎`)).toBeAnswered('Removed 1');
    },
  );

  testAcrossRestart('a 503 for the message keeps its bindings', async function* () {
    const { officer, member, bot, rules, red, bind } = await withRules();
    await bind('🍎 Red');
    yield 'kill';
    await member.reacts(rules, '🍎');
    const lift = bot.discord.intercept(`GET /channels/*/messages/${rules.id}`, { status: 503 });
    yield 'start';
    await expect(officer.says('!reactionrole list')).toBeAnswered(`🍎 ${red}`);
    expect(member.roles).toEqual([]);
    lift();
    await until(() => member.roles.includes('Red'));
  });

  testAcrossRestart('a message that was deleted while the bot was down loses its bindings', async function* () {
    const { admin, officer, member, rules, bind, notices } = await withRules();
    await bind('🍎 Red');
    await member.reacts(rules, '🍎');
    yield 'kill';
    await admin.deletes(rules);
    yield 'start';
    await expect(officer.says('!reactionrole list')).toBeAnswered('There are no reaction roles');
    expect([member.roles, notices()]).toEqual([['Red'], [expect.stringContaining('was deleted')]]);
  });

  testAcrossRestart('a channel that was deleted while the bot was down is flagged and removable', async function* () {
    const { officer, board, rules, bind, notices } = await withRules();
    await bind('🍎 Red');
    yield 'kill';
    await board.delete();
    yield 'start';
    expect(notices()).toEqual([expect.stringContaining(`reactionrole remove ${rules.id}`)]);
    await expect(officer.says('!reactionrole list')).toBeAnswered('its channel was deleted');
    await expect(officer.says(`!reactionrole remove ${rules.id}`)).toBeAnswered('Removed 1');
  });

  testAcrossRestart(
    'a start finds the roles, messages and channels of menus that were deleted or renamed while the bot was down',
    async function* () {
      const [roles, message, channel] = [await withMenu(), await withMenu(), await withMenu()];
      yield 'kill';
      await Promise.all([roles.red.delete(), roles.green.edit({ name: 'Lime' })]);
      await Promise.all([message.admin.deletes(message.menu), channel.board.delete()]);
      yield 'start';
      expect(roles.labels()).toEqual(['Lime']);
      expect([roles, message, channel].map(({ notices }) => notices())).toEqual([
        [expect.stringContaining(`rolemenu remove 1 ${roles.red.id}`)],
        [expect.stringContaining('was deleted')],
        [expect.stringContaining('channel that no longer exists')],
      ]);
      await expect(roles.officer.says(`!rolemenu remove 1 ${roles.red.id}`)).toBeAnswered('no longer offers');
    },
  );

  testAcrossRestart('a menu still works, and the start leaves it alone', async function* () {
    const { member, server, menu } = await withMenu();
    await member.clicks(menu, 'Red');
    const actions = server.audit.length;
    yield 'kill';
    yield 'start';
    expect(server.audit).toHaveLength(actions);
    await member.clicks(menu, 'Green');
    expect(member.roles).toEqual(['Red', 'Green']);
  });

  testAcrossRestart('a thread that was archived meanwhile takes a new menu and a change', async function* () {
    const { officer, board } = await withRules();
    const [used, unused] = [await board.createThread('used'), await board.createThread('unused')];
    await officer.says(`!rolemenu create Pick Red --channel ${used}`);
    yield 'kill';
    await Promise.all([used.archive(), unused.archive()]);
    yield 'start';
    await officer.says('!rolemenu add 1 Green');
    await officer.says(`!rolemenu create Pick Blue --channel ${unused}`);
    expect([used, unused].map(({ fromBot }) => fromBot[0]?.buttons.length)).toEqual([2, 1]);
  });

  test('a second start repeats nothing', async () => {
    const { bot } = await club();
    expect((await bot.restart()).actions).toEqual([]);
  });
});
