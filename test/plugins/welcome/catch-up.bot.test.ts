import { DAY, HOUR } from 'porterbot/logic';
import { until } from 'porterbot/testing';
import { botWithClock } from '../../support/movable-clock';
import { sharingRestarts } from '../../support/shared-restarts';
import { welcoming } from './welcoming';

const { bot, setClock } = botWithClock();

/** A club that greets newcomers and gives them **Novice**. */
async function giving() {
  const scene = await welcoming({}, bot);
  await scene.officer.says('!autorole add Novice');
  return scene;
}

// The first restart is with a clock that is three days ahead, and the second with the true time.
describe('across restarts', () => {
  const test = sharingRestarts(bot);

  test('a clock that was ahead hides no later join, and drops no greeting', async (restart) => {
    const { server, said } = await giving();
    const [early, meanwhile, late] = [
      await server.join('Early'),
      server.stranger('Meanwhile'),
      server.stranger('Late'),
    ];
    await restart({ whileDown: () => setClock(3 * DAY).then(() => meanwhile.joins()) });
    await restart({ whileDown: () => setClock(0).then(() => late.joins()) });
    expect([meanwhile.roles, late.roles]).toEqual([['Novice'], ['Novice']]);
    expect(said()).toEqual([early, meanwhile, late].map((person) => `Hello ${person}`));
  });

  test('those who joined or passed screening meanwhile get their roles and one greeting', async (restart) => {
    const { member, server, hall, novice } = await giving();
    const [screened, demoted] = [await server.join('Screened', { pending: true }), await server.join('Demoted')];
    const [missed, waiting] = [server.stranger('Missed'), server.stranger('Waiting')];
    const robot = server.stranger('Robot', { bot: true });
    await demoted.loses(novice);
    await restart({
      async whileDown() {
        await screened.passesScreening();
        await Promise.all([missed.joins(), waiting.joins({ pending: true }), robot.joins()]);
      },
    });
    expect([missed.roles, screened.roles]).toEqual([['Novice'], ['Novice']]);
    expect([waiting, demoted, robot, member].flatMap(({ roles }) => roles)).toEqual([]);
    expect(hall.fromBot.flatMap(({ pings }) => pings)).toEqual([demoted.id, screened.id, missed.id]);

    expect((await restart()).actions.filter(({ guild }) => guild === server.model)).toEqual([]);
    await expect(waiting.passesScreening()).toBeAnswered(`Hello ${waiting}`);
    expect(waiting.roles).toEqual(['Novice']);
  });

  test('the awaited role counts if it came meanwhile, or to a member who is not in memory', async (restart) => {
    const { officer, server, novice, said } = await welcoming({}, bot);
    await officer.says('!welcome after Novice');
    const [ada, bo] = [await server.join('Ada'), await server.join('Bo')];
    await restart({ whileDown: () => ada.gets(novice) });
    await bo.gets(novice);
    expect(said()).toEqual([`Hello ${ada}`, `Hello ${bo}`]);
  });

  test('a greeting that waits for the end of a burst survives', async (restart) => {
    const { server, said } = await giving();
    const ada = server.stranger('Ada');
    await restart({
      async justBefore() {
        void ada.joins().catch(() => null);
        await until(() => ada.roles.length > 0);
      },
    });
    await until(() => said().length > 0);
    await bot.settle();
    expect(said()).toEqual([`Hello ${ada}`]);
  });

  test('the farewell names in text whoever left, also a member who was never in memory', async (restart) => {
    const { officer, server, hall } = await welcoming({}, bot);
    const odd = await server.join('*x* @everyone');
    await officer.says(`!welcome farewell ${hall} {user} left; {count} remain`);
    await restart();
    const { reply } = await odd.leaves();
    expect(reply.content).toMatch(/^\*\*\\\*x\\\* @.?everyone\*\* left; 5 remain$/u);
    expect(reply.pings).toEqual([]);
  });

  test('what was deleted meanwhile gives one notice each, and can be removed', async (restart) => {
    const { officer, server, novice, hall, notices } = await giving();
    await server.createRole('Other');
    await officer.says('!autorole add Other');
    await restart({ whileDown: () => Promise.all([novice.delete(), hall.delete()]) });
    expect([(await server.join('Ada')).roles, (await server.join('Bo')).roles]).toEqual([['Other'], ['Other']]);
    expect(notices()).toEqual([
      expect.stringContaining(`autorole remove ${novice.id}`),
      expect.stringContaining('channel no longer exists'),
    ]);
    await expect(officer.says('!autorole list')).toBeAnswered(`deleted role ${novice.id}`);
    await expect(officer.says(`!autorole remove ${novice.id}`)).toBeAnswered('no longer');
  });

  test('privacy export shows a join, and privacy delete erases it without a second greeting', async (restart) => {
    const { server, novice, said } = await giving();
    const ada = await server.join('Ada');
    await ada.loses(novice);
    const stored = async () => JSON.parse((await ada.dms('!privacy export')).reply.files[0]!.text).welcome;
    expect(await stored()).toMatchObject([{ guildId: server.id, owedGreeting: false, owedRoleIds: [] }]);
    await ada.dms('!privacy delete');
    await restart();
    expect([await stored(), said(), ada.roles]).toEqual([undefined, [`Hello ${ada}`], []]);
  });

  test('a join of days ago gets its roles but no greeting, and finished records are erased', async (restart) => {
    const { server, novice, said } = await giving();
    const [known, old, fresh] = [await server.join('Known'), server.stranger('Old'), server.stranger('Fresh')];
    await known.loses(novice);
    await restart({
      async whileDown() {
        await Promise.all([old.joins(), fresh.joins()]);
        server.model.members.get(fresh.id)!.joinedAt += 2.5 * DAY;
      },
    });
    await until(() => said().length > 1);
    expect([old.roles, fresh.roles, known.roles]).toEqual([['Novice'], ['Novice'], []]);
    expect(said()).toEqual([`Hello ${known}`, `Hello ${fresh}`]);
    expect((await known.dms('!privacy export')).reply.files[0]!.text).not.toContain('joinedAt');
    await restart();
    expect([known.roles, said().length]).toEqual([[], 2]);
  });
});

test('a join that a broken connection lost is made up for', async () => {
  const { server, said } = await giving();
  bot.discord.gateway.drop(false);
  const ada = await server.join('Ada');
  await until(() => said().length > 0);
  expect([ada.roles, said()]).toEqual([['Novice'], [`Hello ${ada}`]]);
});

test('so is a join while the bot was out of the server', async () => {
  const { server, said } = await giving();
  await server.removeBot();
  const ada = await server.join('Ada');
  await server.addBot();
  expect([ada.roles, said()]).toEqual([['Novice'], [`Hello ${ada}`]]);
});

test('a role that was refused is given once it is within reach', async () => {
  const { server, novice } = await giving();
  await novice.moveAbove(server.botRole);
  const ada = await server.join('Ada');
  await server.botRole.moveAbove(novice);
  expect(ada.roles).toEqual([]);
  await setClock(HOUR);
  await until(() => ada.roles.includes('Novice'));
});
