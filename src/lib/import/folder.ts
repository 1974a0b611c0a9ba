import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '../errors';
import { fileError } from '../files/read';
import type { Selection } from './selection';

/** Folders of program code, which hold many files and no data. */
const CODE =
  /(?:^|\/)(?:node_modules|\.git|__pycache__|cogs\/(?:Downloader\/lib|RepoManager\/repos|CogManager\/cogs))$/;

/** Reads the selected files of a folder and of those below it. No link is followed. */
export async function readFolder(root: string, selection: Selection, folder = ''): Promise<void> {
  let path = join(root, folder);
  try {
    const entries = await readdir(path, { withFileTypes: true });
    for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
      const name = folder ? `${folder}/${entry.name}` : entry.name;
      path = join(root, name);
      if (entry.isDirectory() && !CODE.test(name)) await readFolder(root, selection, name);
      else if (selection.offer(name, entry.isFile() ? (await stat(path)).size : undefined))
        selection.files.set(name, await readFile(path));
    }
  } catch (error) {
    throw error instanceof UserError ? error : fileError('read', path, error);
  }
}
