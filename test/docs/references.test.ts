import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'dotenv';
import { COMPILE_CACHE } from '../support/compile-cache-env';

const folder = mkdtempSync(join(tmpdir(), 'porter-docs-'));
const script = join(__dirname, '..', '..', 'scripts', 'docs.mjs');
// The API reference takes seconds, and api.test.ts tries it on a small package.
const PAGES = ['docs/commands.md', 'docs/settings.md', 'docs/variables.md', '.env.example'];
const docs = (...args: string[]) =>
  spawnSync(process.execPath, [script, ...PAGES, ...args], {
    cwd: folder,
    env: { ...process.env, ...COMPILE_CACHE },
    encoding: 'utf8',
  });
const read = (file: string) => readFileSync(join(folder, file), 'utf8');

beforeAll(() => {
  mkdirSync(join(folder, 'docs'));
  expect(docs()).toMatchObject({ status: 0, stderr: '' });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the references hold the core's and the plugins' commands, chat and command line", () => {
  for (const heading of [
    'access why ',
    'sass add <keyword> ',
    'porterbot restore <file>',
    'porterbot topology check ',
  ]) {
    expect(read('docs/commands.md')).toContain(`\n### \`${heading}`);
  }
  expect(read('docs/variables.md')).toMatch(/`HTTP_PORT` .* `8080` [^]*`NETBOX_URL`/);
});

test('the reference of settings has types, bounds and defaults, and nothing internal', () => {
  const page = read('docs/settings.md').replace(/ +/g, ' ');
  expect(page).toMatch(/`moderation.logChannel` .* A channel to post in \| None/);
  expect(page).toMatch(/`moderation.autoMute.duration` .*\(1 second to 28 days\)/);
  expect(page).toMatch(/`welcome.farewell` .*up to 1,500 characters.* `Goodbye, \{user\}.`/);
  expect(page).not.toContain('logSetBy');
});

test('.env.example sets nothing until a # is removed', () => {
  expect(parse(read('.env.example'))).toEqual({});
  const opened = parse(read('.env.example').replace(/^#(?=[A-Z])/gm, ''));
  expect(opened).toMatchObject({ DISCORD_TOKEN: '', HTTP_PORT: '8080', NETBOX_URL: '' });
});

test('the check passes on fresh files, and names a stale one without mending it', () => {
  expect(docs('--check').status).toBe(0);
  appendFileSync(join(folder, 'docs', 'variables.md'), 'An edit\n');
  expect(docs('--check')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^docs\/variables.md is stale.*\n$/),
  });
  expect(read('docs/variables.md')).toContain('An edit');
});
