import { existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const IN_MEMORY = '/dev/shm';
const ROOM_NEEDED = 2 ** 31;

function temporaryFolder(parent: string) {
  const folder = mkdtempSync(join(parent, 'porter-tests-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Gives this run an empty compile cache, so that nothing in it is older than the build. */
export function setUpCompileCache() {
  process.env.PORTER_TEST_PRELOAD = join(__dirname, 'compile-cache.js');
  process.env.PORTER_TEST_COMPILE_CACHE = join(temporaryFolder(tmpdir()), 'cache');
}

/** Tests kill processes and never the machine, so their files need not wait for a disk. */
function keepFilesInMemory() {
  if (process.env.TMPDIR || !existsSync(IN_MEMORY)) return;
  const { bavail, bsize } = statfsSync(IN_MEMORY);
  if (bavail * bsize >= ROOM_NEEDED) process.env.TMPDIR = temporaryFolder(IN_MEMORY);
}

export default function setUp() {
  keepFilesInMemory();
  setUpCompileCache();
}
