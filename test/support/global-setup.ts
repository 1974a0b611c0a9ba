import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives this run an empty compile cache, so that nothing in it is older than the build. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'porter-compile-cache-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.env.PORTER_TEST_PRELOAD = join(__dirname, 'compile-cache.js');
  process.env.PORTER_TEST_COMPILE_CACHE = join(folder, 'cache');
}
