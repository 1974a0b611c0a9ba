import { testBot } from 'porterbot/testing';
import { useStandIn } from './stand-in';

const subject = useStandIn({ version: '4.4', basePath: '/netbox' });
const bot = testBot({ env: () => subject.server.env });
const network = () => bot.club({ network: true });
const tagsOf = async (name: string) =>
  (await subject.netbox.page<any>('dcim/devices', { name })).results[0].tags.map((tag: any) => tag.slug).sort();

test('it is for controllers in a network server, until an admin allows more', async () => {
  const elsewhere = await bot.club();
  const { admin, member } = await network();
  for (const command of [
    'search edge',
    'netbox show device edge-1',
    'tag add device edge-1 x',
    'tag list',
    'feed list',
  ]) {
    await expect(elsewhere.admin.says(`!${command}`)).toBeAnswered('NETWORK_GUILDS');
    await expect(member.says(`!${command}`)).toBeAnswered(/control/i);
  }
  expect((await member.autocompletes('netbox show', { type: 'device', name: 'edge' })).choices).toEqual([]);
  expect(subject.server.requests).toEqual([]);

  await admin.says(`!access allow search ${member}`);
  await expect(member.says('!search edge')).toBeAnswered(
    'Devices (3)',
    `[edge-1](${subject.server.url}/dcim/devices/1/)`,
  );
});

test('a search has a slash form, and needs no prefix in a bare channel', async () => {
  const { admin, general } = await network();
  await expect(admin.slash('search', { text: 'access site:"New York"' })).toBeAnswered('Devices (1)');
  await expect(admin.says('search edge')).toBeIgnored();
  await admin.says(`!config bare ${general}`);
  await expect(admin.says('search edge')).toBeAnswered('Devices (3)');
  await expect(admin.says('Search access site:“New York”')).toBeAnswered('Devices (1)');
});

test('the first page does not wait for a slow secondary kind, whose matches follow', async () => {
  const { officer } = await network();
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  subject.server.intercept(({ path }) => (path === 'dcim/interfaces' ? held : undefined));
  const asking = officer.says('!search core-1');
  await asking.firstAnswer();
  release();
  expect((await asking).replies.map(({ text }) => text)).toEqual([
    expect.stringMatching(/Still searching: Interfaces[^]*Devices \(1\)/),
    expect.stringMatching(/the rest[^]*Interfaces \(1\)[^]*To core-1/),
  ]);
});

test('buttons page on', async () => {
  const { officer } = await network();
  const first = await officer.says('!search leaf-');
  await expect(first).toBeAnswered('Devices (14)', 'leaf-01');
  await expect(officer.clicks(first, 'Next')).toBeAnswered('11–14 of 14', 'leaf-14');
});

test('show, trace and free', async () => {
  const { officer } = await network();
  await expect(officer.says('!netbox show site New York')).toBeAnswered('Branch office', 'Engineering');
  await expect(officer.says('!netbox show device access-1')).toBeAnswered('Which do you mean', 'Oslo', 'New York');
  await expect(officer.says('!netbox show toaster x')).toBeAnswered('not a type of object');
  await expect(officer.says('!netbox trace edge-1 xe-0/1/0')).toBeAnswered('C-0001', 'core-1 Ethernet1');
  await expect(officer.says('!netbox show interface core-1 Et1')).toBeAnswered('edge-1 xe-0/1/0', '10.0.0.10/24');
  await expect(officer.says('!netbox free 10.0.0.0/16')).toBeAnswered('10.0.1.0/24');
});

test('what autocomplete suggests can be used', async () => {
  const { officer } = await network();
  const suggest = async (command: string, options: Record<string, string>) =>
    (await officer.autocompletes(command, options)).choices!;
  const twins = await suggest('netbox show', { type: 'device', name: 'access' });
  expect(twins.map(({ name }) => name)).toEqual(['access-1 · C9300-48P · Oslo', 'access-1 · C9300-48P · New York']);
  await expect(officer.slash('netbox show', { type: 'device', name: twins[1]!.value })).toBeAnswered('New York');

  const [port] = await suggest('netbox trace', { device: 'core-1', interface: '' });
  await expect(officer.slash('netbox trace', { device: 'core-1', interface: port!.value })).toBeAnswered(
    'edge-1 xe-0/1/0',
  );
  expect(await suggest('netbox show', { type: 'interface', name: 'core-1 Et1' })).toMatchObject([
    { value: port!.value },
  ]);
  expect(await suggest('tag find', { tags: 'crit' })).toMatchObject([{ value: 'Critical' }]);
  expect(await suggest('search', { text: 'edge site:new' })).toMatchObject([
    { value: 'edge site:new' },
    { value: 'edge site:new-york' },
  ]);
});

test('tags', async () => {
  const { officer } = await network();
  await expect(officer.says('!tag add device edge-2 Tag One')).toBeAnswered(
    'Added the new tag **Tag One** (`tag-one`)',
  );
  expect(subject.server.requests.at(-1)?.body).toMatchObject({
    changelog_message: expect.stringContaining(`${officer.username} (${officer.id})`),
  });
  await expect(officer.says('!tag check device edge-2 tag-one')).toBeAnswered('Yes');
  await expect(officer.says('!tag find Tag One')).toBeAnswered('Devices (1)', 'edge-2');
  await expect(officer.says('!tag find critical "Tag One"')).toBeAnswered('Devices (1)');
  await subject.server.edit('dcim/interfaces', { name: 'Ethernet1' }, { tags: [{ slug: 'critical' }] });
  await expect(officer.says('!tag find critical')).toBeAnswered('Devices (2)', 'Interfaces (1)');
  await expect(officer.says('!tag find nosuchtag')).toBeAnswered('No such tag exists');
  await expect(officer.says('!tag list')).toBeAnswered('Tags (3)', '`tag-one` · 1 object');
  await expect(officer.says('!tag remove device edge-2 Tag One')).toBeAnswered('Removed');
  expect(await tagsOf('edge-2')).toEqual(['critical']);
});

test('three adds at once all stay', async () => {
  const { officer } = await network();
  await Promise.all(['a', 'b', 'c'].map((tag) => officer.says(`!tag add device core-1 ${tag}`)));
  expect(await tagsOf('core-1')).toEqual(['a', 'b', 'c', 'monitored']);
});

test('a write that is redirected or has no effect is no success', async () => {
  const { officer } = await network();
  for (const [answer, text] of [
    [{ status: 301, headers: { location: '/' } }, 'redirect'],
    [{ status: 200, body: { id: 1, tags: [] } }, 'unchanged'],
  ] as const) {
    subject.server.intercept(({ method }) => (method === 'PATCH' ? answer : undefined));
    await expect(officer.says('!tag add device leaf-01 critical')).toBeAnswered(text);
  }
});

test('doctor tries the token', async () => {
  expect((await bot.cli(['doctor'])).stdout).toContain('NetBox 4.4 answers');
  const { status, stdout } = await bot.cli(['doctor'], { NETBOX_TOKEN: 'wrong-token' });
  expect([status, stdout]).toEqual([1, expect.stringContaining('Invalid token')]);
});

test('without its variables it says what is missing, and takes no webhook', async () => {
  const { officer, general } = await network();
  await bot.restart({ NETBOX_URL: undefined, NETBOX_TOKEN: undefined, NETBOX_WEBHOOK_SECRET: undefined });
  await expect(officer.says('!search edge')).toBeAnswered('NETBOX_URL');
  await expect(officer.says(`!feed add ${general}`)).toBeAnswered('Added', 'NETBOX_WEBHOOK_SECRET');
  const response = await fetch(`${bot.url}/webhook/`, { method: 'POST', body: '{}' });
  expect([response.status, await response.text()]).toEqual([403, expect.stringContaining('NETBOX_WEBHOOK_SECRET')]);
});
