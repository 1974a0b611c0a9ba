import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { limitLoad, limitLoadSync } from '../../../src/lib/plugins/load-limits';
import { BUILT } from '../../../src/sandbox/bot-process';
import { captureLog } from '../../support/storage';

const logged = captureLog();
const plugin = { name: 'tea', folder: 'tea', builtIn: true };
const limits = { warnAfter: 1, giveUpAfter: 50 };

test('a loop is ended, and a result or an error of a sound step passes as it is', () => {
  const loop = (): never => {
    for (;;);
  };
  expect(() => limitLoadSync(plugin, 'plugin.ts', loop, limits)).toThrow('endless loop');
  expect(limitLoadSync(plugin, 'plugin.ts', () => plugin)).toBe(plugin);
  expect(() => limitLoadSync(plugin, 'plugin.ts', () => JSON.parse('{'))).toThrow('JSON');
});

test('a built-in plugin that is slow is named, and waited for', async () => {
  const slow = () => new Promise((resolve) => setTimeout(resolve, 5, 'loaded'));
  expect(await limitLoad(plugin, 'its load()', slow, { ...limits, giveUpAfter: 10_000 })).toBe('loaded');
  expect(logged()).toMatch(/WARN The plugin tea is still loading.*its load\(\)/);
});

test('a plugin that hangs is given up, and one that loops after an await is still named', async () => {
  const script = `
    const { limitLoad } = require(${JSON.stringify(join(BUILT, 'lib', 'plugins', 'load-limits.js'))});
    limitLoad({ name: 'waits' }, 'its load()', () => new Promise(() => {}), { warnAfter: 1e6, giveUpAfter: 300 })
      .catch((error) => require('node:fs').writeSync(2, error.message))
      .then(() => limitLoad({ name: 'loops' }, 'its load()', async () => { await 0; for (;;); }, { warnAfter: 1, giveUpAfter: 1e6 }));`;
  const child = spawn(process.execPath, ['-e', script], { timeout: 30_000 });
  let said = '';
  child.stderr.on('data', (text) => (said += text).includes('still loading') && child.kill());
  await once(child, 'close');
  expect(said).toMatch(/did not finish.*WARN The plugin loops is still loading/s);
});
