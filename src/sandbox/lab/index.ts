import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ConsoleBehaviour, emulateConsole } from './console';
import { converge } from './converge';
import { type LabSwitches, sixSwitches } from './model';
import { outputsOf } from './output';
import { newHostKey, serveSsh, type SshServer } from './server';

const LOGIN = { username: 'demo', password: 'lab-password' };
const ENABLE_SECRET = 'lab-enable';

const BEHAVIOURS: Record<string, ConsoleBehaviour> = {
  SW1: { banner: '####################\n# Porter demo lab  #\n####################' },
  SW3: { alwaysPages: true },
  SW5: { enableSecret: ENABLE_SECRET },
};

export interface Lab {
  /** The path of `hosts.yaml`, for `TOPOLOGY_INVENTORY`. */
  inventory: string;
  /** The switches' models. The next scan finds any change made to them. */
  switches: LabSwitches;
  servers: Record<string, SshServer>;
  /** Every command that a switch has been given. */
  commands: string[];
  close(): Promise<void>;
}

/**
 * Starts six simulated switches behind real SSH servers on loopback, and writes their inventory into `folder`. The host
 * key is kept there too, so a port that is used again shows the key that it had.
 */
export async function startLab(folder: string): Promise<Lab> {
  mkdirSync(folder, { recursive: true });
  const keyFile = join(folder, 'host_key');
  if (!existsSync(keyFile)) writeFileSync(keyFile, newHostKey(), { mode: 0o600 });
  const hostKey = readFileSync(keyFile, 'utf8');

  const switches = sixSwitches();
  const commands: string[] = [];
  const servers: Lab['servers'] = {};
  for (const [name, device] of Object.entries(switches)) {
    const answer = (command: string): string | undefined => {
      commands.push(command);
      converge(Object.values(switches));
      return outputsOf(device).get(command);
    };
    servers[name] = await serveSsh({
      ...LOGIN,
      hostKey,
      onShell: (stream) => emulateConsole(stream, name, BEHAVIOURS[name] ?? {}, answer),
    });
  }

  const files = {
    hosts: Object.entries(servers).map(
      ([name, { port }]) => `${name}:\n  hostname: 127.0.0.1\n  port: ${port}\n  groups: [lab]`,
    ),
    groups: ['lab:', '  platform: ios', '  data:', '    site: Lab', `    enable_secret: ${ENABLE_SECRET}`],
    defaults: [`username: ${LOGIN.username}`, `password: ${LOGIN.password}`],
  };
  for (const [name, lines] of Object.entries(files))
    writeFileSync(join(folder, `${name}.yaml`), `${lines.join('\n')}\n`);

  return {
    inventory: join(folder, 'hosts.yaml'),
    switches,
    servers,
    commands,
    close: async () => void (await Promise.all(Object.values(servers).map((server) => server.close()))),
  };
}
