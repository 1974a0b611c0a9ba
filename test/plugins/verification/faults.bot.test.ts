import { DAY, MINUTE } from 'porterbot/logic';
import { until } from 'porterbot/testing';
import { botWithClock } from '../../support/movable-clock';
import { sharingRestarts } from '../../support/shared-restarts';
import { codeIn, newName, society, storedBy } from './society';

const { bot, setClock } = botWithClock();
const mailFor = (name: string) => until(() => bot.inbox.to(`${name}@uni.example`)[0]);

/** Puts the clock forward by a minute, past the wait of every job that is to be tried again. */
const skipWaits = () => setClock(MINUTE);

afterEach(async () => {
  bot.inbox.accept();
  await setClock(0);
});

describe('mail', () => {
  test('a temporary refusal is tried again, and its words stay out of the log', async () => {
    const { member } = await society(bot);
    bot.inbox.refuse(451, 2);
    await member.slash('emailuser', { address: 'grey.listed' });
    await skipWaits();
    await mailFor('grey.listed');
    expect(bot.log).toContain('refused the address (451');
    expect(bot.log).not.toContain('grey.listed');
  });

  test('after a permanent refusal the member and admins are told, and `jobs retry` sends it', async () => {
    const { member, admin } = await society(bot);
    const name = newName();
    bot.inbox.refuse(550);
    await member.says('++verify');
    await expect(member.dms(`++emailuser ${name}`)).toBeAnswered('no mail went out');
    expect(admin.dm.messages.at(-1)!.text).toContain('550');
    await expect(admin.says('++verification status')).toBeAnswered('Mail failures in 30 days: 1', '550');
    await expect(admin.says('++doctor')).toBeAnswered('A mail failed in the last day');
    await expect(admin.says('++jobs list')).toBeAnswered('Mail a verification code');
    bot.inbox.accept();
    await admin.says('++jobs retry');
    await expect(member.dms(`++code ${codeIn((await mailFor(name)).text)}`)).toBeAnswered('You are verified');
  });

  test('a member whose DMs are closed hears of the refusal where they asked', async () => {
    const { member } = await society(bot);
    member.closesDms();
    bot.inbox.refuse(550);
    const { replies } = await member.slash('emailuser', { address: newName() });
    expect(replies.at(-1)).toMatchObject({ text: expect.stringContaining('no mail went out'), ephemeral: true });
  });
});

describe('roles', () => {
  test('when Discord refuses the role, the proof is kept and `jobs retry` gives it', async () => {
    const { member, admin, asksForCode } = await society(bot);
    const code = await asksForCode(member);
    const mend = bot.discord.intercept('PUT /guilds/*/roles/*', { code: 50013 });
    expect((await member.dms(`++code ${code}`)).text).not.toContain('You are verified');
    expect(admin.dm.messages.at(-1)!.text).toContain('Verified');
    await skipWaits();
    await until(async () => (await admin.says('++jobs list')).text.includes('Failed: 1'));
    mend();
    await admin.says('++jobs retry');
    await until(() => member.roles.includes('Verified'));
  });

  test('what fell due while the bot was out of the server is done when it is back', async () => {
    const { member, officer, server, verifies } = await society(bot);
    await (await bot.club()).server.join(member);
    await verifies(member);
    await verifies(officer);
    await officer.leaves();
    await officer.joins({ pending: true });
    await server.removeBot();
    await member.dms('++privacy delete');
    await officer.passesScreening();
    await skipWaits();
    await server.addBot();
    await until(() => member.roles.length === 0 && officer.roles.includes('Verified'));
  });
});

describe('across kill -9', () => {
  const test = sharingRestarts(bot);

  test('a mail waits encrypted through a dead server, and one that was being sent goes once', async (restart) => {
    const { member, officer, admin } = await society(bot);
    const name = newName();
    let stored = '';
    await restart({
      async justBefore() {
        await bot.inbox.stop();
        await expect(member.slash('emailuser', { address: 'in.the.queue' })).toBeAnswered('on its way');
        await bot.inbox.start();
        bot.inbox.delay(new Promise(() => {}));
        const { attempts } = bot.inbox;
        await officer.slash('emailuser', { address: name }).firstAnswer();
        await until(() => bot.inbox.attempts > attempts);
      },
      async whileDown() {
        stored = await storedBy(bot);
        bot.inbox.accept();
        await skipWaits();
      },
    });
    const code = codeIn((await mailFor('in.the.queue')).text)!;
    expect(stored).toContain('verification.mail');
    expect(['in.the.queue', code].filter((secret) => stored.includes(secret))).toEqual([]);
    await expect(member.slash('code', { code })).toBeAnswered('You are verified');
    await mailFor(name);
    await bot.settle();
    expect(bot.inbox.to(`${name}@uni.example`)).toHaveLength(1);
    expect((await admin.says('++jobs list')).text).toBe('No job has failed.');
  });

  test('a role that Discord failed to give or take follows', async (restart) => {
    const { member, officer, server, verifies, asksForCode } = await society(bot);
    await verifies(officer);
    const code = await asksForCode(member);
    const mends = (['PUT', 'DELETE'] as const).map((method) =>
      bot.discord.intercept(`${method} /guilds/${server.id}/members/*/roles/*`, { status: 503 }),
    );
    await expect(member.dms(`++code ${code}`)).toBeAnswered('I will keep trying');
    await expect(officer.says('++delete')).toBeAnswered('a little later');
    await restart({ whileDown: () => mends.forEach((mend) => mend()) });
    await until(() => member.roles.includes('Verified') && !officer.roles.includes('Verified'));
  });

  test('a member who passed screening meanwhile gets their role back', async (restart) => {
    const { member, verifies } = await society(bot);
    await verifies(member);
    await member.leaves();
    await member.joins({ pending: true });
    await restart({ whileDown: () => member.passesScreening() });
    await until(() => member.roles.includes('Verified'));
  });

  test('the address of a member who was banned meanwhile stays barred after `privacy delete`', async (restart) => {
    const { member, admin, officer, verifies, asksForCode } = await society(bot);
    await (await bot.club()).server.join(member);
    const name = await verifies(member);
    await restart({ whileDown: () => admin.bans(member) });
    await member.dms('++privacy delete');
    expect(await asksForCode(officer, name)).toBeUndefined();
    await expect(admin.says(`++verification addresses release ${name}`)).toBeAnswered('lifted');
    await verifies(officer, name);
  });

  test('a ban that came meanwhile stops a move', async (restart) => {
    const { member, owner, admin, verifies, asksForCode } = await society(bot);
    await admin.says('++verification set moves on');
    const code = await asksForCode(owner, await verifies(member));
    await restart({ whileDown: () => admin.bans(member) });
    await expect(owner.slash('code', { code: code! })).toBeAnswered("can't be used");
  });

  test('sending is limited for a member and for a recipient, whatever is erased', async (restart) => {
    const { member, officer } = await society(bot);
    const [name, other] = [newName(), newName()];
    for (const tag of 'abcde') await member.slash('emailuser', { address: `${name}+${tag}` });
    await member.slash('privacy delete');
    await restart();
    await expect(member.slash('emailuser', { address: other })).toBeAnswered('too many mails');
    await expect(officer.slash('emailuser', { address: name })).toBeAnswered('too many mails');
    expect([name, other].flatMap((one) => bot.inbox.to(`${one}@uni.example`))).toEqual([]);
  });
});

describe('time', () => {
  test('a code expires after 15 minutes', async () => {
    const { member, officer, asksForCode } = await society(bot);
    const codes = [await asksForCode(member), await asksForCode(officer)];
    await setClock(12 * MINUTE);
    await expect(member.dms(`++code ${codes[0]}`)).toBeAnswered('You are verified');
    await setClock(15 * MINUTE);
    await expect(officer.dms(`++code ${codes[1]}`)).toBeAnswered('expired');
  });

  test("a server's proofs are erased 30 days after the bot is removed", async () => {
    const { member, server, verifies } = await society(bot);
    await (await bot.club()).server.join(member);
    await verifies(member);
    const isStored = async () => (await member.dms('++privacy export')).reply.files[0]!.text.includes('"provedAt"');
    await server.removeBot();
    await bot.kill();
    await setClock(29 * DAY);
    await bot.start();
    expect(await isStored()).toBe(true);
    await bot.kill();
    await setClock(31 * DAY);
    await bot.start();
    expect(await isStored()).toBe(false);
  });

  test('a proof with a lifetime is reminded of, and then ends unless it was renewed', async () => {
    const { member, owner, admin, verifies } = await society(bot);
    await expect(admin.says('++verification set lifetime 6m')).toBeAnswered('a day or more');
    await admin.says('++verification set lifetime 1 year');
    await verifies(member);
    const name = await verifies(owner);
    const reminders = () => member.dm.messages.filter(({ text }) => text.includes('Your verification ends'));

    await setClock(355 * DAY);
    await until(() => reminders().length > 0);
    expect((await owner.says('++verify')).dms.map(({ text }) => text)).toContainEqual(
      expect.stringContaining('emailuser'),
    );
    await verifies(owner, name);

    await setClock(366 * DAY);
    await until(() => member.dm.messages.at(-1)!.text.includes('has run out'));
    await member.says('++verify');
    expect([member.roles, owner.roles, reminders().length]).toEqual([[], ['Verified'], 1]);
  });

  test('proofs end on the yearly date, and the alumni role stays until a new proof, `revoke` or `delete`', async () => {
    const { member, owner, officer, admin, server, verifies } = await society(bot);
    const [renewing, leaving] = [await server.join('Renewing'), await server.join('Leaving')];
    await server.createRole('Alumni');
    const date = new Date(Date.now() + 40 * DAY).toUTCString().slice(5, 11).replace('29 Feb', '28 Feb');
    await admin.says('++verification set alumni Alumni');
    await expect(admin.says(`++verification set yearly-end ${date}`)).toBeAnswered('each year');
    for (const person of [member, owner, officer, leaving]) await admin.says(`++verification grant ${person} Card`);
    const name = await verifies(renewing);
    await leaving.leaves();

    await setClock(30 * DAY);
    await until(() => renewing.dm.messages.some(({ text }) => text.includes('Your verification ends')));
    await verifies(renewing, name);
    expect(member.roles).toEqual(['Verified']);
    await setClock(42 * DAY);
    await until(async () => (await admin.says('++verification status')).text.includes('Alumni: 4'));
    await leaving.joins({ pending: true });
    await leaving.passesScreening();
    expect([member, leaving, renewing].map(({ roles }) => roles)).toEqual([['Alumni'], ['Alumni'], ['Verified']]);
    expect(member.dm.messages.at(-1)!.text).toContain('**Alumni** role instead');

    await verifies(member);
    await admin.says(`++verification revoke ${officer}`);
    await owner.dms('++privacy delete');
    expect([member.roles, officer.roles, owner.roles]).toEqual([['Verified'], ['Committee'], []]);
  });

  test('a clock that is set back does not use up the limit on requests', async () => {
    const { admin, officer, member } = await bot.club();
    await setClock(DAY);
    await member.says('++ping');
    await setClock(0);
    const before = bot.requests.length;
    await Promise.all(
      [admin, officer, member].flatMap((person) => Array.from({ length: 18 }, () => person.says('++roll'))),
    );
    expect(bot.requests.length - before).toBeGreaterThan(50);
  });

  test('what was stored while the clock was ahead locks nobody out, and puts off no end', async () => {
    const { member, officer, admin, asksForCode } = await society(bot);
    await setClock(400 * DAY);
    await admin.says('++verification set lifetime 1 day');
    await admin.says(`++verification grant ${officer} Card`);
    const wrongDate = /<t:\d+/.exec((await admin.says(`++verification status ${officer}`)).text)![0];
    for (let count = 0; count < 5; count++) await member.slash('emailuser', { address: newName() });
    await setClock(0);
    await expect(member.dms(`++code ${await asksForCode(member)}`)).toBeAnswered('You are verified');
    await setClock(2 * DAY);
    await until(async () => !(await admin.says(`++verification status ${officer}`)).text.includes(wrongDate));
    await setClock(4 * DAY);
    await until(() => ![...member.roles, ...officer.roles].includes('Verified'));
  });
});
