import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildNetwork } from '../../../src/plugins/topology/network/build';
import { type Capture, linkName, type Network } from '../../../src/plugins/topology/network/model';
import type { LabSwitch } from '../../../src/sandbox/lab/model';
import { outputsOf } from '../../../src/sandbox/lab/output';

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), 'porter-topology-')));
  return folders.at(-1)!;
}

export function folderOf(files: Record<string, string | Buffer>) {
  const folder = scratch();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const capturesOf = (switches: LabSwitch[] | Record<string, LabSwitch>): Capture[] =>
  Object.values(switches).map((device) => ({ name: device.name, outputs: outputsOf(device) }));

/** The network of lab switches, of which those in `failed` could not be scanned. */
export const labNetwork = (switches: Parameters<typeof capturesOf>[0], ...failed: string[]) =>
  buildNetwork(
    capturesOf(switches).map(({ name, outputs }) =>
      failed.includes(name) ? { name, failure: 'It timed out.', outputs: new Map() } : { name, outputs },
    ),
  );

/** The same from the tables of cables and VLANs alone, for tests that draw many or large networks. */
export const cabledNetwork = (switches: LabSwitch[]) =>
  buildNetwork(
    capturesOf(switches).map(({ name, outputs }) => ({
      name,
      outputs: new Map([...outputs].filter(([command]) => /version|cdp|vlan|trunk/.test(command))),
    })),
  );

/** The network of outputs by device and command. */
export const networkOf = (devices: Record<string, Record<string, string>>) =>
  buildNetwork(Object.entries(devices).map(([name, outputs]) => ({ name, outputs: new Map(Object.entries(outputs)) })));

export const namesIn = ({ devices }: Network) => devices.map(({ name }) => name);
export const linksIn = ({ links }: Network) => links.map((link) => linkName(link).replaceAll('GigabitEthernet', 'Gi'));

type Seen = [local: string, name: string, port: string, more?: { model?: string; can?: string; address?: string }];

export const cdp = (...rows: Seen[]) => ({
  'show cdp neighbors detail': rows
    .map(
      ([local, name, port, { model = 'cisco C9200', can = 'Switch IGMP', address = '' } = {}]) =>
        `-------------------------\nDevice ID: ${name}\n  IP address: ${address}\nPlatform: ${model},  Capabilities: ${can}\n` +
        `Interface: ${local},  Port ID (outgoing port): ${port}\n`,
    )
    .join(''),
});

export const LLDP_HEADER = 'Device ID           Local Intf     Hold-time  Capability      Port ID';

export const lldp = (...rows: Seen[]) => ({
  'show lldp neighbors': [
    LLDP_HEADER,
    ...rows.map(
      ([local, name, port, { can = 'B' } = {}]) =>
        `${name.slice(0, 20).padEnd(20)}${local.padEnd(15)}120        ${can.padEnd(16)}${port}`,
    ),
    '',
  ].join('\n'),
});

export const vlans = (...ids: number[]) => ({
  'show vlan brief': [
    'VLAN Name                             Status    Ports',
    ...ids.map((id) => `${id}   net-${id}   active`),
    '',
  ].join('\n'),
});
