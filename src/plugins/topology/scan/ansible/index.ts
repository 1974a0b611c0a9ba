import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listOf, UserError } from 'porterbot/logic';
import { groupBy } from '../../network/group';
import { hostContext, type Warn } from '../host-fields';
import type { Login, Target } from '../target';
import type { Entry } from '../entry';
import { parseYaml, readInventoryFile } from '../yaml';
import { locate, readVariables } from './files';
import { Groups, type Member } from './groups';
import { targetOf } from './host';
import { addIni, isIni } from './ini';
import { Variables } from './variables';
import { addYaml } from './yaml-groups';

async function readGroups(files: string[], parsed: Map<string, Entry>, warn: Warn): Promise<Groups> {
  const groups = new Groups();
  for (const path of files) {
    const text = await readInventoryFile(path);
    if (text.startsWith('#!'))
      throw new UserError(`${path} is a script, which is not run. Give the output of "ansible-inventory --list".`);
    if (isIni(text, path)) addIni(groups, text, path);
    else addYaml(groups, parsed.get(path) ?? parseYaml(text, path), path, warn);
  }
  return groups;
}

/** Reads each member's files in `group_vars` or `host_vars` once. */
function variablesIn(folders: string[], kind: string): (member: Member) => Promise<Entry> {
  const present = folders.map((folder) => join(folder, kind)).filter(existsSync);
  const known = new Map<Member, Promise<Entry>>();
  const read = async ({ name }: Member): Promise<Entry> =>
    Object.assign({}, ...(await Promise.all(present.map((folder) => readVariables(folder, name))))) as Entry;
  return (member) => known.get(member) ?? known.set(member, read(member)).get(member)!;
}

/** Later layers win. Ansible's own variables count in any letter case. */
const merged = (layers: Entry[]): Entry =>
  Object.fromEntries(
    layers
      .flatMap(Object.entries<unknown>)
      .map(([key, value]) => [/^ansible_/i.test(key) ? key.toLowerCase() : key, value]),
  );

const connectionOf = ({ ansible_connection: connection }: Entry): string =>
  typeof connection === 'string' ? connection : '';

const isNetworkDevice = (values: Entry): boolean =>
  Boolean(values.ansible_network_os) || /network_cli$/.test(connectionOf(values));

/** The hosts of an Ansible inventory: a file, a folder or an `ansible.cfg`. `parsed` has the files that are read already. */
export async function readAnsible(
  given: string,
  fallback: Login,
  warn: Warn,
  parsed = new Map<string, Entry>(),
): Promise<Target[]> {
  const { files, folders } = await locate(given);
  const groups = await readGroups(files, parsed, warn);
  const [ofGroup, ofHost] = [variablesIn(folders, 'group_vars'), variablesIn(folders, 'host_vars')];
  const hosts: { name: string; values: Entry }[] = [];
  for (const host of groups.hosts.values()) {
    const { name } = host;
    const own = groups.groupsOf(host);
    // From the weakest to the strongest, as in Ansible.
    const layers = [
      ...own.map(({ variables }) => variables),
      ...(await Promise.all(own.map(ofGroup))),
      host.variables,
      await ofHost(host),
      { inventory_hostname: name, inventory_hostname_short: name.split('.', 1)[0] },
    ];
    hosts.push({ name, values: merged(layers) });
  }

  // Most inventories list servers too, which must not be sent the switches' commands and login.
  const marksDevices = hosts.some(({ values }) => isNetworkDevice(values));
  const byUse = groupBy(hosts, ({ name, values }) =>
    marksDevices
      ? isNetworkDevice(values)
      : name !== 'localhost' && !/(?:local|winrm|psrp|docker)$/.test(connectionOf(values)),
  );
  const [devices = [], others = []] = [byUse.get(true), byUse.get(false)];
  if (!devices.length) throw new UserError(`${given} lists no hosts to scan.`);
  const names = others.map(({ name }) => name);
  if (others.length) warn(`Hosts without an ansible_network_os are not scanned: ${listOf(names, 'and', 8)}.`);
  const twice = [...groupBy(devices, ({ name }) => name.toLowerCase()).values()].find((same) => same.length > 1);
  if (twice) throw new UserError(`${given} lists "${twice[1]!.name}" twice, in different letter case.`);
  const context = hostContext(folders.at(-1)!, fallback, warn);
  return devices.map(({ name, values }) => targetOf(name, new Variables(name, values), context));
}
