import { readFileSync } from 'node:fs';

/** Porter's own version. */
export const version = (): string =>
  (JSON.parse(readFileSync(require.resolve('porterbot/package.json'), 'utf8')) as { version: string }).version;
