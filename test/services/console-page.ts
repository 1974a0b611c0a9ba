import { mkdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';

const SHOTS = join(__dirname, '..', '..', '.cache', 'screenshots');
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 375, height: 720 } };

/** A reverse proxy that strips `/porter`, and passes requests to each of the bot's processes in turn. */
export async function startProxy(targets: () => string[]) {
  let count = 0;
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url!.startsWith('/porter/')) return void outgoing.writeHead(404).end();
    const target = targets()[count++ % targets().length] + url!.slice('/porter'.length);
    const passed = request(target, { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
    );
    incoming.pipe(passed.on('error', () => outgoing.writeHead(502).end()));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/porter`,
    close: () => void server.close().closeAllConnections(),
  };
}

/** Opens a link in a browser of its own, and gives the means to use the console as a person would. */
export async function openConsole(browser: Browser, link: URL, mishaps: string[]) {
  const page = await browser.newPage({ viewport: SIZES.desktop, locale: 'en-GB' });
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('console', (line) => /Content Security Policy|Trusted/.test(line.text()) && mishaps.push(line.text()));
  page.on('dialog', (dialog) => (mishaps.push(`A script ran: ${dialog.message()}`), void dialog.dismiss()));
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

    /** In light and dark, on a desktop and a phone: takes a screenshot, and expects axe to find nothing and the page to fit. */
    async inspect(name: string) {
      await loaded();
      await page.evaluate(AXE);
      mkdirSync(SHOTS, { recursive: true });
      const faults: string[] = [];
      for (const size of ['phone', 'desktop'] as const) {
        await page.setViewportSize(SIZES[size]);
        for (const colorScheme of ['dark', 'light'] as const) {
          await page.emulateMedia({ colorScheme });
          await page.screenshot({
            path: join(SHOTS, `console-${name}-${size}-${colorScheme}.png`),
            fullPage: true,
            caret: 'initial',
          });
          const { violations }: any = await page.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
          faults.push(...violations.map(({ id, nodes }: any) => `${size}, ${colorScheme}: ${id} at ${nodes[0].html}`));
        }
        if (await page.evaluate('document.documentElement.scrollWidth > innerWidth')) faults.push(`${size}: too wide`);
      }
      expect(faults).toEqual([]);
    },
  };
}

export type ConsoleUi = Awaited<ReturnType<typeof openConsole>>;
