import { SnowflakeUtil } from 'discord.js';
import { database, DAY } from 'porterbot';
import { Jobs } from '../../../src/lib/jobs/table';
import { describeCase } from '../../../src/plugins/moderation/cases/format';
import { isTwin } from '../../../src/plugins/moderation/cases/imported-twin';
import { recordCase } from '../../../src/plugins/moderation/cases/record';
import moderation from '../../../src/plugins/moderation/plugin';
import { Cases, LogQueue } from '../../../src/plugins/moderation/tables';
import { newId } from '../../lib/import/files';
import { importTree } from '../../lib/import/run';
import { useStorage } from '../../support/storage';

useStorage({ moderation });

const [SAM, KIM, MOD] = [newId(), newId(), newId()];
const MARCH = Date.UTC(2024, 2, 1, 14) / 1000;
const LATER = Math.floor((Date.now() + DAY) / 1000);

let guildId: string;
beforeEach(() => void (guildId = newId()));

const stored = () => database.read(Cases).find({ where: { guildId }, order: { number: 'ASC' } });
const timers = async () =>
  (await database.read(Jobs).findBy({ guildId, name: 'moderation.lift-ban' })).map(({ jobKey, runAt }) => [
    jobKey,
    runAt,
  ]);

const recordOwn = (fields: object) =>
  database.write(guildId, (tx) =>
    recordCase(tx, {
      ...{ guildId, action: 'warn', userId: SAM, userNames: [], moderatorId: MOD, moderatorNames: [] },
      ...{ reason: 'Own', detail: null, at: Date.now(), until: null, ...fields },
    }),
  );

describe('from Red', () => {
  /** Cases are numbered from 1, an hour apart. */
  function red(cases: object[], cogs: object = {}) {
    const numbered = cases.map((fields, index) => [
      index + 1,
      { case_number: index + 1, user: SAM, moderator: MOD, created_at: MARCH + 3600 * index, ...fields },
    ]);
    return importTree('red', { ModLog: { CASES: Object.fromEntries(numbered) }, ...cogs }, guildId, { apply: true });
  }

  const idAt = (hour: number) => String(SnowflakeUtil.generate({ timestamp: (MARCH + 3600 * hour) * 1000 }));
  const warningCase = (id: string, text: string) => ({
    action_type: 'warning',
    reason: `${text}\nPunkte: 1\n\nVerwende \`?unwarn ${SAM} ${id}\`, um diese Verwarnung zu entfernen.`,
  });
  const warnings = (byId: Record<string, string>) => {
    const entries = Object.entries(byId).map(([id, description]) => [id, { points: 1, description, mod: MOD }]);
    return { Warnings: { MEMBER: { [SAM]: { warnings: Object.fromEntries(entries) } } } };
  };
  const timedBans = (list: unknown[], ends: Record<string, number>) => ({
    Mod: {
      GUILD: { current_tempbans: list },
      MEMBER: Object.fromEntries(Object.entries(ends).map(([id, end]) => [id, { banned_until: end }])),
    },
  });
  const tempban = { action_type: 'tempban', until: LATER };

  test('a warning is one case, whether Red holds it twice, with a changed reason, or without a case', async () => {
    const [first, second, third] = [idAt(0), idAt(1), idAt(5)];
    await red(
      [warningCase(first, 'Advert'), { action_type: 'warning', reason: 'Reworded' }],
      warnings({ [first]: 'Advert', [second]: 'Rude', [third]: 'No case' }),
    );
    expect(await stored()).toMatchObject([
      { number: 1, action: 'warn', userId: SAM, moderatorId: MOD, reason: 'Advert\nPunkte: 1', endedAt: null },
      { number: 2, reason: 'Reworded', at: (MARCH + 3600) * 1000, endedAt: null },
      { number: 3, reason: 'No case\nPoints: 1', at: (MARCH + 5 * 3600) * 1000, endedAt: null },
    ]);
    expect(await database.read(LogQueue).countBy({ guildId })).toBe(0);
  });

  test('a warning that was taken back is pardoned, also by a second run', async () => {
    const [first, second] = [idAt(0), idAt(1)];
    const cases = [warningCase(first, 'One'), warningCase(second, 'Two')];
    await red(cases, warnings({ [first]: 'One', [second]: 'Two' }));
    const plan = await red([...cases, { action_type: 'unwarned' }], warnings({ [second]: 'Two' }));
    expect(plan).toContain('1 (its pardon)');
    expect((await stored()).map(({ action, endedAt }) => [action, endedAt])).toEqual([
      ['warn', (MARCH + 7200) * 1000],
      ['warn', null],
      ['note', null],
    ]);
  });

  test('without the list of warnings, a case stands, and an unclear pardon is not guessed', async () => {
    const plan = await red([warningCase(idAt(0), 'One'), warningCase(idAt(1), 'Two'), { action_type: 'unwarned' }]);
    expect(plan).toContain(`which warning of the user ${SAM} was taken back`);
    expect((await stored()).filter(({ endedAt }) => endedAt !== null)).toEqual([]);
  });

  test('a case keeps its number where that is free, and new ones go on from the highest', async () => {
    await recordOwn({});
    const cases = [{ action_type: 'kick' }, { action_type: 'voiceban' }, { action_type: 'softban', case_number: 9 }];
    await red(cases);
    expect(await red(cases)).toContain('There is nothing new');
    const all = await stored();
    expect(all.map(({ number, action, reason }) => [number, action, reason])).toEqual([
      [1, 'warn', 'Own'],
      [2, 'note', 'Banned from voice'],
      [9, 'kick', 'Softban'],
      [10, 'kick', null],
    ]);
    expect(describeCase(all[3]!, Date.now())).toContain('imported from Red, where it is case 1');
    expect((await recordOwn({})).number).toBe(11);
  });

  test('a timed ban without a user id is named, and the others get their end', async () => {
    const plan = await red(
      [tempban, { ...tempban, user: null }],
      timedBans([SAM, null, KIM, SAM, MOD], { [SAM]: LATER + 0.25, [KIM]: MARCH }),
    );
    expect(plan).toContain('a timed ban, by its user id (number 2 in its list): It is missing.');
    expect(plan).toContain('case 2: Its user is missing.');
    expect(plan).toContain(`the timed ban of the user ${MOD}: Its banned_until is missing.`);
    expect((await timers()).sort()).toEqual([
      [SAM, LATER * 1000 + 250],
      [KIM, MARCH * 1000],
    ]);
  });

  test.each([
    ['made permanent', [tempban], [], [null]],
    ['lifted by hand', [tempban, { action_type: 'unban' }], [SAM], [LATER * 1000, null]],
    [
      'made again by hand',
      [tempban, { action_type: 'unban' }, { action_type: 'ban' }],
      [SAM],
      [LATER * 1000, null, null],
    ],
  ])('a timed ban that was %s gets no end, and loses one from an earlier run', async (_, cases, list, ends) => {
    await red([tempban], timedBans([SAM], { [SAM]: LATER }));
    expect(await timers()).toHaveLength(1);
    await red(cases, timedBans(list, { [SAM]: LATER }));
    expect([await timers(), (await stored()).map(({ until }) => until)]).toEqual([[], ends]);
    guildId = newId();
    await red(cases, timedBans(list, { [SAM]: LATER }));
    expect(await timers()).toEqual([]);
  });

  test("Porter's own later ban stays the open one, but the audit log's case of Red's ban does not", async () => {
    await recordOwn({ action: 'ban' });
    await recordOwn({ action: 'ban', userId: KIM, auditId: '1', at: MARCH * 1000 + 7_200_000 });
    const run = () => red([tempban, { ...tempban, user: KIM }], timedBans([SAM, KIM], { [SAM]: LATER, [KIM]: LATER }));
    expect(await run()).toContain(`the timed ban of the user ${SAM}: Porter has a later ban`);
    await run();
    expect((await stored()).filter(({ endedAt }) => endedAt === null).map(({ number }) => number)).toEqual([1, 4]);
    expect(await timers()).toEqual([[KIM, LATER * 1000]]);
  });

  test('a kick or a ban that is on record from the audit log stays one case, with its moderator and its end', async () => {
    const audited = { moderatorId: newId(), moderatorNames: ['Red'], reason: 'Action requested by noor' };
    await recordOwn({ ...audited, action: 'kick', auditId: '1', at: MARCH * 1000 + 800 });
    await recordOwn({ ...audited, action: 'ban', auditId: '2', at: MARCH * 1000 + 3_599_000 });
    const cases = [
      { action_type: 'kick', case_number: 7, reason: 'Spam' },
      { ...tempban, case_number: 8 },
      { action_type: 'kick', case_number: 9, created_at: MARCH + 30 },
    ];
    const run = () => red(cases, timedBans([SAM], { [SAM]: LATER }));
    expect(await run()).toContain('from the audit log (2): 1 (kick) and 2 (ban)');
    expect(await run()).toContain('There is nothing new');
    const all = await stored();
    expect(all).toMatchObject([
      { number: 1, moderatorId: MOD, moderatorNames: [], reason: 'Spam\nRecorded here as: Action requested by noor' },
      { number: 2, moderatorId: MOD, until: LATER * 1000, endedAt: null },
      { number: 9, auditId: null },
    ]);
    expect(describeCase(all[0]!, Date.now())).toContain('where it is case 7');
    expect(await timers()).toEqual([[SAM, LATER * 1000]]);
  });

  test("a changed reason comes over with its author, also by a second run, and a note keeps its sanction's end", async () => {
    const mute = { action_type: 'cmute', channel: KIM, until: MARCH + 7200 };
    await red([{ action_type: 'kick', reason: 'Spam' }, mute]);
    const amended = { action_type: 'kick', reason: 'Scams', amended_by: KIM, modified_at: MARCH + 60.5 };
    expect(await red([amended, mute])).toContain('1 (a new reason, a note)');
    expect(await red([amended, mute])).toContain('There is nothing new');
    expect((await stored()).map(({ reason }) => reason)).toEqual([
      `Spam\nChanged in Red to: Scams\nAmended by <@${KIM}>, 2024-03-01 14:01 UTC.`,
      `Muted in a channel (<#${KIM}>) until 2024-03-01 16:00 UTC`,
    ]);
  });

  test("the audit log's entry of a running ban is no second ban if it is read after the import, but a later one is", async () => {
    await red([tempban], timedBans([SAM], { [SAM]: LATER }));
    const [ban] = await stored();
    const isSame = (at: number) => isTwin(ban!, { ...ban!, origin: null, auditId: '1', at });
    const times = [MARCH * 1000 - DAY, MARCH * 1000 - 900, Date.now() - DAY, Date.now() + DAY];
    expect(times.map(isSame)).toEqual([false, true, true, false]);
  });

  test('erased users and mutes by role are named', async () => {
    const plan = await red(
      [
        { action_type: 'kick', user: 3553 },
        { action_type: 'kick', moderator: 3553 },
      ],
      { Mutes: { GUILD: { muted_users: { [SAM]: { until: MARCH } } } } },
    );
    expect(plan).toContain('case 1: Red has erased the user');
    expect(plan).toContain(`the mute of the user ${SAM}, until 2024-03-01 14:00 UTC`);
    expect(await stored()).toMatchObject([{ number: 2, moderatorId: '0' }]);
  });
});

describe('from Zeppelin', () => {
  const TIME = '2024-03-01 14:00:00';
  const note = (body: string, created_at = TIME) => ({ mod_id: KIM, body, created_at });
  function zeppelin(...cases: object[]) {
    const usual = { type: 4, user_id: SAM, user_name: 'sam#0', mod_id: MOD, mod_name: 'noor', created_at: TIME };
    const numbered = cases.map((fields, index) => ({ case_number: 100 + index, ...usual, ...fields }));
    return importTree('zeppelin', { cases: numbered }, guildId, { apply: true });
  }

  test('the earliest note is the reason, times are UTC, and a second run adds only new notes', async () => {
    const notes = [note('Apologised', '2024-03-02 09:00:00'), note('__[User notified with a direct message]__ Advert')];
    await zeppelin({ notes });
    for (let run = 0; run < 2; run++) await zeppelin({ notes: [...notes, note('Again', '2024-03-03 09:00:00')] });
    const reason =
      'Advert [User notified with a direct message]\n' +
      `Note by <@${KIM}>, 2024-03-02 09:00 UTC: Apologised\nNote by <@${KIM}>, 2024-03-03 09:00 UTC: Again`;
    expect(await stored()).toMatchObject([
      { number: 100, action: 'warn', userNames: ['sam'], moderatorNames: ['noor'], at: MARCH * 1000, reason },
    ]);
  });

  test('a second run brings the first note of a case that had none', async () => {
    await zeppelin({ notes: [] });
    await zeppelin({ notes: [note('Advert')] });
    expect(await stored()).toMatchObject([{ reason: 'Changed in Zeppelin to: Advert' }]);
  });

  test('a ban shows its length and gets no timer; deleted, hidden and unreadable cases are told apart', async () => {
    const plan = await zeppelin(
      { type: 1, mod_id: '0', notes: [note('Second'), note('__[Banned for 100 years, 1 week, 2 days]__')] },
      { type: 8, user_id: '0' },
      { is_hidden: true, notes: [], case_number: '102', type: '4' },
      { created_at: '01/03/2024' },
    );
    expect(await stored()).toMatchObject([
      { number: 100, moderatorId: '0', until: MARCH * 1000 + 36_509 * DAY },
      { number: 102, reason: 'Hidden in Zeppelin.', endedAt: MARCH * 1000 },
    ]);
    expect(await timers()).toEqual([]);
    for (const text of ['the end of case 100', 'case 101: It was deleted', 'case 103: Its created_at cannot be read'])
      expect(plan).toContain(text);
  });
});
