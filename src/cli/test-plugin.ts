import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { variables } from '../lib/environment/variables';
import { UserError } from '../lib/errors';

const TEST_FILE = /\.(?:test|spec)\.[cm]?[jt]s$/;

function testsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(?:\.|node_modules$)/.test(entry.name) ? [] : testsIn(path);
    return TEST_FILE.test(entry.name) ? [path] : [];
  });
}

/** Runs a plugin's `node:test` files, each in its own process. A failure sets the exit code to 1. */
export function testPlugin(plugin: string): void {
  const candidates = [resolve(plugin), resolve(variables.pluginsDir.get() ?? 'plugins', plugin)];
  const path = candidates.find((candidate) => statSync(candidate, { throwIfNoEntry: false }));
  if (!path) throw new UserError(`There is no plugin at ${plugin}. Give its folder, or its name in PLUGINS_DIR.`);
  const files = statSync(path).isFile() ? [path] : testsIn(path).sort();
  if (files.length === 0) throw new UserError(`${path} has no tests. Their names end in .test.ts or .test.js.`);
  for (const file of files) {
    const { status } = spawnSync(process.execPath, ['--test-reporter=spec', join(__dirname, 'load-test.js'), file], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
