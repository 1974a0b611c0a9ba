import { resolve } from 'node:path';
import { dataDir, defineVariable, formats } from 'porterbot/logic';
import { JUMP_HOSTS_FORMAT } from './scan/jump-hosts';
import { parseRange } from './scan/ranges';

export const rangesFormat = formats.list({ expected: 'an address range such as 10.0.0.0/24', parse: parseRange });

export const variables = {
  inventory: defineVariable('TOPOLOGY_INVENTORY', {
    description: 'The inventory: a Nornir `hosts.yaml` or an Ansible inventory, or the folder of either',
    format: {
      expected: 'the path of a file or folder that exists',
      parse: (text) => formats.path('file').parse(text) ?? formats.path('folder').parse(text),
    },
  }),
  netboxFilter: defineVariable('TOPOLOGY_NETBOX_FILTER', {
    description: "Without an inventory, scans NetBox's devices that pass this filter, such as `role=switch&site=oslo`",
    format: {
      expected: 'a NetBox filter such as role=switch&site=oslo',
      parse: (text) => (/^\??\w+=[^&]+(?:&\w+=[^&]+)*$/.test(text) ? text : undefined),
    },
  }),
  username: defineVariable('TOPOLOGY_USERNAME', {
    description: 'The SSH user for devices that the inventory gives none',
    format: formats.text,
  }),
  password: defineVariable('TOPOLOGY_PASSWORD', {
    description: "That user's password, or the passphrase of the key",
    format: formats.text,
    secret: true,
  }),
  keyFile: defineVariable('TOPOLOGY_KEY_FILE', {
    description: "That user's private key",
    format: formats.path('file'),
  }),
  enableSecret: defineVariable('TOPOLOGY_ENABLE_SECRET', {
    description: 'The enable secret for devices that the inventory gives none',
    format: formats.text,
    secret: true,
  }),
  port: defineVariable('TOPOLOGY_SSH_PORT', {
    description: 'The SSH port of devices that the inventory gives none',
    format: formats.integer(1, 65535),
    default: '22',
  }),
  jumpHosts: defineVariable('TOPOLOGY_JUMP_HOST', {
    description:
      'The jump host of devices that the inventory gives none, as `[user@]host[:port]`. Commas chain several',
    format: JUMP_HOSTS_FORMAT,
  }),
  jumpPassword: defineVariable('TOPOLOGY_JUMP_PASSWORD', {
    description:
      "The password on jump hosts, or the passphrase of their key. Unset means the device's, for the same user",
    format: formats.text,
    secret: true,
  }),
  jumpKeyFile: defineVariable('TOPOLOGY_JUMP_KEY_FILE', {
    description: "The private key for jump hosts. Unset means the device's",
    format: formats.path('file'),
  }),
  legacySsh: defineVariable('TOPOLOGY_LEGACY_SSH', {
    description: 'Allows the SHA-1 key exchanges, CBC ciphers and DSA host keys of old switches',
    format: formats.boolean,
    default: 'false',
  }),
  timeout: defineVariable('TOPOLOGY_TIMEOUT', {
    description: 'The seconds that a device may stay silent',
    format: formats.integer(1, 600),
    default: '30',
  }),
  follow: defineVariable('TOPOLOGY_FOLLOW', {
    description: 'Address ranges within which a scan follows neighbours to new devices. Unset, it follows none',
    format: rangesFormat,
  }),
  knownHosts: defineVariable('TOPOLOGY_KNOWN_HOSTS', {
    description: 'The file of trusted host keys. Unset means `DATA_DIR/topology/known_hosts`',
    format: { expected: 'the path of a file', parse: (text) => resolve(text) },
  }),
};

export const NO_DEVICES =
  'No devices are listed. Whoever runs the bot can set TOPOLOGY_INVENTORY to a Nornir hosts.yaml or an Ansible inventory, or TOPOLOGY_NETBOX_FILTER.';

/** Holds the host keys, and the scans made from chat. */
export const dataFolder = (): string => resolve(dataDir(), 'topology');

export const hasDevices = (): boolean => variables.inventory.isSet() || variables.netboxFilter.isSet();
