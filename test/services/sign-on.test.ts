import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { source as axe } from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { testBot, type Person } from 'porterbot/testing';
import type { IdentityProvider } from '../../src/sandbox/identity-provider';
import { startProvider, startProxy } from '../plugins/verification/sign-on/stand-ins';
import { startChromium } from './tour-page';

const SHOTS = join(__dirname, '..', '..', '.cache', 'screenshots');

let browser: Browser;
let provider: IdentityProvider;
let proxy: Awaited<ReturnType<typeof startProxy>>;

// It has no mail server at all.
const bot = testBot({
  env: () => ({
    ...provider.env(),
    OIDC_KIND: 'google',
    PUBLIC_URL: proxy.url,
    SMTP_URL: undefined,
    MAIL_FROM: undefined,
  }),
});

beforeAll(async () => {
  proxy = await startProxy(bot);
  provider = await startProvider({ redirectUris: () => [`${proxy.url}/verify/callback`] });
  provider.accounts.set('private', { email: 'sam@uni.example', email_verified: true });
  provider.accounts.set('sam', { email: 'sam@uni.example', email_verified: true, hd: 'uni.example' });
  browser = await startChromium();
});
afterAll(() => Promise.all([browser?.close(), provider.stop(), proxy.stop()]));

/** Checks that a page with this heading fits the screen and is accessible, and keeps a screenshot. */
async function inspect(page: Page, heading: string, name: string) {
  await page.getByRole('heading', { name: heading }).waitFor();
  mkdirSync(SHOTS, { recursive: true });
  await page.screenshot({ path: join(SHOTS, `sign-on-${name}.png`) });
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
  // The page's policy lets the style apply only if its hash is right.
  expect(await page.evaluate('document.styleSheets.length')).toBe(1);
  expect(await page.evaluate(`${axe}; axe.run().then(({ violations }) => violations.map(({ id }) => id))`)).toEqual([]);
}

async function signIn(page: Page, login: string) {
  await page.getByRole('button', { name: 'Sign in with Example University' }).click();
  await page.getByLabel('User name').fill(login);
  await page.keyboard.press('Enter');
}

async function linkFor(person: Person) {
  return (await person.slash('verify')).reply.buttons[0]!.url!;
}

test.each([
  ['phone', 320, 640, 'light'],
  ['desktop', 1280, 720, 'dark'],
] as const)(
  'on a %s, a member picks the wrong account and then the right one',
  async (name, width, height, colorScheme) => {
    const { admin, member, server } = await bot.club();
    await server.createRole('Verified');
    expect((await admin.says('++verification setup Verified uni.example')).text).not.toContain('SMTP_URL');
    expect((await admin.says('++verification panel')).reply.buttons.map(({ label }) => label)).toEqual(['Sign in']);

    const [page, link] = [await browser.newPage({ viewport: { width, height }, colorScheme }), await linkFor(member)];
    await page.goto(link);
    await inspect(page, 'Verify in Chess Club', `${name}-account`);
    expect(await page.locator('.account').innerText()).toContain(member.username);
    await signIn(page, 'private');
    await inspect(page, 'That did not work', `${name}-refused`);
    expect(member.roles).toEqual([]);

    await page.getByRole('link', { name: 'Try again' }).click();
    await signIn(page, 'sam');
    await inspect(page, 'You are verified in Chess Club', `${name}-verified`);
    expect(member.roles).toEqual(['Verified']);
    await page.goto(link);
    await inspect(page, 'This link no longer works', `${name}-used`);
  },
);
