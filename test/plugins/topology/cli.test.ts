import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { addTopologyCommands } from '../../../src/plugins/topology/cli';
import { BotProcess } from '../../../src/sandbox/bot-process';
import { type Lab, startLab } from '../../../src/sandbox/lab';
import { startNetBox } from '../../../src/sandbox/netbox';
import { scratch } from './networks';

const cwd = scratch();

const monday = join(cwd, 'monday');

async function spawned(line: string[], env = {}) {
  const child = new BotProcess(['topology', ...line], cwd, env);
  return { status: await child.exited, stdout: child.stdout, stderr: child.stderr };
}

/** Runs a command that is not refused in this process, which saves starting one. Paths must be absolute. */
async function topology(line: string[], env = {}) {
  const printed = { stdout: '', stderr: '' };
  const print = (stream: keyof typeof printed, end: string) => (text: unknown) =>
    Boolean((printed[stream] += text + end));
  jest.spyOn(console, 'log').mockImplementation(print('stdout', '\n'));
  jest.spyOn(console, 'error').mockImplementation(print('stderr', '\n'));
  jest.spyOn(process.stdout, 'write').mockImplementation(print('stdout', ''));
  jest.replaceProperty(process, 'env', { DATA_DIR: join(cwd, 'data'), ...env });
  const program = new Command().exitOverride();
  addTopologyCommands(program);
  try {
    await program.parseAsync(['topology', ...line], { from: 'user' });
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    jest.restoreAllMocks();
  }
}

let lab: Lab;
let scanned: Awaited<ReturnType<typeof topology>>;
beforeAll(async () => {
  lab = await startLab(join(cwd, 'lab'));
  scanned = await spawned(['scan', '--inventory', 'lab/hosts.yaml', '--out', 'monday']);
});
afterAll(() => lab.close());

test('scan saves a folder, with progress on standard error', () => {
  const { status, stdout, stderr } = scanned;
  expect([status, stdout]).toEqual([0, 'Scanned 6 of 6 devices, and found 8 links.\n']);
  expect(stderr).toContain('[6/6]');
});

test('parse prints JSON, or exits with 2', async () => {
  const parse = (command: string) =>
    spawned(['parse', '--platform', 'cisco_ios', '--command', command, 'monday/SW1/show_interfaces_trunk.txt']);
  expect(JSON.parse((await parse('show interfaces trunk')).stdout).trunks[0]).toEqual({
    interface: 'Gi0/1',
    nativeVlan: 1,
    allowedVlans: '1-4094',
  });
  expect(await parse('show vlan')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('not understood'),
  });
});

test('check exits with 1 for a fault, and with 0 for notes', async () => {
  const { status, stdout } = await topology(['check', monday, '--json']);
  const { devices, links, splitVlans } = JSON.parse(stdout);
  expect([status, devices.length, links.length]).toEqual([1, 6, 8]);
  expect(splitVlans).toMatchObject([
    {
      vlan: 10,
      segments: [
        ['SW2', 'SW3'],
        ['SW5', 'SW6'],
      ],
      missingOn: ['SW4'],
    },
  ]);
  expect(await topology(['check', monday, '--accept', '10'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Single points of failure'),
  });
  expect(await spawned(['check', 'monday', '--accept', 'ten'])).toMatchObject({ status: 2 });
});

test('locate and ports, also after a file was changed by hand', async () => {
  const found = async (folder: string) =>
    JSON.parse((await topology(['locate', folder, '198.51.100.10', '--json'])).stdout).found;
  expect(await found(monday)).toMatchObject([{ device: 'SW2', interface: 'Gi1/1', vlan: 10 }]);
  expect(await topology(['locate', monday, '0000.5e00.53aa'])).toMatchObject({ status: 1 });
  expect((await topology(['ports', monday, 'sw6'])).stdout.trimEnd().split('\n')).toHaveLength(3);

  const copy = join(cwd, 'copy');
  cpSync(monday, copy, { recursive: true });
  const table = join(copy, 'SW2', 'show_mac_address-table.txt');
  writeFileSync(table, readFileSync(table, 'utf8').replace('Gi1/1', 'Gi1/9'));
  expect(await found(copy)).toMatchObject([{ interface: 'Gi1/9' }]);
});

test('path and map', async () => {
  expect(await topology(['path', monday, 'SW2', 'SW6', '10'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('SW4 lacks VLAN 10'),
  });
  expect(await topology(['map', monday, '10', '--out', join(cwd, 'maps', '10.png')])).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, 'maps', '10.png')).toString('latin1', 1, 4)).toBe('PNG');
  expect((await topology(['map', monday, '--format', 'dot'])).stdout).toMatch(/^graph network \{/);
});

test('sync writes only with --apply, and drift exits with 1 until it has', async () => {
  const netbox = await startNetBox({ demo: false });
  try {
    expect(await topology(['sync', monday], netbox.env)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('SW4 (WS-C2960X-24TS-L) in Lab'),
    });
    expect(await topology(['drift', monday], netbox.env)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^14 differences/),
    });
    expect(netbox.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
    expect(await topology(['sync', monday, '--apply'], netbox.env)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('8 cables'),
    });
    expect(JSON.parse((await topology(['sync', monday, '--json'], netbox.env)).stdout)).toEqual({
      create: [],
      conflicts: [],
      skipped: [],
    });
    const { status, stdout } = await topology(['drift', monday, '--json'], netbox.env);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { onlyInScan: [], cables: [] }]);
  } finally {
    await netbox.close();
  }
});

test('a device that fails is a finding, and if all do, the earlier scan stays', async () => {
  await lab.servers.SW6.close();
  expect(await spawned(['scan', '--inventory', 'lab/hosts.yaml', '--out', 'tuesday'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('SW6: The connection was refused'),
  });
  await lab.close();
  expect(await spawned(['scan', '--inventory', 'lab/hosts.yaml', '--out', 'monday'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No device could be scanned'),
  });
  expect(await topology(['diff', monday, join(cwd, 'tuesday')])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('SW6 is no longer scanned'),
  });
});
