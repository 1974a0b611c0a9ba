import { join } from 'node:path';
import { readInventory } from '../../../../src/plugins/topology/scan/inventory';
import { folderOf } from '../networks';

const VAULT = '$ANSIBLE_VAULT;1.1;AES256\n6162\n';

const read = (files: Parameters<typeof folderOf>[0], given = Object.keys(files)[0], warn?: (warning: string) => void) =>
  readInventory(join(folderOf(files), given), { port: 22, username: 'from-env', legacySsh: false }, warn);

const INI = `; the campus
[core]
core-1:2222 ansible_host=192.0.2.1 ansible_password="two words" # spare
[access]
sw[08:10].example.com
[campus:children]
core
access
[campus:vars]
Ansible_Network_OS = cisco.ios.ios  # mostly
ansible_user='ops'
ansible_password=0123#4
ansible_become_password=s3
[core:vars]
ansible_network_os=cisco.nxos.nxos
`;
const YAML = `all:
  children:
    campus:
      vars: {ansible_network_os: cisco.ios.ios, ansible_user: ops, ansible_ssh_pass: 0123#4, ansible_become_pass: s3}
      children:
        access:
          hosts:
            sw[08:10].example.com:
        core:
          vars: {ansible_network_os: cisco.nxos.nxos}
          hosts:
            core-1: {ansible_host: 192.0.2.1, ansible_port: 2222, ansible_ssh_pass: two words}
`;

test.each([
  ['hosts', INI],
  ['hosts.ini', Buffer.from(`\ufeff${INI.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['hosts.yaml', YAML],
  ['inventory', YAML],
])('%s is read, with ranges, and with a child group over its parent', async (name, content) => {
  const access = { port: 22, platform: 'cisco.ios.ios', username: 'ops', password: '0123#4', enableSecret: 's3' };
  expect((await read({ [name]: content })).sort((a, b) => a.name.localeCompare(b.name))).toMatchObject([
    { name: 'core-1', host: '192.0.2.1', port: 2222, platform: 'cisco.nxos.nxos', password: 'two words' },
    ...['08', '09', '10'].map((number) => ({ ...access, host: `sw${number}.example.com` })),
  ]);
});

test.each(['inventory/hosts', 'inventory', 'ansible.cfg', '.'])(
  'group_vars and host_vars count, from %s',
  async (given) => {
    const targets = await read(
      {
        'ansible.cfg': '[defaults]\ninventory = ./inventory/hosts\n',
        'inventory/hosts': '[a]\nsw1 ansible_port=1 site=inline\nsw2\n[b]\nsw2\n[a:vars]\nansible_user=inline',
        'inventory/group_vars/all.yml': 'ansible_user: all\nansible_port: 2\nrole: all',
        'inventory/group_vars/a/login.yaml': 'role: a',
        'inventory/group_vars/b': 'role: b',
        'inventory/host_vars/sw1.yml': 'site: own\ncf_owner: "{{ site }}"',
      },
      given,
    );
    expect(targets).toMatchObject([
      { username: 'all', port: 1, role: 'a', site: 'own', customFields: { owner: 'own' } },
      { port: 2, role: 'b' },
    ]);
  },
);

test('a bare list of hosts, and the output of ansible-inventory --list', async () => {
  expect(await read({ hosts: '192.0.2.1\nsw-[a:b]' })).toMatchObject([{ host: '192.0.2.1' }, { name: 'sw-a' }, {}]);
  const list = { _meta: { hostvars: { sw1: { ansible_port: 2 } } }, all: { children: ['a'] }, a: { hosts: ['sw1'] } };
  expect(await read({ 'list.json': JSON.stringify(list) })).toMatchObject([{ name: 'sw1', port: 2 }]);
});

test('servers beside the switches are left out, with a warning', async () => {
  const warn = jest.fn();
  const hosts = 'web1\nsw1 ansible_network_os=eos ansible_connection=httpapi ansible_port=443';
  expect(await read({ hosts }, 'hosts', warn)).toMatchObject([{ name: 'sw1', port: 22 }]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('not scanned: web1')]]);
});

test.each([
  ['"{{ login.secret }}-{{ inventory_hostname }}"', { password: 'abc-sw1' }],
  [`"{{ lookup('env', 'PATH') }}"`, { password: process.env.PATH }],
  [`"{{ absent | default('usual') }}"`, { password: 'usual' }],
  ['!unsafe "{{a"', { password: '{{a' }],
  ['"{{ absent }}"', { failure: 'Its ansible_password needs absent, which is not set.' }],
  ['"{{ ansible_password }}"', { failure: expect.stringContaining('refers to itself') }],
  [`"{{ lookup('pipe', 'date') }}"`, { failure: expect.stringContaining('only Ansible can fill in') }],
])('the password %s', async (value, expected) => {
  const vars = `login: {secret: abc}\nunused: !vault |\n  x\nansible_password: ${value}`;
  expect(await read({ hosts: 'sw1', 'group_vars/all.yml': vars })).toMatchObject([expected]);
});

test.each([
  ['-J me@jump:2222', { jumpHosts: [{ host: 'jump', username: 'me', port: 2222 }] }],
  ['-o StrictHostKeyChecking=no -oProxyJump=a,b', { jumpHosts: [{ host: 'a' }, { host: 'b' }] }],
  [
    '-o ProxyCommand="ssh -W %h:%p -q -p 2222 -i /keys/jump me@jump"',
    { jumpHosts: [{ host: 'jump', username: 'me', port: 2222, keyFile: '/keys/jump' }] },
  ],
  ['-o "ProxyCommand ssh -l me jump nc %h %p"', { jumpHosts: [{ host: 'jump', username: 'me' }] }],
  ['-o ProxyCommand="socat - SOCKS4:proxy:%h:%p"', { failure: expect.stringContaining('runs "socat"') }],
  ['-o KexAlgorithms=+diffie-hellman-group1-sha1', { legacySsh: true }],
])('the SSH arguments %s', async (words, expected) => {
  expect(await read({ hosts: `sw1\n[all:vars]\nansible_ssh_common_args='${words}'` })).toMatchObject([expected]);
});

test.each<[Record<string, string>, RegExp]>([
  [{ 'hosts.yml': VAULT }, /hosts.yml is encrypted with Ansible Vault/],
  [{ hosts: 'sw1', 'group_vars/all/vault.yml': VAULT }, /vault.yml is encrypted with Ansible Vault/],
  [
    { hosts: 'sw1 ansible_password={{kept}}', 'host_vars/sw1': 'kept: !vault |\n  x' },
    /variable kept of "sw1" is encrypted with Ansible Vault/,
  ],
  [{ hosts: '[a]\nsw1 ansible_password=a hunter2' }, /^(?!.*hunter2)Line 2 .* name=value/],
  [{ hosts: '[a]\nsw1 ansible_password="hunter2' }, /^(?!.*hunter2)Line 2 .* not closed/],
  [{ hosts: '[a]\nansible_password=hunter2' }, /^(?!.*hunter2)Line 2 .*\[group:vars\]/],
  [{ hosts: '[a]\nsw1\n[b:vars]\nx=1' }, /Line 3 .* the group "b"/],
  [{ hosts: '[a:var]' }, /:vars or :children/],
  [{ hosts: '[a]\nsw1\n[a:children]\nb\n[b:children]\na' }, /among its own children/],
  [{ hosts: '[a]\nsw[1:999][1:999]' }, /more than 10,000 hosts/],
  [{ hosts: '[a]\nsw[9:1]' }, /from a lower to a higher/],
  [{ hosts: '[a]\n' }, /lists no hosts/],
  [{ 'hosts.yml': 'all:\n  hosts:\n    sw1: 192.0.2.1' }, /"sw1" .* indented below it/],
  [{ 'nb.yml': 'plugin: netbox.netbox.nb_inventory' }, /plugin netbox.netbox.nb_inventory/],
  [{ 'inventory.py': '#!/usr/bin/python3\nimport json' }, /is a script/],
])('%j is refused', (files, message) => expect(read(files)).rejects.toThrow(message));
