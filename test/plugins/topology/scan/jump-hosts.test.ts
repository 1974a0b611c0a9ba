import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AuthContext } from 'ssh2';
import { newHostKey, type SshOptions } from '../../../../src/sandbox/lab/server';
import { scratch } from '../networks';
import { outcome, run, serve, WHOLE } from './switches';

/** A jump host, behind which every address stands for the server on `port`. */
async function jumpHost(port: number | undefined, options: Partial<SshOptions> = {}) {
  const [passwords, destinations]: string[][] = [[], []];
  function onLogin(login: AuthContext) {
    if (login.method === 'password') passwords.push(login.password);
    if (login.method === 'password' && login.password === 'for jumping') login.accept();
    else login.reject(['password']);
  }
  const forwardsTo = (host: string) => (destinations.push(host), port);
  const { server } = await serve({ hostKey: newHostKey(), onLogin, forwardsTo, ...options });
  const hop = { host: '127.0.0.1', port: server.port, username: 'jumper', password: 'for jumping' };
  return { hop, server, passwords, destinations };
}

test('devices share one login to a chain of jump hosts', async () => {
  const { target } = await serve();
  const inner = await jumpHost(target.port);
  const outer = await jumpHost(inner.hop.port);
  const captures = await run(Array(3).fill({ ...target, jumpHosts: [outer.hop, inner.hop] }));
  expect(captures.map(({ failure, hostname }) => failure ?? hostname)).toEqual(['sw1', 'sw1', 'sw1']);
  expect([outer, inner].map(({ passwords, destinations }) => [passwords.length, destinations.length])).toEqual([
    [1, 1],
    [1, 3],
  ]);
});

test.each(['the jump host', 'the device'])('a changed key of %s is refused before its login', async (changed) => {
  const knownHosts = join(scratch(), 'known_hosts');
  const { target, server } = await serve();
  const jump = await jumpHost(target.port);
  const behind = { ...target, jumpHosts: [jump.hop] };
  expect(await outcome(behind, { knownHosts })).toBe(WHOLE);
  expect(readFileSync(knownHosts, 'utf8').match(/\n/g)).toHaveLength(2);
  const old = changed === 'the device' ? server : jump.server;
  await old.close();
  const { passwords } = await jumpHost(target.port, { port: old.port });
  const cause =
    changed === 'the device' ? /^Its host key has changed/ : /^Its jump host 127.0.0.1 failed. Its host key/;
  expect([await outcome(behind, { knownHosts }), passwords]).toEqual([expect.stringMatching(cause), []]);
});

test('two sites may use one address, each with its own host key', async () => {
  const devices = [await serve(), await serve({ hostKey: newHostKey() })];
  const jumps = await Promise.all(devices.map(({ target }) => jumpHost(target.port)));
  const captures = await run(jumps.map(({ hop }) => ({ ...devices[0].target, jumpHosts: [hop] })));
  expect(captures.map(({ failure }) => failure)).toEqual([undefined, undefined]);
});

test("a wrong password is sent once, and the device's password only for the same user", async () => {
  const { target } = await serve();
  const { hop, passwords } = await jumpHost(target.port);
  const over = (login: object) => ({ ...target, jumpHosts: [{ host: hop.host, port: hop.port, ...login }] });
  const captures = await run([over({}), over({}), over({ username: 'jumper' })]);
  expect(captures.map(({ failure }) => failure)).toEqual([
    ...Array(2).fill(
      expect.stringContaining('Its jump host 127.0.0.1 failed. Authentication failed for the user "ops"'),
    ),
    expect.stringContaining('no password or key for the user "jumper"'),
  ]);
  expect(passwords).toEqual(['correct horse']);
});

test('a jump host that cannot reach the device says so', async () => {
  const { target } = await serve();
  const { hop } = await jumpHost(undefined);
  expect(await outcome({ ...target, jumpHosts: [hop] })).toBe(
    `Its jump host 127.0.0.1 could not reach 127.0.0.1 on port ${target.port}.`,
  );
});
