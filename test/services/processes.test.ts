import { join } from 'node:path';
import { testBot, until, type Club } from 'porterbot/testing';
import { BotProcess } from '../../src/sandbox/bot-process';
import { tally } from '../faults/chat';
import { sql } from '../faults/database';
import { TcpProxy } from '../faults/proxy';
import { startOwnRedis, type OwnRedis } from '../faults/redis';
import { deliver, sign, update } from '../plugins/netbox/feed/payloads';

const SECRET = 'a webhook secret';
const bot = testBot({ processes: 2, pluginsDir: join(__dirname, '../faults/fixtures/plugins') });
let redis: OwnRedis;
let proxy: TcpProxy;
let near: Club;
/** On shard 1, which hears no DM. */
let far: Club;

beforeAll(async () => {
  redis = await startOwnRedis();
  proxy = await TcpProxy.to(redis.url);
  await bot.start({ REDIS_URL: proxy.url, NETBOX_WEBHOOK_SECRET: SECRET });
  near = await bot.club({ shard: 0, network: true });
  far = await bot.club({ shard: 1, network: true });
});
afterAll(() => Promise.all([proxy.close(), redis.close()]));

test('two that start at once on an empty database migrate it once, and register the commands once', async () => {
  expect(bot.log).not.toMatch(/ERROR|WARN/);
  expect(bot.requests.filter(({ method, path }) => method !== 'GET' && path.includes('/commands'))).toHaveLength(1);
  const names = (await sql(bot, 'SELECT name FROM migrations')).map(({ name }) => name);
  expect(names).toEqual([...new Set(names)]);
  expect(names).toContain('verification:0000000000001');
  for (const { member } of [near, far]) expect((await member.slash('hello')).replies).toHaveLength(1);
});

test('a schedule is stored once, and fires once', async () => {
  const ticks = () => [...bot.log.matchAll(/^tick (\d+)$/gm)].map(([, time]) => Number(time)).sort();
  await until(() => ticks().length >= 6);
  const schedules = await sql(bot, "SELECT COUNT(*) AS copies FROM job WHERE jobKey = 'schedule' GROUP BY name");
  expect(new Set(schedules.map(({ copies }) => copies))).toEqual(new Set([1]));
  // A slow machine can only widen the gaps.
  expect(ticks().filter((time, at, all) => time - all[at - 1] < 1000)).toEqual([]);
});

test('two processes that hear one server, as during a hand-over, make one case and one entry of an incident', async () => {
  const { server, admin, member } = await bot.club({ shard: 1 });
  const [log, ...rooms] = await Promise.all(['log', 'a', 'b', 'c'].map((name) => server.createChannel(name)));
  await admin.says(`!setlog ${log}`);
  await admin.says('!automod on');
  const twin = new BotProcess(['start'], join(bot.dataDir, '..'), { ...bot.env, SHARD_COUNT: '2', SHARD_IDS: '1' });
  bot.processes.push(twin);
  try {
    await twin.ready();
    await member.in(rooms[0]).says('Hello');
    for (const room of rooms) await member.in(room).says('Free Nitro for everyone at https://dlscord.example/gift');
    await until(() => log.fromBot.some(({ text }) => text.includes('Cross-posting')));
    await bot.settle();
    expect(await (await fetch(`${twin.url}/metrics`)).text()).toMatch(/messages_total.* 4$/m);
  } finally {
    await bot.processes.pop()!.stop();
  }
  expect(rooms.flatMap(({ messages }) => messages.map(({ content }) => content))).toEqual(['Hello']);
  const entries = log.fromBot.map(({ text }) => text).filter((text) => text.includes(member.id));
  expect([member.dm.fromBot.length, entries]).toEqual([1, [expect.stringContaining('Cross-posting')]]);
  await expect(admin.says(`!cases ${member}`)).toBeAnswered('1 case');
});

describe('with verification in the far server', () => {
  beforeAll(async () => {
    const role = await far.server.createRole('Verified');
    await expect(far.admin.says(`!verification setup ${role} uni.example`)).toBeAnswered('Saved');
  });
  const codeFor = async (name: string) =>
    /\w{4}-\w{4}-\w{4}/.exec((await until(() => bot.inbox.to(`${name}@uni.example`)[0])).text)![0];

  test('DMs on shard 0 verify a member, even while the other process is dead', async () => {
    const member = await far.server.join('Ada');
    await expect(member.says('!verify')).toBeAnswered('sent you a DM');
    await expect(member.dms('!emailuser ada')).toBeAnswered('on its way');
    const code = await codeFor('ada');
    await bot.settle();
    await bot.processes[1].stop('SIGKILL');
    try {
      await expect(member.dms(`!code ${code}`)).toBeAnswered('You are verified');
      expect(member.roles).toContain('Verified');
    } finally {
      await bot.start();
    }
  });

  test('each mail goes once, whichever process was asked for it', async () => {
    const names = Array.from({ length: 20 }, (_, at) => `student${at}`);
    const members = await Promise.all(names.map((name) => far.server.join(name)));
    await Promise.all(members.map((member) => member.says('!verify')));
    await Promise.all(
      members.map((member, at) =>
        at % 2 ? member.dms(`!emailuser ${names[at]}`) : member.slash('emailuser', { address: names[at] }),
      ),
    );
    await until(async () => (await sql(bot, "SELECT 1 FROM job WHERE name = 'verification.mail'")).length === 0);
    expect(names.map((name) => bot.inbox.to(`${name}@uni.example`).length)).toEqual(names.map(() => 1));
  });

  test('a change of settings there holds for the very next DM', async () => {
    const member = await far.server.join('Grace');
    await member.says('!verify');
    for (const domain of ['one.example', 'two.example', 'three.example', 'college.example']) {
      await far.admin.says(`!verification setup Verified ${domain}`);
      await expect(member.dms('!verify')).toBeAnswered(domain);
    }
    await member.dms('!emailuser grace@college.example');
    await until(() => bot.inbox.to('grace@college.example')[0]);
  });
});

test('the shared bank reaches every process', async () => {
  await far.admin.says('!sass set shared on');
  await expect(far.member.says('tea')).toBeIgnored();
  await expect(near.owner.says('!sass shared add tea Milk?')).toBeAnswered('Added');
  await until(async () => (await far.member.says('tea')).text === 'Milk?');
  await expect(near.owner.says('!sass shared remove tea')).toBeAnswered('Removed');
  await until(async () => (await far.member.says('tea')).text === '');
});

test('a webhook to any process, or to both, is posted once in every server', async () => {
  const channels = [];
  for (const { server, admin } of [near, far]) {
    channels.push(await server.createChannel('changes'));
    await expect(admin.says(`!feed add ${channels.at(-1)}`)).toBeAnswered('Added a feed');
  }
  const routes = { device1: [0], device2: [1], device3: [0, 1] };
  const deliveries = Object.entries(routes).flatMap(([display, shards], id) => {
    const body = JSON.stringify(update({ serial: 'old' }, { serial: 'new' }, { id: id + 1, display }, display));
    return shards.map((shard) => deliver(bot.processes[shard].url!, body, sign(body, SECRET)));
  });
  for (const [status] of await Promise.all(deliveries)) expect(status).toBe(200);
  await until(
    async () => !(await sql(bot, "SELECT 1 FROM job WHERE name IN ('netbox.dispatch', 'netbox.post')")).length,
  );
  for (const channel of channels)
    expect(Object.fromEntries(tally(channel, /device\d/g))).toEqual({ device1: 1, device2: 1, device3: 1 });
});

describe('a job for a server of the other process', () => {
  const rallies = () => near.general.fromBot.map(({ text }) => text).filter((text) => /^Rally|^Wrong/.test(text));
  async function rally(strokes: number, meanwhile = async () => {}) {
    const before = rallies().length;
    await near.admin.says(`!rally ${far.server.id} ${strokes}`).firstAnswer();
    await meanwhile();
    await until(() => rallies().length > before, 90_000);
    await bot.settle();
    expect(rallies().slice(before)).toEqual([expect.stringContaining(`over in ${bot.processes[1].pid}`)]);
  }
  async function carried() {
    const counters = await redis.client.keys('porter-*:shard-*:id');
    return counters.length ? (await redis.client.mget(counters)).reduce((sum, count) => sum + Number(count), 0) : 0;
  }

  // Unprompted, a process looks for jobs every three seconds, so without BullMQ these would outlast the test.
  const MANY = 100;

  test('is handed over by BullMQ', async () => {
    const before = await carried();
    await rally(MANY);
    expect((await carried()) - before).toBe(MANY + 1);
  });

  test("is not lost with Redis's contents", async () => {
    const before = await carried();
    await bot.processes[1].stop('SIGKILL');
    await rally(0, async () => {
      await until(async () => (await carried()) > before);
      await redis.client.flushall();
      await bot.start();
    });
  });

  test.each(['cut', 'silence'] as const)(
    'runs without Redis, which is used again once it is back (%s)',
    async (how) => {
      proxy[how]();
      await rally(2);
      proxy.restore();
      await rally(MANY);
    },
  );
});

test('a second process on the same SQLite file is refused, with the reason', async () => {
  const alone = testBot({ sqlite: true });
  await alone.start();
  expect(await alone.cli(['start'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('SQLite serves only one process'),
  });
});

test.each([
  ['SQLite serves only one process', { DATABASE_URL: undefined }],
  ['Set the same SECRET_KEY for all', { SECRET_KEY: undefined }],
  ['SECRET_KEY does not fit this database', { SECRET_KEY: 'a key of its own' }],
  ['Set the same REDIS_URL for all', { REDIS_URL: undefined }],
])('a further process is refused: %s', async (reason, env) => {
  expect(await bot.cli(['start'], { SHARD_COUNT: '2', SHARD_IDS: '1', ...env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
});
