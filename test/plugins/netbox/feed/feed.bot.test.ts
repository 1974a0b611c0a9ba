import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { testBot, until } from 'porterbot/testing';
import { useStandIn } from '../stand-in';
import { deliver, saidIn, sign, update } from './payloads';

const subject = useStandIn();
const bot = testBot({
  env: () => ({ ...subject.server.env, NETBOX_FEED_WAIT_MS: '600' }),
  pluginsDir: join(__dirname, '../fixtures/plugins'),
});
const OK = [200, '{"result":"ok"}'];

const signed = (body: string) => deliver(bot.url, body, sign(body, subject.server.env.NETBOX_WEBHOOK_SECRET));
const change = (display: string, requestId: string = randomUUID(), id = 1) =>
  JSON.stringify(update({ serial: 'old' }, { serial: 'new' }, { id, display }, requestId), null, 1);

let club: Awaited<ReturnType<typeof bot.club>>;
let channels: { name: string }[] = [];
beforeAll(async () => void (club = await bot.club({ network: true })));
afterEach(async () => {
  for (const channel of channels) await club.admin.says(`!feed remove ${channel}`);
  channels = [];
});

async function feed(filter = '') {
  const channel = await club.server.createChannel(`feed-${randomUUID()}`);
  await expect(club.admin.says(`!feed add ${channel} ${filter}`)).toBeAnswered('Added a feed');
  channels.push(channel);
  return channel;
}
async function heard(channel: Awaited<ReturnType<typeof feed>>, text: string) {
  await until(() => saidIn(channel).includes(text));
  await bot.settle();
  return saidIn(channel);
}

test('feeds are added, listed and removed', async () => {
  const { admin, officer, general, server, controlRole } = club;
  await expect(officer.says(`!feed add ${general} devices site:"New York"`)).toBeAnswered(/^Added[^⚠]*$/);
  await expect(officer.says(`!feed add ${general} type:device site:“new york”`)).toBeAnswered('exists already');
  await expect(officer.slash('feed add', { channel: general, filter: 'tag:tpyo' })).toBeAnswered('no tag `tpyo`');
  await expect(officer.says(`!feed remove ${general} tag:tpyo`)).toBeAnswered('Removed 1 feed');
  await expect(officer.says('!feed list')).toBeAnswered(/^<#\d+>: `type:device site:"new york"`$/);
  await expect(officer.says('!feed remove general')).toBeAnswered('Removed 1 feed');

  const news = await server.createChannel('news');
  await news.overwrite(controlRole!, { deny: ['SendMessages'] });
  await expect(officer.says(`!feed add ${news}`)).toBeAnswered("You can't post");
  await admin.says(`!feed add ${news}`);
  await news.delete();
  await expect(officer.says('!feed list')).toBeAnswered('no feeds');
});

test('a bad webhook is refused with its cause, and leads to nothing', async () => {
  const channel = await feed();
  const body = change('refused');
  expect(await deliver(bot.url, body)).toEqual([401, expect.stringContaining('signature is missing')]);
  for (const signature of [sign(body, 'other'), 'abc', 'é'.repeat(128)]) {
    expect(await deliver(bot.url, body, signature)).toEqual([401, expect.stringContaining('does not match')]);
  }
  expect(await signed(body.slice(0, -1))).toEqual([400, expect.stringContaining('not JSON')]);
  expect(await signed(body.padEnd(1_000_001))).toEqual([413, expect.stringContaining('too large')]);
  expect(await signed(change('taken').padEnd(1_000_000))).toEqual(OK);
  expect(await heard(channel, 'taken')).not.toContain('refused');
});

test('two events of one request and object are one notice', async () => {
  const channel = await feed();
  const later = {
    ...update({ serial: 'new' }, { serial: 'newer' }, { display: 'second' }, 'twice'),
    timestamp: '2026-01-03T00:00:00Z',
  };
  await Promise.all([signed(change('first', 'twice')), signed(JSON.stringify(later))]);
  await heard(channel, 'second');
  expect(channel.fromBot.map(({ text }) => text)).toEqual([expect.stringContaining('serial: old → newer')]);
});

test('notices reach each channel in the order of their changes', async () => {
  const feeds = [];
  for (let count = 0; count < 8; count++) feeds.push(await feed());
  const names = Array.from({ length: 9 }, (_, at) => `step-${at}`);
  for (const [at, name] of names.entries()) {
    await signed(change(name, randomUUID(), at + 1));
    // More than three requests at once would be one digest.
    if (at % 3 === 2) for (const channel of feeds) await heard(channel, name);
  }
  for (const channel of feeds) expect(saidIn(channel).match(/step-\d/g)).toEqual(names);
});

test('300 changes of one request are a digest that lists each once', async () => {
  const channel = await feed();
  const names = Array.from({ length: 300 }, (_, at) => `bulk-${at}`);
  for (const [at, name] of names.entries()) expect(await signed(change(name, 'bulk', at + 1))).toEqual(OK);
  expect((await heard(channel, 'bulk-299')).match(/bulk-\d+/g)!.sort()).toEqual(names.sort());
  expect(channel.fromBot.length).toBeLessThanOrEqual(10);
});

test('an accepted event outlives an outage and kill -9, and a repeated delivery is dropped before and after', async () => {
  const channel = await feed();
  const repeated = JSON.stringify({
    event: 'deleted',
    signal_received_timestamp: 1508781858.54,
    model: 'Site',
    data: { name: 'Офис' },
  });
  expect(await Promise.all([signed(repeated), signed(repeated)])).toEqual([OK, OK]);
  await heard(channel, 'deleted site [Офис]');

  const mend = bot.discord.intercept(`POST /channels/${channel.id}/messages`, { status: 503 });
  expect(await signed(change('during-outage'))).toEqual(OK);
  await until(async () => (await club.admin.says('!jobs list')).text.includes('Post a NetBox change · has failed'));
  expect(bot.log).toContain('(netbox.post) failed on try');
  expect(await signed(change('before-kill'))).toEqual(OK);
  await bot.kill();
  mend();
  await bot.start();
  expect(await signed(repeated)).toEqual(OK);
  await signed(change('later'));
  for (const text of ['during-outage', 'before-kill']) await heard(channel, text);
  const said = await heard(channel, 'later');
  expect(said.match(/during-outage|before-kill/g)).toHaveLength(2);
  expect(said.match(/Офис/g)).toHaveLength(1);
});

test('a notice that a channel refuses waits in the list of jobs', async () => {
  const channel = await feed();
  const mend = bot.discord.intercept(`POST /channels/${channel.id}/messages`, { code: 50013 });
  await signed(change('closed'));
  await until(async () => (await club.admin.says('!jobs list')).text.includes('Failed:'));
  expect(bot.log).toContain('(netbox.post) failed for good');
  await expect(club.admin.says('!jobs list')).toBeAnswered('Failed: 1', 'Post a NetBox change');
  mend();
  await club.admin.says('!jobs retry');
  await heard(channel, 'closed');
});

test('other plugins hear a change of the live data, and its secrets are nowhere', async () => {
  await signed(JSON.stringify(update({}, { mtu: 2 }, { display: 'drafted', active_branch: { name: 'x' } }, 'branch')));
  await signed(
    JSON.stringify(
      update({ auth_psk: 'hunter1', mtu: 1 }, { auth_psk: 'hunter2', mtu: 2 }, { display: 'heard' }, 'event'),
    ),
  );
  const stored = readdirSync(bot.dataDir).filter((name) => name.includes('.sqlite'));
  expect(stored.filter((name) => readFileSync(join(bot.dataDir, name)).includes('hunter'))).toEqual([]);
  await until(() => bot.log.includes('Heard: updated device heard'));
  expect(bot.log).not.toContain('drafted');
  expect(bot.log).toContain('[{"field":"auth_psk","isHidden":true},{"field":"mtu","from":1,"to":2}]');
});

test('a server that has switched the plugin off gets nothing', async () => {
  const [channel, other] = [await feed(), await bot.club({ network: true })];
  await other.admin.says(`!feed add ${other.general}`);
  await other.admin.says('!plugins disable netbox');
  await signed(change('switched'));
  await heard(channel, 'switched');
  expect(saidIn(other.general)).not.toContain('[switched]');
});

test('setup-webhook connects NetBox, and filters pick what a channel gets', async () => {
  const setUp = (url: string) => bot.cli(['netbox', 'setup-webhook', url]);
  expect(await setUp('bot.example')).toMatchObject({ status: 2, stderr: expect.stringContaining('Give the address') });
  expect(await setUp('http://127.0.0.1:1')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Created the event rule'),
  });
  expect(await setUp(bot.url)).toMatchObject({ status: 0, stdout: expect.stringContaining('Updated the webhook') });
  expect((await subject.netbox.page('extras/event-rules')).count).toBe(1);

  const [oslo, critical] = [await feed('site:oslo'), await feed('tag:critical type:device')];
  await subject.server.edit('dcim/devices', { name: 'leaf-01' }, { site: { slug: 'taipei' } });
  await subject.server.edit('dcim/interfaces', { name: 'Ethernet1' }, { mtu: 9000 });
  await subject.server.edit('dcim/sites', { slug: 'taipei' }, { facility: 'TPE1' });
  await subject.server.edit('dcim/devices', { name: 'edge-2' }, { status: 'active' });
  const inOslo = await heard(oslo, 'edge-2');
  expect(inOslo).toMatch(/site: Oslo → Taipei[^]*core-1 Ethernet1[^]*mtu: none → 9000/);
  expect(inOslo).not.toContain('TPE1');
  expect(await heard(critical, 'edge-2')).toBe(
    `**admin** updated device [edge-2](${subject.server.url}/dcim/devices/2/)\n- status: planned → active`,
  );
});
