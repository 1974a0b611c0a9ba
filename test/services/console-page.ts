import { mkdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';

const SHOTS = join(__dirname, '..', '..', '.cache', 'screenshots');
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 375, height: 720 } };
/** Colours do not depend on the width, so these two cover both of each. */
const VIEWS = [
  ['phone', 'dark'],
  ['desktop', 'light'],
] as const;

/** A reverse proxy that strips `/porter`, and passes requests to each of the bot's processes in turn. */
export async function startProxy(targets: () => string[]) {
  let count = 0;
  const answered: { status?: number; cookie?: string; origin?: string }[] = [];
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url!.startsWith('/porter/')) return void outgoing.writeHead(404).end();
    const target = targets()[count++ % targets().length] + url!.slice('/porter'.length);
    const passed = request(target, { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
    );
    passed.on('response', ({ statusCode }) => answered.push({ status: statusCode, ...headers }));
    incoming.pipe(passed.on('error', () => outgoing.writeHead(502).end()));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/porter`,
    answered,
    close: () => void server.close().closeAllConnections(),
  };
}

/** Opens a link in a browser of its own, and gives the means to use the console as a person would. */
export async function openConsole(browser: Browser, link: URL, mishaps: string[]) {
  const page = await browser.newPage({ viewport: SIZES.desktop, locale: 'en-GB' });
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('console', (line) => /Content Security Policy|Trusted/.test(line.text()) && mishaps.push(line.text()));
  page.on('dialog', (dialog) => {
    if (dialog.type() === 'alert') mishaps.push(`A script ran: ${dialog.message()}`);
    void dialog.accept();
  });
  page.on('request', (one) => one.url().startsWith(link.origin + link.pathname) || mishaps.push(`Loaded ${one.url()}`));
  await page.goto(link.href);

  const loaded = () => page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  const sees = (text: string | RegExp, within: Page | Locator = page) =>
    within.getByText(text).filter({ visible: true }).first().waitFor();

  return {
    page,
    sees,
    dialog: page.getByRole('dialog'),
    card: (title: string | RegExp) =>
      page.locator('section', { has: page.getByRole('heading', { name: title }) }).first(),
    row: (text: string | RegExp) => page.getByRole('row').filter({ hasText: text }).first(),
    click: (name: string, within: Page | Locator = page) =>
      within.getByRole('button', { name, exact: true }).first().click(),
    told: (text: string | RegExp) => page.locator('.toast', { hasText: text }).waitFor().then(loaded),
    refused: (text: string | RegExp) => page.getByRole('alert').filter({ hasText: text }).first().waitFor(),

    async visit(title: string, tab?: string) {
      await page.getByRole('navigation').getByRole('link', { name: title }).click();
      await page.getByRole('heading', { level: 1, name: title }).waitFor();
      if (tab) await page.locator('.tabs').getByRole('link', { name: tab }).click();
      if (tab) await page.locator('.tabs [aria-current]', { hasText: tab }).waitFor();
      await loaded();
    },

    /** Chooses a member by keyboard. */
    async pickMember(within: Locator, name: string) {
      await within.getByPlaceholder('A name or an id').first().fill(name);
      await within.getByRole('listbox').getByRole('option', { name }).first().waitFor();
      await page.keyboard.press('Enter');
    },

    /** Takes screenshots on a phone and a desktop, in dark and light. Expects the page to fit, and axe to find nothing. */
    async inspect(name: string) {
      await loaded();
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
      await page.evaluate('scrollTo(0, 0)');
      mkdirSync(SHOTS, { recursive: true });
      const faults: string[] = [];
      for (const [size, colorScheme] of VIEWS) {
        await page.setViewportSize(SIZES[size]);
        await page.emulateMedia({ colorScheme });
        await page.screenshot({
          path: join(SHOTS, `console-${name}-${size}-${colorScheme}.png`),
          fullPage: true,
          caret: 'initial',
        });
        if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) faults.push(`${size}: too wide`);
        const { violations }: any = await page.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
        faults.push(...violations.map(({ id, nodes }: any) => `${size}, ${colorScheme}: ${id} at ${nodes[0].html}`));
      }
      expect(faults).toEqual([]);
    },
  };
}

export type ConsoleUi = Awaited<ReturnType<typeof openConsole>>;
