import { UserError } from '../../errors';
import { listOf } from '../../text/phrases';
import type { ImportData } from '../importer';

export const BOT_NAMES: Record<ImportData['bot'], string> = {
  red: 'Red',
  zeppelin: 'Zeppelin',
  nadeko: 'Nadeko',
  emailverify: 'EmailVerify',
};

/** Another bot's files, read and narrowed to one server. */
export interface Source {
  bot: ImportData['bot'];
  tree: Record<string, unknown>;
  /** The paths of the files that it was read from. */
  used: string[];
  /** The path of Red's data folder in its archive or folder, which `readFiles` starts from. */
  root?: string;
  /** The other files of its archive or folder. */
  unread?: string[];
  /** What the reader has kept out of the tree, each with its reason. */
  leftOut: [item: string, reason: string][];
  notes: string[];
  /** Whether the plan names the parts of an untaken value one by one. Values are never shown, only these keys. */
  isSection(path: readonly string[]): boolean;
  readFiles?: ImportData['readFiles'];
}

const MOST_SERVERS_NAMED = 10;

export const OTHER_SERVER = 'Each server is imported by itself, with its own --guild.';

export function notThisServer(what: string, guildId: string, found: readonly string[]): UserError {
  const others = found.length > 0 ? ` It is for ${listOf(found, 'and', MOST_SERVERS_NAMED)}.` : '';
  return new UserError(`${what} holds nothing for the server ${guildId}.${others} Check --guild.`);
}
