import { readdirSync } from 'node:fs';
import { decodeText, fileError, readFileUpTo } from 'porterbot/logic';

const MAX_BYTES = 16 * 2 ** 20;

/** A text file of up to 16 MiB, in whatever encoding it was saved. */
export async function readText(path: string): Promise<string> {
  const bytes = await readFileUpTo(path, MAX_BYTES);
  return decodeText(bytes).catch((error: unknown) => Promise.reject(fileError('read', path, error)));
}

/** The names in a folder. */
export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw fileError('read', folder, error);
  }
}

/** Whether a name in a folder is one that a system or a tool has put there. */
export const isHidden = (name: string): boolean => /^(?:\.|__MACOSX$)/.test(name);
