import { UserError } from 'porterbot/logic';
import { findPlatform } from '../parse';
import { customFieldsIn } from './custom-fields';
import { addressFault, type HostContext, isOn, jumpSettingsOf, pathFrom, portOf } from './host-fields';
import { applySshOptions } from './ssh-options';
import type { Target } from './target';
import { type Entry, field, isEntry } from './entry';
import { isVault, vaultError } from './yaml';

/** The plugins that speak SSH to a command line, in the order in which their options count. */
const SSH_PLUGINS = ['netmiko', 'scrapli', 'paramiko'];
/** NAPALM's other drivers use HTTPS or NETCONF, so their port and account are not those of SSH. */
const NAPALM_SSH_DRIVER = /^(?:ios|nxos_ssh|iosxr)$/i;
/** What `extras` call each setting. The plugins let these replace the plain ones. */
const IN_EXTRAS = {
  hostname: ['host', 'ip', 'hostname'],
  port: ['port'],
  username: ['username', 'auth_username'],
  password: ['password', 'auth_password'],
  platform: ['device_type', 'platform'],
};
/** Fields under which other tools keep a host's address. */
const OTHER_ADDRESS_FIELDS = ['host', 'ip', 'address', 'ip_address', 'ansible_host', 'nornir_host'];

/** What hosts inherit from. */
export interface Inheritance extends HostContext {
  groups: Entry;
  defaults: Entry;
  /** The `ssh.config_file` of Nornir's configuration. */
  sshConfigFile?: string;
}

/** A host's own entry, then those of its groups, depth first as in Nornir. */
function inheritanceChain(name: string, entry: unknown, groups: Entry, found = new Set<unknown>()): Set<unknown> {
  if (entry !== null && !isEntry(entry)) {
    throw new UserError(`"${name}" in the inventory should have settings such as "hostname:" indented below it.`);
  }
  if (found.has(entry)) return found;
  found.add(entry ?? {});
  for (const group of groupsOf(entry)) {
    if (!Object.hasOwn(groups, group))
      throw new UserError(`"${name}" is in the group "${group}", which groups.yaml lacks.`);
    inheritanceChain(group, groups[group], groups, found);
  }
  return found;
}

const groupsOf = (entry: unknown): string[] => [field(entry, 'groups') ?? []].flat().map(String);

/** Every value that these places have under these keys, in that order. */
function valuesIn(name: string, places: unknown[], keys: string[]): string[] {
  return places.flatMap((place) =>
    keys.flatMap((key) => {
      const value = field(place, key) ?? '';
      if (typeof value === 'string') return value ? [value] : [];
      if (isVault(value)) throw vaultError(`The ${key} of "${name}"`);
      throw new UserError(`YAML reads the ${key} of "${name}" as a list or a map, not as text. Put it in quotes.`);
    }),
  );
}

/** A plugin's `connection_options`, the strongest first, and its `extras`, of which Nornir takes only the first. */
interface Connection {
  options: unknown[];
  extras: unknown[];
}

function connectionOf(plugin: string, layers: unknown[], defaults: Entry): Connection {
  // For these options alone, Nornir looks in the defaults as soon as it reaches a group without a parent.
  const root = layers.findIndex((layer) => groupsOf(layer).length === 0);
  const options = layers
    .toSpliced(root < 0 ? layers.length : root + 1, 0, defaults)
    .map((layer) => field(field(layer, 'connection_options'), plugin))
    .filter(isEntry);
  const extras = options.map((one) => field(one, 'extras')).find(isEntry);
  return { options, extras: [extras, field(extras, 'optional_args')] };
}

/** A host with the settings that Nornir would open an SSH connection with. */
export function targetOf(name: string, entry: unknown, inheritance: Inheritance): Target {
  const { groups, defaults, folder, fallback } = inheritance;
  const own = [...inheritanceChain(name, entry, groups)];
  const layers = [...own, defaults];
  const read = ({ options, extras }: Connection, key: keyof typeof IN_EXTRAS): string[] => [
    ...valuesIn(name, extras, IN_EXTRAS[key]),
    ...valuesIn(name, options, [key]),
  ];
  const isTelnet = (connection: Connection): boolean =>
    [...read(connection, 'platform'), ...valuesIn(name, connection.extras, ['transport'])].some((value) =>
      /telnet/i.test(value),
    );

  const napalm = connectionOf('napalm', own, defaults);
  const connections = [...SSH_PLUGINS.map((plugin) => connectionOf(plugin, own, defaults)), napalm];
  const [driver = ''] = [...read(napalm, 'platform'), ...valuesIn(name, layers, ['platform'])];
  const ssh = connections.filter(
    (one) => one.options.length > 0 && !isTelnet(one) && (one !== napalm || NAPALM_SSH_DRIVER.test(driver)),
  );
  // The first SSH plugin overrides the plain settings. The others only fill in what is still missing.
  const setting = (key: keyof typeof IN_EXTRAS): string[] => [
    ...(ssh[0] ? read(ssh[0], key) : []),
    ...valuesIn(name, layers, [key]),
    ...(key === 'port' ? ssh : connections).flatMap((one) => read(one, key)),
  ];

  const data = layers.map((layer) => field(layer, 'data'));
  const extras = connections.flatMap(({ options }) => options.map((one) => field(one, 'extras')));
  const places = [...data, ...extras.flatMap((one) => [one, field(one, 'optional_args')])];
  const extra = (...keys: string[]): string | undefined => valuesIn(name, places, keys)[0];
  // Nornir's `data` is free in form, so a site may be a map of its own.
  const label = (key: string): string | undefined =>
    places
      .map((place) => field(place, key))
      .find((value): value is string => typeof value === 'string' && value !== '');

  const [hostname] = setting('hostname');
  const [port] = setting('port');
  const host = hostname?.trim() ?? name;
  const misnamed = hostname === undefined && OTHER_ADDRESS_FIELDS.find((key) => field(entry, key));
  const platforms = setting('platform').filter((platform) => platform !== 'autodetect');
  const key = extra('key_file', 'key_filename', 'auth_private_key', 'ssh_key_file');
  const legacy = extra('legacy_ssh');
  // Scrapli takes `true` for the user's own file.
  const configFile = (extra('ssh_config_file') ?? inheritance.sshConfigFile)?.replace(/^true$/i, '~/.ssh/config');
  const configured = applySshOptions(host, /^false$/i.test(configFile ?? '') ? {} : { configFile }, inheritance);
  return {
    name,
    host: configured.host,
    port: port === undefined ? fallback.port : portOf(name, port),
    platform: (platforms.find(findPlatform) ?? platforms[0])?.trim(),
    username: setting('username')[0] ?? fallback.username,
    password: setting('password')[0] ?? fallback.password,
    keyFile: key ? pathFrom(folder, key) : fallback.keyFile,
    passphrase: extra('passphrase', 'auth_private_key_passphrase'),
    enableSecret: extra('enable_secret', 'secret', 'enable_password', 'auth_secondary') ?? fallback.enableSecret,
    legacySsh: legacy ? isOn(name, legacy) : configured.allowsLegacy || fallback.legacySsh,
    ...jumpSettingsOf(name, extra, configured.jumpHosts, inheritance),
    customFields: customFieldsIn(data.filter(isEntry)),
    site: label('site'),
    role: label('role'),
    failure: misnamed
      ? `Its address is under "${misnamed}". Call that field "hostname".`
      : (configured.failure ?? addressFault(configured.host)),
  };
}
