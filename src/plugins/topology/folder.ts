import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { fileError, messageOf, UserError } from 'porterbot/logic';
import { filesIn, isHidden, readText } from './files';
import { type Folder, withLogs } from './logs/folder';
import { buildNetwork } from './network/build';
import { type Capture, compareNatural, type Network } from './network/model';
import { addressTableOf, isTreeCommand } from './parse/address-commands';
import { customFieldsIn } from './scan/custom-fields';
import { MAX_DEVICES } from './scan/target';

/** What a scan knows beyond the outputs. A folder made by hand needs none of it. */
const INDEX = 'scan.json';
const FACTS = ['platform', 'host', 'hostname', 'site', 'role', 'failure'] as const;
const OUTPUT = /^((?:sho?w?|disp?(?:lay)?)[ _-].+?)(?:\.(?:txt|log|raw|out))*$/i;

/** A neighbour chooses its own name, which must not lead out of the folder or trouble Windows. */
function folderName(device: string): string {
  const hash = (): string => createHash('sha256').update(device).digest('hex').slice(0, 8);
  const short = device.length > 80 ? `${device.slice(0, 70)}%${hash()}` : device;
  return short.replace(
    /^\.|[. ]$|[\p{Cc}%/\\:*?"<>|]|^s(?=can\.json$)/giu,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

async function readIndex(folder: string): Promise<Capture[]> {
  const path = join(folder, INDEX);
  if (!existsSync(path)) return [];
  const text = await readText(path);
  try {
    return (JSON.parse(text) as { devices: Record<string, unknown>[] }).devices.map((entry) => {
      if (typeof entry.name !== 'string' || !entry.name) throw new TypeError('a device has no name');
      const facts = FACTS.flatMap((fact) => (typeof entry[fact] === 'string' ? [[fact, entry[fact]] as const] : []));
      const customFields = customFieldsIn([{ custom_fields: entry.customFields }]);
      return { ...Object.fromEntries(facts), customFields, name: entry.name, outputs: new Map() };
    });
  } catch (error) {
    throw new UserError(
      `${path} is damaged (${messageOf(error)}). Mend or delete it: the outputs are read without it.`,
    );
  }
}

/** Saves a scan as `<device>/<command_with_underscores>.txt`, in place of an earlier scan in that folder. */
export async function writeScan(folder: string, captures: Capture[]): Promise<void> {
  const earlier = await readIndex(folder).catch(() => []);
  const limit = pLimit(16);
  async function clear({ name }: Capture): Promise<void> {
    const home = join(folder, folderName(name));
    for (const file of await readdir(home).catch(() => []))
      if (/^(?:show|display)_.*\.txt$/.test(file)) await rm(join(home, file));
    // It stays if someone keeps other files in it.
    await rmdir(home).catch(() => undefined);
  }
  async function save({ name, outputs }: Capture): Promise<void> {
    const home = join(folder, folderName(name));
    if (outputs.size) await mkdir(home, { recursive: true });
    for (const [command, text] of outputs)
      await writeFile(join(home, `${command.replace(/[ /]/g, '_')}.txt`), text, { flush: true });
  }
  try {
    await mkdir(folder, { recursive: true });
    for (const capture of [...earlier, ...captures.filter(({ outputs }) => outputs.size)]) await clear(capture);
    await Promise.all(captures.map((capture) => limit(save, capture)));
    const devices = captures.map((capture) => ({ ...capture, outputs: undefined }));
    await writeFile(join(folder, INDEX), `${JSON.stringify({ devices }, null, 2)}\n`, { flush: true });
  } catch (error) {
    throw fileError('write', folder, error);
  }
}

/** The large tables, which are read only for the work that needs them. */
interface Wanted {
  /** MAC and ARP tables. The default is false. */
  withAddresses?: boolean;
  /** Spanning tree. The default is true. */
  withTrees?: boolean;
}

const isWanted = (command: string, { withAddresses = false, withTrees = true }: Wanted): boolean =>
  addressTableOf(command) ? withAddresses : withTrees || !isTreeCommand(command);

async function readDevice(home: string, capture: Capture, wanted: Wanted): Promise<Capture | undefined> {
  if (!statSync(home, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const problems: string[] = [];
  const files = filesIn(home);
  for (const file of files.sort()) {
    const command = OUTPUT.exec(file)?.[1]?.replace(/[ _]+/g, ' ').toLowerCase();
    if (!command || !isWanted(command, wanted)) continue;
    await readText(join(home, file)).then(
      (text) => capture.outputs.set(command, text),
      (error) => problems.push(messageOf(error)),
    );
  }
  return { ...capture, problems };
}

async function readFolder(folder: string, wanted: Wanted): Promise<Folder> {
  const entries = filesIn(folder);
  if (entries.length > MAX_DEVICES + 100) throw new UserError(`${folder} holds more than ${MAX_DEVICES} devices.`);
  const listed = new Map((await readIndex(folder)).map((capture) => [folderName(capture.name), capture]));
  const names = new Set([...entries.filter((entry) => !isHidden(entry)), ...listed.keys()]);
  const captures: Capture[] = [];
  for (const name of [...names].sort(compareNatural)) {
    const known = listed.get(name);
    const capture =
      (await readDevice(join(folder, name), known ?? { name, outputs: new Map() }, wanted)) ??
      (known?.failure && known);
    if (capture) captures.push(capture);
  }
  return listed.size ? { captures, warnings: [] } : withLogs(folder, captures, wanted.withAddresses ?? false);
}

export async function readScan(folder: string, wanted: Wanted = {}): Promise<Capture[]> {
  return (await readFolder(folder, wanted)).captures;
}

/** The network that a saved scan, or a folder made by hand, describes. */
export async function readNetwork(folder: string, { withTrees }: Pick<Wanted, 'withTrees'> = {}): Promise<Network> {
  const { captures, warnings } = await readFolder(folder, { withTrees });
  if (!captures.some(({ outputs, problems, failure }) => outputs.size || problems?.length || failure)) {
    throw new UserError(
      `${folder} holds no scan. It needs a folder for each device, with files such as SW1/show_vlan_brief.txt, or terminal logs with their prompts.`,
    );
  }
  const network = buildNetwork(captures);
  if (network.devices.some(({ scanned }) => scanned))
    return { ...network, warnings: [...warnings, ...network.warnings] };
  const [{ name, failure }] = network.devices as [Network['devices'][number]];
  throw new UserError(`No device in ${folder} could be read. ${name}: ${failure}`);
}

/** The network without its spanning tree, which is often most of a scan's text, and which `check` and `diff` ignore. */
export const readWithoutTrees = (folder: string): Promise<Network> => readNetwork(folder, { withTrees: false });
