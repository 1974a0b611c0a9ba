import { container } from '@sapphire/framework';
import { Client } from 'discord.js';
import { AccessLog } from '../../src/lib/access/log';
import { database } from '../../src/lib/database/database';
import { defineJob } from '../../src/lib/jobs/job';
import { Jobs } from '../../src/lib/jobs/table';
import { deliverNotice, Notices, notifyAdmins } from '../../src/lib/messages/notices';
import { deleteOldRows } from '../../src/lib/runtime/retention';
import { eraseServer, noteJoined, Servers } from '../../src/lib/runtime/server-erasure';
import { serverSettings } from '../../src/lib/settings/server';
import { DAY } from '../../src/lib/text/duration';
import { LocalDiscord } from '../../src/sandbox/discord';
import { createGuild } from '../../src/sandbox/discord/guilds';
import { join } from '../../src/sandbox/discord/members';
import { snowflake } from '../../src/sandbox/discord/snowflake';
import { captureLog, useStorage } from '../support/storage';

// The client never connects to the gateway, so it misses every event and can only ask.
const discord = new LocalDiscord();
beforeAll(async () => {
  await discord.listen();
  container.client = new Client({ intents: [], rest: { api: discord.apiUrl } }) as typeof container.client;
  container.client.rest.setToken(discord.token);
});
afterAll(() => Promise.all([container.client.destroy(), discord.close()]));

const liftBan = defineJob({ name: 'test.lift', description: 'Lift a ban', run: () => Promise.resolve() });
useStorage({ bans: { description: 'Bans', jobs: [liftBan] } });
captureLog();

let guildId: string;
beforeEach(() => void (guildId = snowflake()));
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
    const { world } = discord;
    join(world, createGuild(world, world.createUser('Admin'), 'Club', guildId), world.bot, {});
    expect(await isErasedByJob()).toBe(false);
    expect(await database.read(Servers).findBy({ guildId })).toEqual([{ guildId, removedAt: null }]);
  });

  test('does not happen if the bot is added while Discord is being asked', async () => {
    await removedDaysAgo(31);
    const erasing = isErasedByJob();
    await noteJoined(guildId);
    expect(await erasing).toBe(false);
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
  await deleteOldRows.run(null, { id: 1, guildId: null, attempt: 1 });
  expect(await database.read(AccessLog).findBy({ guildId })).toMatchObject([{ command: '89' }]);
});

test('a notice that was sent under a clock far ahead does not silence its subject', async () => {
  await database.write(null, (tx) =>
    tx.insertAll(Notices, [{ guildId, subject: 'a', sentAt: Date.now() + 400 * DAY }]),
  );
  for (const text of ['First', 'Too soon']) await notifyAdmins(guildId, 'a', text);
  expect(await database.read(Jobs).findBy({ guildId })).toMatchObject([{ payload: '"First"' }]);
});
