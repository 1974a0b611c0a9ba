import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';

/** The checkout, or the installed package. */
export const ROOT = dirname(require.resolve('porterbot/package.json'));

const MAIN = join(ROOT, 'dist', 'src', 'main.js');

/** A path to paste into a shell: relative to the working folder where possible, and quoted if needed. */
export function shellPath(path: string): string {
  const near = relative('', path);
  const shown = near === '' || /^(?:\.\.|-)/.test(near) ? path : near;
  if (/^[\w@%+=:,./-]+$/.test(shown)) return shown;
  return process.platform === 'win32' ? `"${shown}"` : `'${shown.replaceAll("'", "'\\''")}'`;
}

const linksToThisInstall = (folder: string): boolean =>
  existsSync(join(folder, 'porterbot')) && realpathSync(join(folder, 'porterbot')) === MAIN;

/** The shell command that runs this installation of `porterbot`. */
export function ownCommand(): string {
  if (linksToThisInstall(join('node_modules', '.bin'))) return 'npx porterbot';
  // npm adds `node_modules` folders to the PATH only while it runs a script, so the user's shell lacks them.
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return path.some(linksToThisInstall) ? 'porterbot' : `node ${shellPath(MAIN)}`;
}
