import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { until } from '../../src/testing/until';
import { emptyFolder, launch } from '../sandbox/launch';
import { openPage, startChromium, type Ui } from './tour-page';

let browser: Browser;
let ui: Ui;
let url: string;

async function open(width = 1440, height = 860) {
  await ui?.page.close();
  ui = await openPage(browser, url, width, height);
}

const focused = () => ui.page.locator(':focus');
const imageIn = async (text: string | RegExp) =>
  (await ui.answer(text)).locator('img').evaluate((image: any) => image.decode().then(() => image.naturalWidth));

beforeAll(async () => {
  const PLUGINS_DIR = join(__dirname, '..', 'testing', 'fixtures', 'plugins');
  [{ url }, browser] = await Promise.all([launch(emptyFolder(), { PLUGINS_DIR }, 'start'), startChromium()]);
});
afterAll(() => browser?.close());
afterEach(async () => {
  await ui.shoot(expect.getState().currentTestName!);
  expect(ui.mishaps.splice(0)).toEqual([]);
});

describe('the tour', () => {
  beforeAll(() => open());

  test('opens on a server that is set up', async () => {
    await ui.posted('It is always DNS, @Demo Member.');
    await ui.button('🍕 1').waitFor();
    await ui.shoot('first-sight');
    await ui.visit('set-up');
    await ui.posted('Hello, I am Porter');
    await ui.say('!doctor');
    await ui.answer(/1 warning found.*pause invites/s);
  });

  test('teaches a reply', async () => {
    await ui.step('Teach it');
    await ui.answer('Added to web chall');
    await ui.step('Set it off');
    await ui.answer('Have you checked robots.txt?');
    await ui.step('See what it knows');
    await ui.answer(/macos.*web chall/s);
  });

  test('is refused, and asks why', async () => {
    await ui.step('Try to teach it');
    await ui.answer('only for controllers');
    await ui.step('Ask why');
    await ui.answer(/Demo Member.*sass add.*controllers/s);
  });

  test('reacts to the rules, becomes a guest, verifies and is welcomed', async () => {
    const general = ui.button('general', ui.page.getByRole('navigation'));
    await ui.step('Join as a newcomer');
    await ui.heading('rules');
    expect(await general.count()).toBe(0);
    await ui.step('React to the rules');
    await ui.member('Newcomer 1', 'Guest').waitFor();
    await ui.shoot('rules');
    await ui.step('Ask to be verified');
    await ui.heading('verify');
    await ui.shoot('verify');
    await ui.step('Give an address');
    await ui.show('Inbox');
    await ui.page.locator('.mail', { hasText: /newcomer_1@uni\.example.*\w{4}-\w{4}-\w{4}/s }).waitFor();
    await ui.shoot('inbox');
    expect(await general.count()).toBe(0);
    await ui.show('Tour');
    await ui.step('Send the code');
    await ui.member('Newcomer 1', 'Verified').waitFor();
    await general.waitFor();
    await ui.step('Be welcomed');
    await ui.posted('Welcome to Demo Society, @Newcomer 1');
    await ui.shoot('welcome');
    await ui.step('Pick a role');
    await ui.button('Talks', await ui.posted('Pick your interests')).click();
    await ui.member('Newcomer 1', 'Talks').waitFor();
    await ui.answer(/Talks.*Only you can see this/s);
  });

  test('signs in at the identity provider, and gets a role for a group', async () => {
    await ui.step('Join as another guest');
    await ui.button('Sign in', await ui.posted('Verify your e-mail address')).click();
    const link = (await ui.answer(/Example University.*Only you can see this/s)).getByRole('link');
    await ui.shoot('sign-in');
    const [tab] = await Promise.all([ui.page.waitForEvent('popup'), link.click()]);
    await tab.getByText('newcomer_2').waitFor();
    await tab.getByRole('button', { name: 'Sign in with Example University' }).click();
    await tab.getByLabel('User name').fill('cd456');
    await tab.getByRole('button', { name: 'Log in' }).click();
    await tab.getByRole('heading', { name: 'You are verified in Demo Society' }).waitFor();
    await tab.close();
    await ui.member('Newcomer 2', 'Verified').filter({ hasText: 'Student' }).waitFor();
  });

  test('runs the place', async () => {
    await ui.step('Warn someone');
    await ui.answer('Warned Demo Member');
    await ui.step('Read their record');
    await ui.answer(/1 case.*No spoilers/s);
    await ui.step('Start a poll');
    await ui.button(/^Yes/, await ui.answer('Pizza on Friday?')).click();
    await ui.button(/Yes 1 vote/).waitFor();
    await ui.step('Roll dice');
    await ui.answer(/You rolled \d+/);
    await ui.step('Count heads');
    expect(await imageIn(/members/i)).toBeGreaterThan(200);
  });

  test('stops a scam', async () => {
    await ui.step('Have an account stolen');
    await ui.answer(/Cross-posting.*Deleted 3 messages.*Muted/s);
    const desktop = ui.page.viewportSize()!;
    await ui.page.setViewportSize({ width: 390, height: 844 });
    const entry = await ui.posted(/Cross-posting/);
    await entry.scrollIntoViewIfNeeded();
    await ui.shoot('automod-entry-on-a-phone');
    expect(await entry.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
    await ui.page.setViewportSize(desktop);
    await ui.step('Try a link');
    await ui.answer(/imitates discord\.com/);
  });

  test('asks NetBox', async () => {
    await ui.step('Search');
    await ui.answer(/edge-1.*edge-2/s);
    await ui.step('Follow a cable');
    await ui.answer(/cable C-0001.*core-1 Ethernet1/s);
    await ui.step('Change a device');
    await ui.answer(/edge-2.*Inspected/s);
  });

  test('finds the split VLAN', async () => {
    await ui.step('Scan six switches');
    await ui.answer('Scanned 6 of 6');
    await ui.step('Look for faults');
    await ui.answer(/VLAN 10.*missing on SW4/s);
    await ui.step('Draw VLAN 10');
    expect(await imageIn('VLAN 10 is split')).toBeGreaterThan(200);
    await ui.step('Find the port of an address');
    await ui.answer(/is on SW5 Gi1\/1.*monitor\.example\.com/s);
  });

  test('opens the console', async () => {
    await ui.step('Ask for a link');
    const link = (await ui.answer('It signs in as you')).getByRole('link', { name: 'Open the console' });
    const [tab] = await Promise.all([ui.page.waitForEvent('popup'), link.click()]);
    await tab.getByRole('heading', { name: 'Demo Society' }).waitFor();
    await tab.close();
  });

  test('has no other step, and left no warning in the log', async () => {
    expect(await ui.page.locator('.step:not([data-done="true"])').allInnerTexts()).toEqual([]);
    await ui.show('Log');
    const log = await ui.page.locator('.log').innerText();
    expect(log).toContain('Ready as');
    expect(log).not.toMatch(/\b(error|warn)\b/i);
  });
});

describe('the page', () => {
  beforeEach(() => open());

  test('draws markdown', async () => {
    await ui.say(
      '**bold** `code` ||secret|| @Demo Member [site](https://a.example/b_(c))\n> quote\n- item\n```js\nblock\n```',
    );
    const message = ui.page.locator('.message', { hasText: 'quote' });
    await message.waitFor();
    const texts = await message.locator('.text').locator('strong, code, .mention, a, blockquote, pre').allInnerTexts();
    expect(texts.map((text) => text.trim())).toEqual(['bold', 'code', '@Demo Member', 'site', 'quote', 'block']);
    expect(await message.innerText()).not.toContain('secret');
    await ui.button('Show the spoiler').click();
    expect(await message.innerText()).toContain('secret');
  });

  test("shows users' text as text", async () => {
    const html = '<img src=x onerror=alert(1)>';
    const lines = [`${html} <b>x</b> &amp; [bad](javascript:alert(1))`, '[a]('.repeat(1000)];
    for (const line of lines) {
      await ui.say(line);
      await ui.page.locator('.message .text').getByText(line, { exact: true }).waitFor();
    }
    await ui.page
      .locator('input[type=file]')
      .setInputFiles({ name: html, mimeType: 'text/html', buffer: Buffer.from(html) });
    await ui.say(`!poll "${html}" "<i>yes</i>" no`);
    await ui.button('<i>yes</i>', await ui.answer(html)).waitFor();
    expect(await ui.page.locator('img[src=x], a[href^=javascript], .message :is(b, i)').count()).toBe(0);
  });

  test('has embeds, files, selects, modals and ephemeral answers', async () => {
    await ui.say('!props');
    const props = await ui.answer('A field');
    const link = await props.getByRole('link', { name: 'notes.txt' }).getAttribute('href');
    expect(await (await fetch(url + link)).text()).toBe('Some notes');
    await ui.button('Drinks').click();
    for (const name of ['Tea', 'Water']) await ui.page.getByRole('checkbox', { name }).click();
    await ui.shoot('select');
    await ui.button('Done').click();
    await ui.answer('Serving tea and water');

    await ui.button('Sign', props).click();
    await ui.page.getByLabel('Your name').fill('Ann');
    await ui.press('Enter');
    const answer = await ui.answer(/Signed by Ann.*Only you can see this/);
    await ui.page.getByLabel('You are').selectOption('Demo Member');
    await answer.waitFor({ state: 'detached' });
  });

  test('lets a newcomer in by hand, with the panel and the code from the inbox', async () => {
    await ui.button('Join as a newcomer', ui.page.locator('.identity')).click();
    await ui.heading('rules');
    await ui.button(/^✅/).click();
    await ui.visit('verify');
    await ui.button(/verify/i, ui.page.getByRole('log')).click();
    await ui.page.getByRole('dialog').getByRole('textbox').fill('ab123');
    await ui.shoot('modal');
    await ui.press('Enter');
    await ui.show('Inbox');
    const [code] = /\w{4}-\w{4}-\w{4}/.exec(await ui.page.locator('.mail', { hasText: 'ab123@' }).innerText())!;
    await ui.button(/code/i, await ui.posted('Only you can see this')).click();
    await ui.page.getByRole('dialog').getByRole('textbox').fill(code);
    await ui.press('Enter');
    await ui.posted(/verified.*Only you can see this/is);
    await ui.button('general', ui.page.getByRole('navigation')).waitFor();
  });

  test('uploads a file, picked or dropped', async () => {
    const buffer = Buffer.from('keyword,reply\nscones,Jam first.\n');
    await ui.page.locator('input[type=file]').setInputFiles({ name: 'bank.csv', mimeType: 'text/csv', buffer });
    await ui.say('!sass import');
    await ui.answer('Imported 1 reply');
    await ui.say('scones?');
    await ui.answer('Jam first.');

    const dataTransfer = await ui.page.evaluateHandle(
      `{ const data = new DataTransfer(); data.items.add(new File(['a'], 'dropped.txt')); data }`,
    );
    await ui.page.dispatchEvent('main', 'drop', { dataTransfer });
    await ui.button('Remove dropped.txt').waitFor();
    await ui.button('Send', ui.page.locator('.composer')).click();
    await ui.page.getByRole('link', { name: 'dropped.txt' }).waitFor();
  });

  test('names a file that is too large, and keeps the draft', async () => {
    const buffer = Buffer.alloc(10 * 2 ** 20 + 1);
    await ui.page.locator('input[type=file]').setInputFiles({ name: 'big.bin', mimeType: 'text/plain', buffer });
    await ui.say('Have this');
    await ui.page.getByRole('alert').getByText("big.bin is over Discord's limit").waitFor();
    await ui.button('Remove big.bin').waitFor();
    expect(await ui.composer.inputValue()).toBe('Have this');
  });

  test('reacts, replies, edits and deletes', async () => {
    await ui.say('a first draft');
    const message = ui.page.locator('.message', { hasText: 'draft' }).first();
    const choose = async (name: string) => {
      await ui.button('React, reply and more', message).click();
      await ui.shoot('menu');
      await ui.button(name, ui.page.getByRole('dialog')).click();
    };
    await choose('🎉');
    await ui.button('🎉 1', message).waitFor();
    await choose('Reply');
    await ui.say('Noted');
    await ui.page.locator('.reference', { hasText: 'a first draft' }).waitFor();
    await choose('Edit');
    await ui.page.getByLabel('Edit message').fill('a second draft');
    await ui.button('save').click();
    await message.getByText('(edited)').waitFor();
    await choose('Delete');
    await message.waitFor({ state: 'detached' });
    await ui.visit('mod-log');
    await ui.answer(/deleted.*a second draft/s);
  });

  test("gives a role by hand, within Discord's rules", async () => {
    const toggle = () => ui.page.getByRole('checkbox', { name: 'Game nights' }).click();
    await ui.member('Demo Member', 'Verified').click();
    await toggle();
    await ui.member('Demo Member', 'Game nights').waitFor();
    await ui.shoot('profile');
    await ui.button('Become Demo Member').click();
    await ui.button('mod-log').waitFor({ state: 'detached' });
    await ui.member('Demo Member', 'Verified').click();
    await toggle();
    await ui.page.getByRole('dialog').getByText('Missing Permissions').waitFor();
  });
});

describe('the keyboard alone', () => {
  beforeEach(() => open());

  test('runs a slash command with autocomplete', async () => {
    await ui.page.keyboard.type('/sass ');
    await ui.shoot('picker');
    await ui.page.keyboard.type('rem');
    await ui.page.getByRole('option', { name: '/sass remove' }).waitFor();
    await ui.press('Tab');
    await ui.page.keyboard.type('piz');
    await ui.page.locator('#suggestions:not(:has-text("macos"))', { hasText: 'pizza' }).waitFor();
    await ui.press('ArrowDown', 'Enter', 'Enter');
    await ui.posted(/used \/sass remove.*Removed pizza/s);
    await ui.page.keyboard.type('is it DNS?\n');
    await ui.posted('It is always DNS, @Demo Admin.');
  });

  test('mentions, edits, reacts and changes channel', async () => {
    await ui.press('Alt+ArrowDown');
    await ui.heading('roles');
    await ui.page.keyboard.type('Hello @mem');
    await ui.press('Tab', 'Enter');
    const message = ui.page.locator('.message').last();
    await message.locator('.mention', { hasText: '@Demo Member' }).waitFor();
    await ui.press('ArrowUp');
    expect(await focused().inputValue()).toMatch(/^Hello @Demo Member ?$/);
    await ui.shoot('editor');
    await ui.page.keyboard.type(' again\n');
    await message.getByText(/Hello @Demo Member +again \(edited\)/).waitFor();
    await ui.composer.and(focused()).waitFor();
    await ui.press('Shift+Tab', 'Shift+Tab', 'Enter', 'Enter');
    await ui.button('👍 1', message).waitFor();
    await ui.page.keyboard.type('hi');
    expect(await ui.composer.inputValue()).toBe('hi');
  });

  test('takes the tour', async () => {
    await until(async () => {
      await ui.press('Tab');
      return (await focused().getAttribute('aria-current')) === 'step';
    });
    await ui.press('Tab', 'Enter');
    await ui.page.getByRole('button', { name: /^Done: Set it off/ }).waitFor();
    await ui.button('mod-log').waitFor({ state: 'detached' });
    await ui.press('Tab');
    expect(await focused().innerText()).toContain('See what it knows');
  });
});

test('a narrow screen holds it all', async () => {
  await open(375, 700);
  const overflow = () =>
    ui.page.evaluate(
      `[...document.querySelectorAll('html, .scroller, dialog')].map((one) => one.scrollWidth - one.clientWidth)`,
    );
  await ui.show('Tour');
  await ui.press('Tab');
  expect(await focused().innerText()).toContain('Teach it');
  await ui.shoot('narrow-tour');
  await ui.step('Draw VLAN 10');
  await ui.page.locator('.panel').waitFor({ state: 'hidden' });
  await imageIn('VLAN 10 is split');
  await ui.shoot('narrow-chat');
  await ui.button('React, reply and more').click();
  await ui.shoot('narrow-menu');
  expect(await overflow()).toEqual([0, 0, 0]);
  await ui.press('Escape');
  await ui.show('Channels');
  await ui.visit('general');
  await ui.composer.fill('/ban ');
  await ui.shoot('narrow-slash');
  await ui.show('Members');
  await ui.member('Demo Member', 'Verified').waitFor();
  expect(await overflow()).toEqual([0, 0]);
});

test('the log restarts the bot, and starts over', async () => {
  await open();
  await ui.show('Log');
  await ui.button('Restart the bot').click();
  await ui.page.locator('.log', { hasText: /Ready as.*Ready as/s }).waitFor();
  await ui.say('my macOS broke');
  await ui.answer('Have you considered Linux?');
  await ui.button('Start over').click();
  await ui.page.getByText('Setting up the demo server').waitFor();
  await ui.composer.waitFor({ timeout: 90_000 });
  expect(await ui.page.locator('.member').count()).toBe(4);
});
