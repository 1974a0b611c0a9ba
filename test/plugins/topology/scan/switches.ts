import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { buildNetwork } from '../../../../src/plugins/topology/network/build';
import { scan, type ScanOptions } from '../../../../src/plugins/topology/scan';
import type { Target } from '../../../../src/plugins/topology/scan/target';
import { type ConsoleBehaviour, emulateConsole } from '../../../../src/sandbox/lab/console';
import { labSwitch, type LabSwitch } from '../../../../src/sandbox/lab/model';
import { outputsOf } from '../../../../src/sandbox/lab/output';
import { newHostKey, serveSsh, type SshOptions, type SshServer } from '../../../../src/sandbox/lab/server';
import { scratch } from '../networks';

export const LOGIN = { username: 'ops', password: 'correct horse' };
const hostKey = newHostKey();
const servers: SshServer[] = [];
afterAll(() => Promise.all(servers.splice(0).map((server) => server.close())));

export const MANY = Object.fromEntries(Array.from({ length: 80 }, (_, index) => [index + 2, `net-${index + 2}`]));

interface Setup extends ConsoleBehaviour, Partial<SshOptions> {
  device?: LabSwitch;
  before?(stream: Duplex): Promise<unknown>;
  answer?(command: string): string | undefined;
}

export async function serve({ device = labSwitch('sw1', '192.0.2.1', MANY), before, answer, ...setup }: Setup = {}) {
  const heard: string[] = [];
  async function onShell(stream: Duplex) {
    await before?.(stream);
    await emulateConsole(stream, device.name, setup, (command) => {
      heard.push(command);
      return answer?.(command) ?? outputsOf(device).get(command);
    });
  }
  const server = await serveSsh({ ...LOGIN, hostKey, onShell, ...setup });
  servers.push(server);
  const target: Target = {
    ...LOGIN,
    name: device.name,
    host: setup.host ?? '127.0.0.1',
    port: server.port,
    platform: 'ios',
    legacySsh: false,
  };
  return { target, heard, server };
}

export const run = (targets: Target[], options: Partial<ScanOptions> = {}) =>
  scan(targets, { knownHosts: join(scratch(), 'known_hosts'), timeoutMs: 30_000, ...options });

export async function outcome(target: Target, options?: Partial<ScanOptions>) {
  const captures = await run([target], options);
  return captures[0].failure ?? `${captures[0].hostname}: ${buildNetwork(captures).devices[0].vlans?.size} VLANs`;
}
export const WHOLE = 'sw1: 81 VLANs';
