import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { clip, plural, UserError } from 'porterbot/logic';
import { hostContext, pathFrom, type Warn } from './host-fields';
import { targetOf } from './nornir-host';
import { type Login, MAX_DEVICES, type Target } from './target';
import { type Entry, field, isEntry } from './entry';
import { readYaml } from './yaml';

const FIELDS = ['name', 'hostname', 'port', 'username', 'password', 'platform', 'groups', 'data', 'connection_options'];
/** The sections of Nornir's `config.yaml`. */
const CONFIG_SECTIONS = ['inventory', 'runner', 'core', 'logging', 'ssh', 'user_defined'];
const MAX_WARNINGS = 10;

/** The paths of an inventory. Only the hosts must exist. */
interface Files {
  hosts: string;
  groups?: string;
  defaults?: string;
  sshConfig?: string;
}

export const findYaml = (folder: string, name: string): string | undefined =>
  ['yaml', 'yml'].map((type) => join(folder, `${name}.${type}`)).find(existsSync);

function filesBeside(hosts: string): Files {
  return { hosts, groups: findYaml(dirname(hosts), 'groups'), defaults: findYaml(dirname(hosts), 'defaults') };
}

function isConfig(content: Entry): boolean {
  const isSection = (name: string): boolean => CONFIG_SECTIONS.includes(name);
  const hasSettings = (section: unknown): boolean =>
    ['plugin', 'options', 'num_workers', 'raise_on_error'].some((key) => field(section, key) !== undefined);
  return Object.entries(content).some(([name, section]) => isSection(name) && hasSettings(section));
}

/** The files that a `config.yaml` names. */
function filesOfConfig(path: string, config: Entry, warn: Warn): Files {
  const plugin = field(config.inventory, 'plugin');
  if (typeof plugin === 'string' && !plugin.endsWith('SimpleInventory')) {
    throw new UserError(
      `${path} is a Nornir configuration that takes its hosts from ${plugin}. Give a hosts.yaml, or take them from NetBox.`,
    );
  }
  function named(option: string): string | undefined {
    const given = field(field(config.inventory, 'options'), option);
    if (typeof given !== 'string' || !given) return undefined;
    const found = [pathFrom(dirname(path), given)].find(existsSync);
    const missing = `${path} is a Nornir configuration whose ${option}, ${given}, does not exist.`;
    if (!found && option === 'host_file') throw new UserError(missing);
    if (!found) warn(missing);
    return found;
  }
  const usual = filesBeside(join(dirname(path), 'hosts.yaml'));
  const sshConfig = field(config.ssh, 'config_file');
  return {
    sshConfig: typeof sshConfig === 'string' ? pathFrom(dirname(path), sshConfig) : undefined,
    hosts: named('host_file') ?? usual.hosts,
    groups: named('group_file') ?? usual.groups,
    defaults: named('defaults_file') ?? usual.defaults,
  };
}

/** The files of an inventory that is given by its `config.yaml` or its hosts, and the hosts' entries. */
async function locate(path: string, content: Entry, warn: Warn): Promise<[Files, Entry]> {
  if (/^(?:groups|defaults)\.ya?ml$/.test(basename(path))) {
    throw new UserError(`${path} holds what hosts inherit. Give the hosts.yaml beside it.`);
  }
  if (!isConfig(content)) return [filesBeside(path), content];
  const files = filesOfConfig(path, content, warn);
  return [files, await readYaml(files.hosts)];
}

/** Nornir passes over a field that it does not know, which is usually a misspelt one, or a host that is indented too far. */
function unknownFields(owner: string, entry: unknown): string[] {
  const unknown = Object.keys(isEntry(entry) ? entry : {}).filter((key) => !FIELDS.includes(key.toLowerCase()));
  return unknown.map((key) => `The field "${clip(key, 40)}" of ${owner} is not one of Nornir's, and is not read.`);
}

/** The hosts of a Nornir inventory, given one of its files and what that holds. */
export async function readNornir(given: string, parsed: Entry, fallback: Login, warn: Warn): Promise<Target[]> {
  const [files, content] = await locate(given, parsed, warn);
  const [path, hosts] = [files.hosts, Object.entries(content)];
  const groups = files.groups ? await readYaml(files.groups) : {};
  const defaults = files.defaults ? await readYaml(files.defaults) : {};
  if (!hosts.length) throw new UserError(`${path} lists no hosts.`);
  if (hosts.length > MAX_DEVICES)
    throw new UserError(`${basename(path)} lists more than ${plural(MAX_DEVICES, 'host')}. Divide it.`);
  if (isEntry(content.hosts) && Object.values(content.hosts).some((entry) => field(entry, 'hostname'))) {
    throw new UserError(`${path} has its hosts under "hosts:". In Nornir's hosts.yaml, each stands at the top level.`);
  }

  const inheritance = {
    ...hostContext(dirname(path), fallback, warn),
    groups,
    defaults,
    sshConfigFile: files.sshConfig,
  };
  const names = new Set<string>();
  const targets = hosts.map(([name, entry]) => {
    if (names.has(name.toLowerCase())) throw new UserError(`${path} lists "${name}" twice, in different letter case.`);
    names.add(name.toLowerCase());
    return targetOf(name, entry, inheritance);
  });

  const unknown = [
    ...unknownFields('the defaults', defaults),
    ...Object.entries(groups).flatMap(([name, entry]) => unknownFields(`the group "${name}"`, entry)),
    ...hosts.flatMap(([name, entry]) => unknownFields(`"${name}"`, entry)),
  ];
  for (const warning of unknown.slice(0, MAX_WARNINGS)) warn(warning);
  if (unknown.length > MAX_WARNINGS) warn(`The same goes for ${plural(unknown.length - MAX_WARNINGS, 'more field')}.`);
  return targets;
}
