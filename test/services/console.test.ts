import type { Browser } from 'playwright-core';
import { HOUR, MINUTE } from 'porterbot/logic';
import { until, type Club, type Person, type Rank } from 'porterbot/testing';
import { type Lab, startLab } from '../../src/sandbox/lab';
import { linkFor, PLUGINS } from '../console/client';
import { scratch } from '../plugins/topology/networks';
import { botWithClock } from '../support/movable-clock';
import { openConsole, startProxy, type ConsoleUi } from './console-page';
import { startChromium } from './tour-page';

const MARKUP = '<img src=x onerror=alert(1)>';

let browser: Browser;
let lab: Lab;
let proxy: Awaited<ReturnType<typeof startProxy>>;
let club: Club;
let verified: Rank;
let people: Person[];
let ui: ConsoleUi;
const mishaps: string[] = [];

// Two processes behind a proxy at a sub-path, so every other request reaches the one without the server.
const { bot, setClock } = botWithClock({ processes: 2, pluginsDir: PLUGINS });
const open = async (person: Person) => openConsole(browser, await linkFor(person), mishaps);

beforeAll(async () => {
  [browser, lab, proxy] = await Promise.all([
    startChromium(),
    startLab(scratch()),
    startProxy(() => bot.processes.map(({ url }) => url!)),
  ]);
  await bot.start({
    PUBLIC_URL: proxy.url,
    TOPOLOGY_INVENTORY: lab.inventory,
    REDIS_URL: process.env.PORTER_TEST_REDIS_URL,
  });
  club = await bot.club({ shard: 1, network: true });
  const { admin, server, general } = club;
  verified = await server.createRole('Verified');
  people = [];
  for (const name of ['Ada', 'Grace', 'Linus', MARKUP]) people.push(await server.join(name));
  for (const line of [
    `verification setup ${verified} uni.example`,
    `setwelcome ${general}`,
    `setlog ${await server.createChannel('mod-log')}`,
    'sass add macos Have you considered Linux?',
    `sass add markup ${MARKUP}`,
    `warn ${people[0]} Spoilers in general`,
    `mute ${people[2]} 1h ${MARKUP}`,
    `rolemenu create Interests ${await server.createRole('Games')}`,
    'automod watch',
    'automod words add darn',
  ])
    await admin.says(`!${line}`);
  await people[1]!.says('darn it');
  ui = await open(admin);
});
afterAll(() => Promise.all([browser?.close(), lab?.close(), proxy?.close()]));
afterEach(() => expect(mishaps.splice(0)).toEqual([]));

describe('the pages', () => {
  test('signing in leaves no token in the address, and none that a script can read', async () => {
    await ui.page.getByRole('heading', { level: 1, name: 'Overview' }).waitFor();
    expect([ui.page.url(), await ui.page.evaluate('document.cookie')]).toEqual([`${proxy.url}/console/`, '']);
    await ui.page.reload();
    await ui.page.getByRole('heading', { name: 'Chess Club' }).waitFor();
    expect(await ui.page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
      'Overview',
      'Settings',
      'Keywords',
      'Moderation',
      'Verification',
      'Access',
      'Network',
      'Notice board',
    ]);
  });

  test('Overview has findings, charts and switches', async () => {
    await ui.sees(/set NETBOX_URL/, ui.card('Health'));
    await ui.page.locator('.chart').nth(1).waitFor();
    await ui.click('Switch off', ui.row('netbox'));
    await ui.click('Switch off', ui.dialog);
    await ui.told('netbox is now off');
    await ui.row('netbox').getByRole('button', { name: 'Switch on' }).waitFor();
    await expect(club.admin.says('!plugins list')).toBeAnswered('**netbox** (off)');
    await ui.inspect('overview');
  });

  test('Settings previews, saves and undoes', async () => {
    await ui.visit('Settings', 'Welcome');
    await ui.page.getByLabel('Greeting', { exact: true }).fill(`**Hi** {user}, this is {server} ${MARKUP}`);
    await ui.sees(`, this is Chess Club ${MARKUP}`, ui.page.getByRole('group', { name: 'Preview' }));
    await ui.page.getByLabel('Farewell channel', { exact: true }).selectOption('#general');
    await ui.page.getByLabel('Auto roles', { exact: true }).selectOption('@Verified');
    await ui.click('Save');
    await ui.refused('Verified');
    await ui.inspect('settings');
    await ui.click('Remove @Verified');
    await ui.click('Save');
    await ui.told('Saved welcome.greeting and welcome.farewellChannelId');
    await expect(club.admin.says('!config get welcome.greeting')).toBeAnswered('this is {server}');

    await ui.click('Undo', ui.row('welcome.greeting'));
    await ui.click('Undo', ui.dialog);
    await ui.told('Took back change');
    expect(await ui.page.getByLabel('Greeting', { exact: true }).inputValue()).toBe('Welcome to {server}, {user}!');
  });

  test('Settings draws groups, lists and maps from any schema', async () => {
    await ui.visit('Settings', 'Automod');
    const floods = ui.page.locator('details', { hasText: 'Floods' });
    await floods.locator('summary').click();
    await floods.getByLabel('Within', { exact: true }).fill('soon');
    await ui.click('Save');
    await ui.refused('soon is not a length of time');
    await floods.getByLabel('Within', { exact: true }).fill('1m');
    await ui.click('Save');
    await ui.told('Saved automod.floods.within.');
    await ui.inspect('settings-groups');

    await ui.visit('Settings', 'Verification');
    await ui.click('Add to Domains');
    await ui.page.getByLabel('Pattern').last().fill('*.college.example');
    await ui.click('Save');
    await ui.told('Saved verification.domains.');
    await expect(club.admin.says('!verification status')).toBeAnswered(/uni\.example.*\*\.college\.example/);
    await ui.inspect('settings-lists');
    for (const tab of await ui.page.locator('.tabs a').allInnerTexts()) {
      await ui.visit('Settings', tab);
      expect(await ui.page.getByRole('alert').allInnerTexts()).toEqual([]);
    }
  });

  test('Keywords edits, tries a message, and imports and searches 100,000', async () => {
    await ui.visit('Keywords');
    await ui.sees(MARKUP, ui.row('markup'));
    await ui.page.getByLabel('Message', { exact: true }).fill('my macOS broke');
    await ui.click('Try');
    await ui.sees('macos', ui.page.locator('.result'));
    await ui.inspect('keywords');

    const rows = Array.from({ length: 99_990 }, (_, index) => `word${index},Reply ${index}`);
    const buffer = Buffer.from(['keyword,reply', ...rows].join('\n'));
    await ui.click('Import');
    await ui.dialog.getByLabel('File').setInputFiles({ name: 'many.csv', mimeType: 'text/csv', buffer });
    await ui.click('Import', ui.dialog);
    await ui.page.locator('.toast', { hasText: '99,990' }).waitFor({ timeout: 120_000 });
    await ui.click('Next');
    await ui.sees('26–50 of 99,992');
    await ui.page.getByLabel('Search', { exact: true }).fill('word54321');
    await ui.row('word54321').getByRole('link', { name: 'Edit' }).click();
    await ui.page.locator('h2:focus', { hasText: 'word54321' }).waitFor();
    await ui.click('Edit');
    await ui.dialog.getByLabel('Reply').fill('Edited on the web');
    await ui.click('Edit', ui.dialog);
    await ui.told('Saved.');
    await expect(club.member.says('word54321')).toBeAnswered('Edited on the web');
  });

  test("Moderation filters cases, and shows a member's record and automod's hits", async () => {
    await ui.visit('Moderation');
    await ui.sees(MARKUP, ui.row('Linus'));
    await ui.sees(/Grace/, ui.card("Automod's recent hits"));
    await ui.page.getByLabel('Action', { exact: true }).selectOption('warn');
    await ui.row('Linus').waitFor({ state: 'detached' });
    await ui.page.getByLabel('Action', { exact: true }).selectOption('Any');
    await ui.row('Linus').waitFor();
    await ui.inspect('moderation');
    await ui.row('Spoilers').getByRole('link', { name: /ada/i }).click();
    await ui.sees(/Standing warnings\s*1/, ui.card('Record of Ada'));
    await ui.row('Linus').waitFor({ state: 'detached' });
    await ui.page.getByRole('link', { name: '#1' }).click();
    await ui.sees('Spoilers in general', ui.card('Case 1'));
    await ui.inspect('record');
  });

  test('Verification grants, looks up and revokes', async () => {
    await people[0]!.says('!verify');
    await people[0]!.dms('!emailuser ada');
    const mail = await until(() => bot.inbox.to('ada@uni.example')[0]);
    await people[0]!.dms(`!code ${/\w{4}-\w{4}-\w{4}/.exec(mail.text)![0]}`);
    await ui.visit('Verification');
    await ui.click('Verify by hand');
    await ui.pickMember(ui.dialog, '<img');
    await ui.dialog.getByLabel('Reason').fill('Showed a student card');
    await ui.inspect('dialog');
    await ui.page.keyboard.press('Enter');
    await ui.told(`@${MARKUP}`);
    await until(() => people[3]!.roles.includes('Verified'));
    await ui.page.getByLabel('E-mail address').fill('ADA@uni.example');
    await ui.click('Look up');
    await ui.sees(/@Ada.*by mail at uni\.example/);
    await ui.inspect('verification');
    await ui.click('Revoke', ui.row('student card'));
    await ui.click('Revoke', ui.dialog);
    await ui.told('is revoked');
    await until(() => !people[3]!.roles.includes('Verified'));
  });

  test('Access sets a rule, says why, and clears it', async () => {
    await ui.visit('Access');
    await ui.click('Add a role rule');
    await ui.dialog.getByLabel('Command or plugin').selectOption({ label: 'roll' });
    await ui.dialog.getByLabel('Role').selectOption('@everyone');
    await ui.dialog.getByLabel('Rule').selectOption('Deny');
    await ui.click('Add a role rule', ui.dialog);
    await ui.told('Denied the command roll');
    await expect(club.member.says('!roll')).toBeAnswered('a rule');
    await ui.pickMember(ui.card('Why can this member'), 'Grace');
    await ui.page.getByLabel('Use').selectOption('All of the plugin utility');
    await ui.row(/roll.*May not.*a rule on the command roll denies/).waitFor();
    await ui.inspect('access');
    await ui.click('Remove');
    await ui.row(/roll.*May.*open to everyone/).waitFor();
  });

  test('Network scans, lists faults, and pans and zooms by mouse and keyboard', async () => {
    await ui.visit('Network');
    await ui.click('Scan now');
    await ui.told('Scanned 6 of 6');
    await ui.sees(/VLAN 10 is split.*missing on SW4/, ui.card('Faults'));
    await ui.page.getByLabel('Show a VLAN').fill('10');
    const map = ui.page.getByRole('img', { name: /VLAN 10 is split/ });
    expect(await map.evaluate((image: any) => image.decode().then(() => image.naturalWidth))).toBeGreaterThan(200);
    await ui.inspect('network');

    await map.scrollIntoViewIfNeeded();
    const fitted = (await map.boundingBox())!;
    await ui.page.mouse.move(fitted.x + 200, fitted.y + 200);
    await ui.page.mouse.down();
    await ui.page.mouse.move(fitted.x + 250, fitted.y + 200);
    await ui.page.mouse.up();
    expect((await map.boundingBox())!.x).toBeCloseTo(fitted.x + 50);
    await ui.page.keyboard.press('+');
    expect((await map.boundingBox())!.width).toBeGreaterThan(fitted.width * 1.3);
    await ui.page.keyboard.press('0');
    expect(await map.boundingBox()).toEqual(fitted);
  });

  test("a plugin's page works by keyboard alone", async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await ui.page.keyboard.press(key);
    };
    await ui.page.goto(`${proxy.url}/console/#/network`);
    await ui.page.reload();
    await ui.sees('Notice board');
    await press(...Array(8).fill('Tab'), 'Enter');
    await ui.sees('Nothing yet');
    await press('Tab', 'Control+A', 'H', 'i', 'Enter');
    await ui.told('Pinned.');
    await expect(club.admin.says('!board read')).toBeAnswered('Hi');
  });
});

describe('the refusals', () => {
  test('no link, and a link that has been used', async () => {
    const link = await linkFor(club.officer);
    const visitor = await openConsole(browser, new URL(link.pathname, link), mishaps);
    await visitor.refused('You are not signed in.');
    await visitor.page.goto(link.href);
    await visitor.click('Sign out');
    await visitor.refused('You are signed out.');
    await visitor.page.goto(link.href);
    await visitor.refused('That link has been used');
    await visitor.inspect('signed-out');
    await visitor.page.close();
  });

  test('a link that has expired, and a session that has ended', async () => {
    const moveClocks = async (offset: number) => {
      const logged = bot.log.length;
      await setClock(offset);
      await until(() => bot.log.slice(logged).split(`clock offset ${offset}\n`).length > bot.processes.length);
    };
    const officer = await open(club.officer);
    await officer.visit('Notice board');
    const link = await linkFor(club.officer);
    try {
      await moveClocks(6 * MINUTE);
      const late = await openConsole(browser, link, mishaps);
      await late.refused('That link has been used');
      await late.page.close();

      await officer.page.getByLabel('New text').fill('Too late');
      await moveClocks(8 * HOUR);
      await officer.click('Pin');
      await officer.page.getByRole('heading', { name: 'Sign in from Discord' }).waitFor();
      await officer.refused('ended');
    } finally {
      await moveClocks(0);
    }
    await expect(club.admin.says('!board read')).not.toBeAnswered('Too late');
    await officer.page.close();
  });

  test("another person's edit, a page that is not theirs, and a demotion", async () => {
    const officer = await open(club.officer);
    await officer.visit('Settings', 'Notes');
    await officer.page.getByLabel('Size', { exact: true }).fill('5');
    await club.admin.says('!config set notes.size 7');
    await officer.click('Save');
    await officer.refused('notes.size has been changed in the meantime');
    await officer.click('Save');
    await expect(club.admin.says('!config get notes.size')).toBeAnswered('`7`');
    await officer.click('Discard mine and show theirs');
    await until(async () => (await officer.page.getByLabel('Size', { exact: true }).inputValue()) === '7');

    await officer.page.goto(`${proxy.url}/console/#/access`);
    await officer.sees('it is not open to you');
    await officer.visit('Notice board');
    await club.admin.says(`!access deny board write ${club.officer}`);
    await officer.click('Pin');
    await officer.refused("You can't use board write");
    await club.officer.loses(club.controlRole);
    await officer.click('Pin');
    await officer.page.getByRole('heading', { name: 'Sign in from Discord' }).waitFor();
    await officer.page.close();
  });

  test('a write from another origin, though the browser sends the cookie', async () => {
    const other = await ui.page
      .context()
      .browser()!
      .newPage({ storageState: await ui.page.context().storageState() });
    await other.goto(`${bot.url}/healthz`);
    const body = JSON.stringify({ section: 'notes.0', action: 'write', values: { text: 'Forged' } });
    await other.evaluate(
      ([url, body]) =>
        fetch(url!, { method: 'POST', mode: 'no-cors', credentials: 'include', body }).then(String, String),
      [`${proxy.url}/console/api/action`, body],
    );
    expect(proxy.answered.filter(({ origin }) => origin === bot.url)).toMatchObject([
      { cookie: expect.stringContaining('porter_console'), status: 403 },
    ]);
    await other.close();
  });

  test('a form that is too large, and a tab whose browser has moved to another server', async () => {
    await ui.visit('Notice board');
    await ui.page.getByLabel('New text').fill('x'.repeat(2 ** 20));
    await ui.click('Pin');
    await ui.refused('too large');
    await ui.page.getByLabel('New text').fill('Meant for the first');
    const second = await bot.club({ shard: 0 });
    const token = (await linkFor(second.admin)).hash.slice('#token='.length);
    await ui.page.evaluate(
      (body) => fetch('api/sign-in', { method: 'POST', body }).then(String),
      JSON.stringify({ token }),
    );
    await ui.click('Pin');
    await ui.refused('signed in to another server');
    await expect(second.admin.says('!board read')).toBeAnswered('Nothing yet');
  });

  test('a server whose process is down, and too many requests', async () => {
    await ui.page.goto((await linkFor(club.admin)).href);
    await ui.visit('Notice board');
    await bot.processes.pop()!.stop('SIGTERM');
    await ui.click('Pin');
    await ui.refused('cannot be reached just now');
    await ui.page.evaluate(
      `Promise.all(Array.from({ length: 120 }, () => fetch('api/action', { method: 'POST', body: '{' })))`,
    );
    await ui.click('Pin');
    await ui.refused('Slow down');
  });
});
