import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NetBoxClient } from 'porterbot/netbox';
import { readInventory } from '../../../../src/plugins/topology/scan/inventory';
import { netboxTargets } from '../../../../src/plugins/topology/scan/netbox-targets';
import { startNetBox } from '../../../../src/sandbox/netbox';
import { scratch } from '../networks';

const FALLBACK = { port: 22, username: 'from-env', legacySsh: false };

function read(files: Record<string, string | Buffer>, given = 'hosts.yaml', warn?: (warning: string) => void) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, `${name}.yaml`), content);
  return readInventory(join(folder, given), FALLBACK, warn);
}

test('a host inherits from its groups, depth first, and then from the defaults', async () => {
  const targets = await read({
    hosts:
      '---\nsw1:\n  hostname: 192.0.2.1\n  groups: [access, other]\n  password: ~\nsw2:\nsw3:\n  port: 2222\n  password: 0123\n  data: {legacy_ssh: true, site: Oslo}',
    groups:
      'access:\n  groups: [cisco]\ncisco:\n  platform: ios\n  groups: [access]\nother:\n  platform: eos\n  username: other',
    defaults: 'password: yes\nplatform: junos',
  });
  expect(targets).toMatchObject([
    { name: 'sw1', host: '192.0.2.1', port: 22, platform: 'ios', username: 'other', password: 'yes' },
    { name: 'sw2', host: 'sw2', platform: 'junos', username: 'from-env' },
    { port: 2222, password: '0123', legacySsh: true, site: 'Oslo' },
  ]);
});

test.each([
  'data: {enable_secret: s3}',
  'connection_options: {netmiko: {extras: {secret: s3}}}',
  'connection_options: {napalm: {extras: {optional_args: {secret: s3}}}}',
  'connection_options: {scrapli: {extras: {auth_secondary: s3}}}',
])('the enable secret in %s', async (line) => {
  expect(await read({ hosts: 'sw1:', defaults: line })).toMatchObject([{ enableSecret: 's3' }]);
});

describe('connection options', () => {
  test.each([
    ['netmiko: {port: 2}', 2],
    ['scrapli: {port: 2}', 2],
    ['netmiko: {port: 2, extras: {port: 3}}', 3],
    ['scrapli: {port: 2}, netmiko: {port: 3}', 3],
    ['napalm: {port: 443}', 1],
    ['napalm: {platform: ios, extras: {optional_args: {port: 2}}}', 2],
    ['netmiko: {port: 23, platform: cisco_ios_telnet}', 1],
  ])('with %s, the port is %d', async (options, port) => {
    const hosts = `sw1: {port: 1, platform: eos, connection_options: {${options}}}`;
    expect(await read({ hosts })).toMatchObject([{ port }]);
  });

  test("those of a group or the defaults replace a host's plain settings, field by field", async () => {
    const targets = await read({
      hosts:
        'sw1: {username: own, password: own, port: 1, groups: [a, b], connection_options: {netmiko: {hostname: oob}}}',
      groups:
        'a: {connection_options: {netmiko: {username: a}}}\nb: {connection_options: {netmiko: {port: 2, password: b}}}',
      defaults: 'connection_options: {netmiko: {username: usual, port: 3}}',
    });
    expect(targets).toMatchObject([{ host: 'oob', username: 'a', password: 'b', port: 3 }]);
  });

  test("the port of NAPALM's HTTPS driver is not that of SSH", async () => {
    const hosts = 'sw1: {platform: nxos, connection_options: {napalm: {port: 8443}}}';
    expect(await read({ hosts })).toMatchObject([{ port: 22 }]);
  });
});

test.each(['0123', '1e3', 'yes', '1:30', '0x1F', '1.50', '2026-01-31', 'a#b'])(
  'the password %s stays so',
  async (text) => {
    expect(await read({ hosts: `sw1:\n  password: ${text} # ours` })).toMatchObject([{ password: text }]);
  },
);

test('`null` is a name, but as a value it inherits, as does one that is commented out', async () => {
  const hosts = 'null:\n  password: null\n  username:\n#port: 1\n  platform: # not known';
  expect(await read({ hosts, defaults: 'password: usual' })).toMatchObject([
    { name: 'null', password: 'usual', username: 'from-env', port: 22 },
  ]);
});

test.each([
  ['hostname: 192.000.002.010', /without leading zeros/],
  ['hostname: 10.1', /four numbers/],
  ['hostname: 192.0.2.1/24', /IP address alone/],
  ['ip: 192.0.2.1', /under "ip"/],
])('a host with %s is not called', async (line, cause) => {
  expect(await read({ hosts: `sw1:\n  ${line}` })).toMatchObject([{ failure: expect.stringMatching(cause) }]);
});

test('a field that Nornir does not have is a warning', async () => {
  const warn = jest.fn();
  await read({ hosts: 'sw1:\n  pasword: x\n  sw2:\n    hostname: b' }, 'hosts.yaml', warn);
  expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('"pasword"'), expect.stringContaining('"sw2"')]);
});

test.each(['config.yaml', '.'])('a config.yaml, given as %s, leads to the files that it names', async (given) => {
  const config =
    'inventory:\n  plugin: SimpleInventory\n  options: {host_file: lab.yaml, defaults_file: usual.yaml}\nrunner: {}';
  expect(await read({ config, lab: 'sw1:', usual: 'port: 2' }, given)).toMatchObject([{ name: 'sw1', port: 2 }]);
});

test('jump hosts and custom fields are under data', async () => {
  const targets = await read({
    hosts: 'a:\n  data: {custom_fields: {owner: noc}, cf_racks: [r1, r2]}\nb:\n  data: {jump_host: none}',
    defaults:
      'data: {jump_host: "me@outer.example:2222, [2001:db8::1]", jump_password: p, custom_fields: {owner: it, tier: 2}}',
  });
  expect(targets).toMatchObject([
    {
      jumpHosts: [{ username: 'me', host: 'outer.example', port: 2222 }, { host: '2001:db8::1' }],
      jumpLogin: { password: 'p' },
      customFields: { owner: 'noc', tier: '2', racks: ['r1', 'r2'] },
    },
    { jumpHosts: [] },
  ]);
});

test("Netmiko's ssh_config_file gives the jump hosts", async () => {
  const warn = jest.fn();
  const targets = await read(
    {
      hosts: 'sw1:\nsw2:\nlab-1:\nlab-2: {connection_options: {netmiko: {extras: {ssh_config_file: gone}}}}',
      defaults: 'connection_options: {netmiko: {extras: {ssh_config_file: ssh.yaml}}}',
      ssh: 'Include mor?.yaml\nHost sw2\n  ProxyCommand ssh -W %h:%p inner\nHost * !lab-*\n  ProxyJump outer # ours',
      more: 'Host outer\n  HostName 192.0.2.9\n  User=jump\n  Port 2222\n  IdentityFile /keys/jump',
    },
    'hosts.yaml',
    warn,
  );
  const outer = { host: '192.0.2.9', username: 'jump', port: 2222, keyFile: '/keys/jump' };
  expect(targets.map(({ jumpHosts }) => jumpHosts)).toEqual([
    [outer],
    [outer, { host: 'inner' }],
    undefined,
    undefined,
  ]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/gone: it does not exist/)]]);
});

test('the groups are not taken for the hosts', async () => {
  await expect(read({ groups: 'core:' }, 'groups.yaml')).rejects.toThrow(/Give the hosts.yaml/);
});

test('anchors, merges, and UTF-16 from Windows', async () => {
  const hosts = Buffer.from(
    '\ufeffa: &base\r\n  platform: ios\r\nb:\r\n  <<: *base\r\n  password: pässword\r\n',
    'utf16le',
  );
  expect(await read({ hosts })).toMatchObject([{ platform: 'ios' }, { platform: 'ios', password: 'pässword' }]);
});

test('what was copied from a web page, with old line ends', async () => {
  const hosts = '```yaml\rsw1:\r\u00a0 password:\u00a0a\u00a0b\r```\r';
  expect(await read({ hosts })).toMatchObject([{ name: 'sw1', password: 'a\u00a0b' }]);
});

test.each([
  ['', /lists no hosts/],
  ['- sw1\n- sw2', /should map names/],
  ['sw1: 192.0.2.1', /"sw1" in the inventory should have settings/],
  ['sw1:\n\thostname: a', /line 2. Indent with spaces/],
  ['sw1:\n  groups: [core]', /group "core", which groups.yaml lacks/],
  ['sw1:\n  port: ssh', /port of "sw1"/],
  ['sw1:\nsw1:', /"sw1" twice/],
  ['sw1:\n  hostname: a\n#sw2:\n  hostname: b', /"hostname" twice, at lines 2 and 4/],
  ['sw1:\n  data: {site: a, site: b}', /"site" twice/],
  ['sw1:\n  port: 22\n  Port: 23', /"port" twice/],
  ['sw1:\n  password: @hunter2', /^(?!.*hunter2).*starts with @/],
  ['sw1:\n  port: 1e3', /port of "sw1"/],
  ['sw1:\n  data: {legacy_ssh: maybe}', /true or false/],
  ['sw1:\n  password: !hunter2', /^(?!.*hunter2).*starts with ! at line 2/],
  ['sw1:\n  password: &hunter2', /^(?!.*hunter2).*starts with & at line 2/],
  ['sw1:\n  password: #hunter2\n  port: 22', /^(?!.*hunter2).*starts with # at line 2/],
  ['sw1:\n  password: [hunter2]', /^(?!.*hunter2).*password of "sw1" as a list or a map/],
  ['sw1:\n  password: {hunter2}', /^(?!.*hunter2).*password of "sw1" as a list or a map/],
  ['sw1:\n---\nsw2:', /second document/],
  ['sw1:\n  data: {jump_host: "me:hunter2@jump"}', /^(?!.*hunter2).*jump_host of "sw1"/],
  ['sw1:\n  password: !vault |\n    $ANSIBLE_VAULT;1.1;AES256', /password of "sw1" is encrypted with Ansible Vault/],
  ['hosts:\n  sw1: {hostname: a}', /under "hosts:"/],
  ['inventory:\n  plugin: NetBoxInventory2', /configuration that takes its hosts from NetBoxInventory2/],
  ['sw1:\nSW1:', /"SW1" twice/],
  ['sw1:\n  password: *hunter2', /^(?!.*hunter2).*(alias|line 2)/s],
  ['sw1:\n  password: "hunter2', /^(?!.*hunter2).*not valid YAML at line 2/s],
])('%j is refused', (hosts, message) => expect(read({ hosts })).rejects.toThrow(message));

test("from NetBox come only the devices with a switch's platform", async () => {
  const standIn = await startNetBox({ demo: false });
  const netbox = new NetBoxClient(standIn);
  try {
    const make = async (path: string, fields: object) => (await netbox.create(path, fields)).id;
    const named = (path: string, name: string) =>
      make(`dcim/${path}`, { name, slug: name.toLowerCase().replaceAll(' ', '-') });
    const common = {
      site: await named('sites', 'Oslo'),
      role: await named('device-roles', 'Access'),
      device_type: await make('dcim/device-types', {
        manufacturer: await named('manufacturers', 'Cisco'),
        model: 'C9200',
        slug: 'c9200',
      }),
    };
    const [ios, linux] = [await named('platforms', 'Cisco IOS XE'), await named('platforms', 'Linux')];
    const primary_ip4 = await make('ipam/ip-addresses', { address: '192.0.2.1/24' });
    await make('dcim/devices', { ...common, name: 'sw1', platform: ios, primary_ip4 });
    await make('dcim/devices', { ...common, name: 'sw2', platform: ios });
    await make('dcim/devices', { ...common, name: 'spare', platform: ios, status: 'offline' });
    await make('dcim/devices', { ...common, name: 'server', platform: linux });
    expect(await netboxTargets(netbox, 'site=oslo&misspelt=1', FALLBACK)).toMatchObject([
      { name: 'sw1', host: '192.0.2.1', platform: 'cisco_ios', site: 'Oslo', role: 'Access', username: 'from-env' },
      { name: 'sw2', failure: 'It has no primary IP address in NetBox.' },
    ]);
  } finally {
    await Promise.all([netbox.close(), standIn.close()]);
  }
});
