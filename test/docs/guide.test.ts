import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
  const { stdout, status } = node([require.resolve('typescript/lib/tsc.js'), '--listFiles']);
  expect([stdout.split('\n').filter((line) => line.includes('error TS')), status]).toEqual([[], 0]);
  expect(stdout).toContain(join('dice', 'commands', 'toss.ts'));
}, 300_000);

test('all that the tables of the API name is exported', async () => {
  const section = readFileSync(join(ROOT, 'docs', 'writing-a-plugin.md'), 'utf8').split('## The API')[1]!;
  const exported = { ...(await import('porterbot')), ...(await import('porterbot/netbox')) };
  const names = [...section.matchAll(/`([\w.]+)`/g)].map(([, name]) => name!).filter((name) => name !== 'porterbot');
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) expect(exported).toHaveProperty(name);
});
