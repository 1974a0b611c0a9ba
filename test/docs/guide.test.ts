import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { COMPILE_CACHE } from '../support/compile-cache-env';
import { extractExamples, ROOT } from './examples';

const folder = extractExamples();
const node = (args: string[], env = {}) =>
  spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, PLUGINS_DIR: folder, ...env },
  });
const porterbot = (...args: string[]) => node([join(ROOT, 'dist', 'src', 'main.js'), ...args], COMPILE_CACHE);

test("the guide's own tests pass", () => {
  expect(porterbot('test-plugin', 'todo')).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 2') });
}, 180_000);

test('the types of the examples check, under the settings that new-plugin writes', () => {
  expect(porterbot('new-plugin', 'greeter').status).toBe(0);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: './greeter/tsconfig.json', include: ['.'] }));
  const { stdout, stderr, status } = node([join(ROOT, 'test', 'cli', 'check-types.js'), folder]);
  expect([stderr, status]).toEqual(['', 0]);
  expect(stdout).toContain(join('dice', 'commands', 'toss.ts'));
}, 300_000);

// In a clone a plugin's editor reads Porter's sources, so they have to check under the plugin's settings too.
test("`npm run lint` checks Porter's sources with every setting that new-plugin writes", () => {
  const optionsIn = (file: string) => ts.getParsedCommandLineOfConfigFile(file, {}, ts.sys as never)!.options;
  const written = optionsIn(join(folder, 'greeter', 'tsconfig.json'));
  for (const place of ['configFilePath', 'paths', 'pathsBasePath', 'typeRoots']) delete written[place];
  expect(optionsIn(join(ROOT, 'tsconfig.json'))).toMatchObject(written);
  expect(written.strict).toBe(true);
});

test('all that the tables of the API name is exported', async () => {
  const section = readFileSync(join(ROOT, 'docs', 'writing-a-plugin.md'), 'utf8').split('## The API')[1]!;
  const exported = { ...(await import('porterbot')), ...(await import('porterbot/netbox')) };
  const names = [...section.matchAll(/`([\w.]+)`/g)].map(([, name]) => name!).filter((name) => name !== 'porterbot');
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) expect(exported).toHaveProperty(name);
});
