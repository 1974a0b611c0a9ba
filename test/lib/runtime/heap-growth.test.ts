import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { BUILT } from '../../../src/sandbox/bot-process';

const LIMIT = `require(${JSON.stringify(join(BUILT, 'lib', 'runtime', 'heap-growth.js'))}).limitHeapGrowth();`;

/** V8 cannot be asked for a flag, but this tag is a hash of them all. The benchmark measures the effect. */
const flagsAfter = (code: string, ...flags: string[]) =>
  String(execFileSync(process.execPath, [...flags, '-p', `${code} v8.cachedDataVersionTag()`]));

test("V8 takes the limit, and an operator's own value stays", () => {
  const [limited, own] = [30, 300].map((percent) => flagsAfter('', `--heap-growing-percent=${percent}`));
  expect(limited).not.toBe(own);
  expect([flagsAfter(LIMIT), flagsAfter(LIMIT, '--heap_growing_percent=300')]).toEqual([limited, own]);
});
