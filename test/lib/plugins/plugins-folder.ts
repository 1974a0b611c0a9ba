import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A PLUGINS_DIR that lasts for one test file. Its name has spaces, as paths on people's machines do. */
export function pluginsFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'porter plugins '));
  afterAll(() => rmSync(folder, { recursive: true }));

  function save(files: Record<string, string | Buffer>) {
    for (const [path, source] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), source);
    }
  }
  return { folder, save };
}

/** The source of a declared command that answers with the expression `words`. */
export const saying = (words: string, more = '') => `
  import { defineCommand } from 'porterbot';
  export default defineCommand({ description: 'Speaks', ${more} run: (_, context) => context.reply(${words}) });`;
