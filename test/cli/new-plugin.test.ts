import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMPILE_CACHE } from '../support/compile-cache-env';
import { Installation } from './installation';

// Each test starts several processes.
jest.setTimeout(240_000);

const fresh = () => Installation.create('sqlite', { PLUGINS_DIR: undefined });

function runPrintedTest(stdout: string, cwd: string) {
  const command = /^ {2}(.* test-plugin .*)$/m.exec(stdout)![1]!;
  return spawnSync(command, { shell: true, cwd, encoding: 'utf8', env: { PATH: process.env.PATH, ...COMPILE_CACHE } });
}

test('the printed command runs a test that passes, and that fails once the plugin is broken', async () => {
  const home = await fresh();
  const { stdout } = await home.must(['new-plugin', 'Book-Club']);
  expect(runPrintedTest(stdout, home.folder)).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 2') });

  const settings = home.path('plugins', 'book-club', 'settings.ts');
  writeFileSync(settings, readFileSync(settings, 'utf8').replace('Hello', 'Goodbye'));
  expect(await home.run(['test-plugin', 'book-club'], COMPILE_CACHE)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Goodbye'),
  });
});

test('it works, and its types check, in any PLUGINS_DIR and under the name of a command that exists', async () => {
  const home = await fresh();
  const folder = home.path("our plugins' home");
  mkdirSync(folder);
  const { stdout } = await home.must(['new-plugin', 'help'], { PLUGINS_DIR: folder });
  expect(stdout).toContain('its command is help2');
  expect(runPrintedTest(stdout, home.folder)).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 2') });
  const checked = spawnSync(process.execPath, [join(__dirname, 'check-types.js'), `${folder}/help`], {
    encoding: 'utf8',
  });
  expect([checked.stdout, checked.stderr, checked.status]).toEqual([expect.stringContaining('plugin.ts'), '', 0]);
});

test.each([
  ['../outside', 'up to 32 letters'],
  ['two words', 'up to 32 letters'],
  ['core', 'is taken'],
])('the name %s is refused', async (name, reason) => {
  const home = await fresh();
  expect(await home.run(['new-plugin', name])).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(readdirSync(home.folder)).toEqual([]);
});

test('a folder that exists is left alone, and one without tests does not pass', async () => {
  const home = await fresh();
  mkdirSync(home.path('plugins', 'mine'), { recursive: true });
  expect(await home.run(['new-plugin', 'mine'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists'),
  });
  expect(existsSync(home.path('plugins', 'mine', 'plugin.ts'))).toBe(false);
  expect(await home.run(['test-plugin', 'mine'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no tests'),
  });
});
