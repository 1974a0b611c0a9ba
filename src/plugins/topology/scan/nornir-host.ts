import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { UserError } from 'porterbot/logic';
import { findPlatform } from '../parse';
import type { Login, Target } from './target';
import { type Entry, field, isEntry } from './yaml';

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
export interface Inheritance {
  groups: Entry;
  defaults: Entry;
  /** Where relative paths start. */
  folder: string;
  fallback: Login;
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

function portOf(name: string, text: string): number {
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= 65535) return Number(text);
  throw new UserError(`The port of "${name}" should be a number from 1 to 65535, but it is "${text}".`);
}

function isOn(name: string, text: string): boolean {
  if (/^(?:true|yes|y|on|1|false|no|n|off|0)$/i.test(text)) return /^(?:[ty1]|on)/i.test(text);
  throw new UserError(`The legacy_ssh of "${name}" should be true or false, but it is "${text}".`);
}

/** Why a host's address must not be connected to. The system would take `10.1` for 10.0.0.1, and `010.0.0.1` for 8.0.0.1. */
function addressFault(host: string): string | undefined {
  if (isIP(host)) return undefined;
  if (/^[\d.]+$/.test(host)) return `Its address "${host}" should be four numbers up to 255, without leading zeros.`;
  return /[\s/:@,]/.test(host) ? `Its address "${host}" should be a name or an IP address alone.` : undefined;
}

/** A host with the settings that Nornir would open an SSH connection with. */
export function targetOf(name: string, entry: unknown, { groups, defaults, folder, fallback }: Inheritance): Target {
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
  const key = extra('key_file', 'key_filename', 'auth_private_key', 'ssh_key_file')?.replace(/^~(?=\/)/, homedir());
  const legacy = extra('legacy_ssh');
  return {
    name,
    host,
    port: port === undefined ? fallback.port : portOf(name, port),
    platform: (platforms.find(findPlatform) ?? platforms[0])?.trim(),
    username: setting('username')[0] ?? fallback.username,
    password: setting('password')[0] ?? fallback.password,
    // Nornir takes a relative path from where it runs, and people also mean it from the inventory's folder.
    keyFile: key ? ([resolve(folder, key)].find(existsSync) ?? resolve(key)) : fallback.keyFile,
    passphrase: extra('passphrase', 'auth_private_key_passphrase'),
    enableSecret: extra('enable_secret', 'secret', 'enable_password', 'auth_secondary') ?? fallback.enableSecret,
    legacySsh: legacy ? isOn(name, legacy) : fallback.legacySsh,
    site: label('site'),
    role: label('role'),
    failure: misnamed ? `Its address is under "${misnamed}". Call that field "hostname".` : addressFault(host),
  };
}
