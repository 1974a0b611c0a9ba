import { AccessLog } from '../../src/lib/access/log';
import { database } from '../../src/lib/database/database';
import { fetchServer } from '../../src/lib/discord/servers';
import { Jobs } from '../../src/lib/jobs/table';
import { deliverNotice, Notices, notifyAdmins } from '../../src/lib/notices';
import { tidy } from '../../src/lib/retention';
import { eraseServer, noteJoined, Servers } from '../../src/lib/servers';
import { serverSettings } from '../../src/lib/settings/server';
import { DAY } from '../../src/lib/text/duration';
import { defineJob } from '../../src/lib/jobs/job';
import { captureLog, useStorage } from '../support/storage';

jest.mock('../../src/lib/discord/servers', () => ({ fetchServer: jest.fn() }));

const liftBan = defineJob({ name: 'test.lift', description: 'Lift a ban', run: () => Promise.resolve() });
useStorage({ bans: { description: 'Bans', jobs: [liftBan] } });
captureLog();

let lastId = 100;
let guildId: string;
beforeEach(() => {
  guildId = String(lastId++);
  jest.mocked(fetchServer).mockReset();
});
afterEach(() => jest.restoreAllMocks());

const leapAhead = (days: number) => jest.spyOn(Date, 'now').mockReturnValue(Date.now() + days * DAY);

describe("erasing a server's data", () => {
  async function removedDaysAgo(days: number): Promise<void> {
    await serverSettings.update(guildId, (draft) => (draft.prefixes = ['$']));
    await database.write(guildId, (tx) => tx.table(Servers).insert({ guildId, removedAt: Date.now() - days * DAY }));
  }

  async function isErasedByJob(): Promise<boolean> {
    await eraseServer.run(null, { id: 1, guildId, attempt: 1 });
    return !serverSettings.get(guildId).prefixes.includes('$');
  }

  test('happens after 30 days, and leaves admins a notice of the work that it drops', async () => {
    await removedDaysAgo(31);
    await database.write(guildId, (tx) => liftBan.enqueue(tx, null, { guildId }));
    expect(await isErasedByJob()).toBe(true);
    expect(await database.read(Jobs).findBy({ guildId })).toMatchObject([
      { name: deliverNotice.name, payload: expect.stringContaining('Lift a ban (1)') },
    ]);
  });

  test('does not happen if Discord says that the bot is back, though no event has said so', async () => {
    await removedDaysAgo(31);
    jest.mocked(fetchServer).mockResolvedValue({ id: guildId } as Awaited<ReturnType<typeof fetchServer>>);
    expect(await isErasedByJob()).toBe(false);
    expect(await database.read(Servers).findBy({ guildId })).toEqual([{ guildId, removedAt: null }]);
  });

  test('does not happen if the bot is added just after Discord was asked', async () => {
    await removedDaysAgo(31);
    jest.mocked(fetchServer).mockImplementation(() => noteJoined(guildId).then(() => undefined));
    expect(await isErasedByJob()).toBe(false);
  });

  test('is put off when only a leap of the clock has made it due', async () => {
    await removedDaysAgo(1);
    leapAhead(400);
    expect(await isErasedByJob()).toBe(false);
    expect(await database.read(Jobs).findBy({ guildId })).toMatchObject([{ name: eraseServer.name }]);
  });
});

test('a leap of the clock erases no access log before its time', async () => {
  const uses = [91, 89].map((days) => ({ guildId, userId: '1', command: `${days}`, at: Date.now() - days * DAY }));
  await database.write(null, (tx) => tx.insertAll(AccessLog, uses));
  leapAhead(400);
  await tidy.run(null, { id: 1, guildId: null, attempt: 1 });
  expect(await database.read(AccessLog).findBy({ guildId })).toMatchObject([{ command: '89' }]);
});

test('a notice that was sent under a clock far ahead does not silence its subject', async () => {
  await database.write(null, (tx) => tx.insertAll(Notices, [{ guildId, subject: 'a', sentAt: Date.now() + 400 * DAY }]));
  for (const text of ['First', 'Too soon']) await notifyAdmins(guildId, 'a', text);
  expect(await database.read(Jobs).findBy({ guildId })).toMatchObject([{ payload: '"First"' }]);
});
