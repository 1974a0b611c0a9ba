import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { buildNetwork } from '../../../src/plugins/topology/network/build';
import { scan } from '../../../src/plugins/topology/scan';
import type { Target } from '../../../src/plugins/topology/scan/target';
import { scratch } from '../../plugins/topology/networks';
import { freePort, startTied } from '../netbox/processes';

const folder = scratch();
const at = (name: string) => join(folder, name);
let port: number;
let sshd: ReturnType<typeof startTied> | undefined;

beforeAll(() => {
  const keys = {
    host_rsa: ['rsa', ''],
    host_ed25519: ['ed25519', ''],
    user: ['ed25519', ''],
    locked: ['rsa', 'open sesame'],
    stranger: ['ed25519', ''],
  };
  for (const [name, [type, passphrase]] of Object.entries(keys))
    execFileSync('ssh-keygen', ['-q', '-t', type, '-N', passphrase, '-f', at(name)]);
  // Run by root, sshd needs the empty folder that its service would have made.
  if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true });
});
beforeEach(async () => (port = await freePort()));
afterEach(() => sshd?.stop());

/** Starts OpenSSH's server on loopback, with its own keys, and a make-believe switch as the only thing to run. */
async function startSshd(...settings: string[]) {
  await sshd?.stop();
  const config = [
    ...settings,
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${at('host_ed25519')}`,
    `AuthorizedKeysFile ${at('user.pub')} ${at('locked.pub')}`,
    `ForceCommand "${process.execPath}" "${join(__dirname, 'switch-shell.js')}"`,
    ...[
      'AuthenticationMethods publickey',
      'DisableForwarding yes',
      'PermitUserRC no',
      'PidFile none',
      'StrictModes no',
      'UsePAM no',
    ],
  ];
  writeFileSync(at('sshd_config'), config.join('\n'));
  const started = (sshd = startTied(['/usr/sbin/sshd', '-D', '-e', '-f', at('sshd_config')], process.env));
  await started.until(() => started.output().includes('Server listening'));
}

async function outcome(login: Partial<Target> = {}) {
  const target = {
    name: 'SW3',
    host: '127.0.0.1',
    port,
    username: userInfo().username,
    keyFile: at('user'),
    platform: 'ios',
    enableSecret: 'enable-me',
    legacySsh: false,
  };
  const captures = await scan([{ ...target, ...login }], { knownHosts: at(`known_hosts_${port}`), timeoutMs: 60_000 });
  return captures[0].failure ?? `${buildNetwork(captures).links.length} links`;
}

test('logs in by key, with or without a passphrase, and reads through a banner, enable and a pager', async () => {
  await startSshd();
  expect(await outcome()).toBe('4 links');
  expect(await outcome({ keyFile: at('locked'), passphrase: 'open sesame' })).toBe('4 links');
  expect(await outcome({ keyFile: at('locked') })).toContain('its passphrase is wrong');
  expect(await outcome({ keyFile: at('stranger') })).toContain('Authentication failed');
});

test('an old key exchange needs the option', async () => {
  await startSshd('KexAlgorithms diffie-hellman-group14-sha1', 'Ciphers aes128-cbc', 'MACs hmac-sha1');
  expect(await outcome()).toContain('--legacy-ssh');
  expect(await outcome({ legacySsh: true })).toBe('4 links');
});

test('a further host key is no change, another one is, and ssh-keygen forgets the old', async () => {
  await startSshd(`HostKey ${at('host_rsa')}`, 'HostKeyAlgorithms rsa-sha2-512');
  expect(await outcome()).toBe('4 links');
  await startSshd(`HostKey ${at('host_rsa')}`);
  expect(await outcome()).toBe('4 links');
  await startSshd();
  expect(await outcome()).toContain('host key has changed');
  execFileSync('ssh-keygen', ['-R', `[127.0.0.1]:${port}`, '-f', at(`known_hosts_${port}`)], { stdio: 'pipe' });
  expect(await outcome()).toBe('4 links');
});

test('it is a jump host, with both host keys on record, unless it forbids forwarding', async () => {
  await startSshd('DisableForwarding no', `PermitOpen 127.0.0.1:${port} localhost:${port}`);
  const jumpHosts = [{ host: 'localhost', port, keyFile: at('locked'), passphrase: 'open sesame' }];
  expect(await outcome({ jumpHosts })).toBe('4 links');
  expect(readFileSync(at(`known_hosts_${port}`), 'utf8').match(/^\S+/gm)).toEqual([
    `[localhost]:${port}`,
    `[127.0.0.1]:${port}`,
  ]);
  await startSshd();
  expect(await outcome({ jumpHosts })).toContain('Its jump host localhost does not allow forwarding');
});

test('a group exchange is enough', async () => {
  await startSshd('KexAlgorithms diffie-hellman-group-exchange-sha1');
  expect(await outcome({ legacySsh: true })).toBe('4 links');
});
