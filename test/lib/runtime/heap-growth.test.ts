import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BUILT } from '../../../src/sandbox/bot-process';

// Holds about 50 MiB, keeps replacing it, and prints how far the old space rose above that.
const SCRIPT = `
  require(${JSON.stringify(join(BUILT, 'lib', 'runtime', 'heap-growth.js'))}).limitHeapGrowth();
  const used = () => require('node:v8').getHeapSpaceStatistics().find((one) => one.space_name === 'old_space').space_used_size;
  const kept = Array.from({ length: 6000 }, () => Array(1000).fill(0));
  gc();
  const live = used();
  let peak = 0;
  for (let turn = 0; turn < 30000; turn++) {
    kept[turn % kept.length] = Array(1000).fill(turn);
    if (turn % 100 === 0) peak = Math.max(peak, used());
  }
  console.log(peak / live);`;

const growth = (...flags: string[]) =>
  Number(execFileSync(process.execPath, ['--expose-gc', '--single-threaded-gc', ...flags, '-e', SCRIPT]));

test("garbage stays well below the live heap's size, unless the operator has asked V8 for more", () => {
  expect(growth()).toBeLessThan(2);
  expect(growth('--heap-growing-percent=300')).toBeGreaterThan(3);
});
