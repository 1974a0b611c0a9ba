import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { messageOf, UserError } from 'porterbot/logic';
import { readText } from '../files';
import { parseDeviceFacts } from '../network/device-facts';
import { areDifferent } from '../network/duplicates';
import { groupBy } from '../network/group';
import { type Capture, compareNatural } from '../network/model';
import { isDefaultName } from '../network/names';
import { captureOf } from './capture';
import { commandsIn, type LoggedCommand } from './commands';

/** With how many of a device's latest logs a further one is compared. */
const MAX_COMPARED = 10;

/** What one log holds of one device. */
interface Visit {
  path: string;
  startedAt: number;
  commands: LoggedCommand[];
}

/** Whether a file's name could be that of a terminal's log. */
export const mayBeLog = (file: string): boolean =>
  /^(?:|\.(?:log|txt|text|raw|out|cap|session|\d+))$/i.test(extname(file));

/** PuTTY writes the time in a log's first line. A file's own time may be that of a copy. */
function startOf(path: string, log: string): number {
  const [, date, time] = /PuTTY log (\d{4}\.\d\d\.\d\d) (\d\d:\d\d:\d\d)/.exec(log.slice(0, 200)) ?? [];
  return (date && Date.parse(`${date.replaceAll('.', '-')}T${time}`)) || statSync(path).mtimeMs;
}

/** Visits to one prompt are of one device, unless it was never named, or their serial numbers or neighbours differ. */
function byDevice(visits: Visit[]): Visit[][] {
  if (visits.length === 1 || isDefaultName(visits[0]!.commands[0]!.device)) return visits.map((visit) => [visit]);
  const facts = new Map(visits.map((visit) => [visit, parseDeviceFacts(captureOf('', visit.commands, false))]));
  const devices: Visit[][] = [];
  for (const visit of visits) {
    const same = devices.find(
      (others) => !others.slice(-MAX_COMPARED).some((other) => areDifferent(facts.get(other)!, facts.get(visit)!)),
    );
    if (same) same.push(visit);
    else devices.push([visit]);
  }
  return devices;
}

/** The devices in the logs of terminals, by the names in their prompts. `skipped` says why a file gave none. */
export async function readLogs(
  paths: string[],
  withAddresses: boolean,
): Promise<{ captures: Capture[]; skipped: string[] }> {
  const visits: Visit[] = [];
  const skipped: string[] = [];
  for (const path of paths.toSorted(compareNatural)) {
    try {
      const log = await readText(path);
      const commands = commandsIn(log);
      if (!commands.length) throw new UserError('It has no prompt with a "show" or "display" command.');
      const startedAt = startOf(path, log);
      for (const own of groupBy(commands, ({ device }) => device.toLowerCase()).values())
        visits.push({ path, startedAt, commands: own });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      skipped.push(`${basename(path)} is not read. ${messageOf(error)}`);
    }
  }

  visits.sort((a, b) => a.startedAt - b.startedAt);
  const byPrompt = groupBy(visits, ({ commands }) => commands[0]!.device.toLowerCase());
  const captures = [...byPrompt.values()].flatMap((namesakes) => {
    const devices = byDevice(namesakes);
    const files = devices.map(([first]) => basename(first!.path, extname(first!.path)));
    return devices.map((own, index) => {
      const commands = own.flatMap((visit) => visit.commands);
      const label = new Set(files).size === files.length ? files[index] : index + 1;
      const { device } = commands[0]!;
      return captureOf(devices.length > 1 ? `${device} (${label})` : device, commands, withAddresses);
    });
  });
  return { captures, skipped };
}
