import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { UserError } from 'porterbot/logic';
import { filesIn, isHidden } from '../files';
import type { Capture } from '../network/model';
import { MAX_DEVICES } from '../scan/target';
import { mayBeLog, readLogs } from '.';

/** How far below a folder its logs are looked for. SecureCRT can make a folder for each session and day. */
const MAX_LOG_DEPTH = 4;

/** What a folder holds, and what in it was not read. */
export interface Folder {
  captures: Capture[];
  warnings: string[];
}

function logsUnder(path: string, depth = 0): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() && mayBeLog(basename(path)) ? [path] : [];
  const entries = depth < MAX_LOG_DEPTH ? filesIn(path).filter((entry) => !isHidden(entry)) : [];
  return entries.flatMap((entry) => logsUnder(join(path, entry), depth + 1));
}

/** Adds the devices in terminal logs, which may lie anywhere but in the folder of a device with a file for each command. */
export async function withLogs(folder: string, captures: Capture[], withAddresses: boolean): Promise<Folder> {
  const read = captures.filter(({ outputs, problems }) => outputs.size || problems?.length);
  const taken = new Set(read.map(({ name }) => name.toLowerCase()));
  const paths = filesIn(folder)
    .filter((entry) => !isHidden(entry) && !taken.has(entry.toLowerCase()))
    .flatMap((entry) => logsUnder(join(folder, entry)));
  if (paths.length > MAX_DEVICES) throw new UserError(`${folder} holds more than ${MAX_DEVICES} logs.`);
  const logs = await readLogs(paths, withAddresses);
  if (!logs.captures.length) return { captures, warnings: [] };
  const isTaken = ({ name }: Capture): boolean => taken.has(name.toLowerCase());
  const fresh = logs.captures.filter((capture) => !isTaken(capture));
  const unread = logs.captures
    .filter(isTaken)
    .map(({ name }) => `${name} has a folder of its own, so the logs of it are not read.`);
  return { captures: [...read, ...fresh], warnings: [...logs.skipped, ...unread] };
}
