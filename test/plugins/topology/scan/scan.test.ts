import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildNetwork } from '../../../../src/plugins/topology/network/build';
import { parseRange } from '../../../../src/plugins/topology/scan/ranges';
import { cable, labSwitch } from '../../../../src/sandbox/lab/model';
import { outputsOf } from '../../../../src/sandbox/lab/output';
import { newHostKey } from '../../../../src/sandbox/lab/server';
import { scratch } from '../networks';
import { MANY, outcome, run, serve, WHOLE } from './switches';

test('it sends nothing but show, terminal, enable and exit, and saves the bare output', async () => {
  const { target, heard } = await serve({ enableSecret: 's3cret' });
  const [{ outputs }] = await run([{ ...target, enableSecret: 's3cret' }]);
  expect(heard.filter((command) => !/^(show|terminal) |^(enable|exit)$/.test(command))).toEqual([]);
  expect(outputs.get('show vlan brief')).toBe(outputsOf(labSwitch('sw1', '', MANY)).get('show vlan brief'));
});

test('every row is read through a pager', async () => {
  expect(await outcome((await serve({ alwaysPages: true })).target)).toBe(WHOLE);
});

test.each(['Authorised use only #', 'Authorised use only #\r\n', 'banner#'])(
  'the banner %j and a pause are not the prompt',
  async (banner) => {
    const { target } = await serve({ before: (stream) => sleep(600, stream.write(banner)) });
    expect(await outcome(target)).toBe(WHOLE);
  },
);

test('a ProCurve gets its key, and its prompt is found among escape codes', async () => {
  const prompt = '\x1b[1;24r\x1b[24;1H\x1b[2K\x1b[?25h\x1b[24;1Hhp-2920# \x1b[24;10H\x1b[?25h';
  const vlans =
    '  VLAN ID Name  | Status     Voice\r\n  1       A     | Port-based No\r\n-- MORE --, next page: Space, next line: Enter, quit: Control-C';
  async function onShell(stream: Duplex) {
    stream.write('\x1b[2J\x1b[1;1HHP J9727A\r\n\x1b[24;1HPress any key to continue\x1b[1;1H\x1b[?25h');
    for await (const typed of stream) {
      const line = String(typed).trim();
      if (String(typed) === ' ') stream.write(`\x1b[24;1H\x1b[2K  10      B     | Port-based No\r\n${prompt}`);
      else
        stream.write(
          `\x1b[24;10H${line}\x1bE${line === 'show vlans' ? vlans : `${line && `Invalid input: ${line}\r\n`}${prompt}`}`,
        );
    }
  }
  expect(await outcome({ ...(await serve({ onShell })).target, platform: 'hp_procurve' })).toBe('hp-2920: 2 VLANs');
});

test('a device that echoes nothing, and ends its output without a line break', async () => {
  async function onShell(stream: Duplex) {
    stream.write('sw1#');
    for await (const typed of stream)
      stream.write(
        `\r\n${
          outputsOf(labSwitch('sw1', '192.0.2.1', MANY))
            .get(String(typed).trim())
            ?.trimEnd() ?? ''
        }sw1#`,
      );
  }
  expect(await outcome((await serve({ onShell })).target)).toBe(WHOLE);
});

test('a table that the device breaks off at its pager is not taken for whole', async () => {
  const whole = outputsOf(labSwitch('sw1', '', { 10: 'Staff', 20: 'Guests' })).get('show vlan brief')!;
  const table = whole.slice(0, whole.indexOf('\n20 ') + 1);
  const { target } = await serve({
    answer: (command) => (command === 'show vlan brief' ? `${table} --More-- \n` : undefined),
  });
  const { warnings } = buildNetwork(await run([target]));
  expect(warnings).toContainEqual(expect.stringMatching(/^sw1: show vlan brief: The output is cut short/));
});

test('a platform that nobody named is worked out, and an unknown one is not logged in to', async () => {
  const { target, heard } = await serve();
  expect(await outcome({ ...target, platform: 'linux' })).toContain('The platform "linux" is not known');
  expect(heard).toEqual([]);
  expect(await outcome({ ...target, platform: undefined })).toBe(WHOLE);
});

test('enable mode takes the secret, and without it a refusal is an error', async () => {
  const { target } = await serve({ enableSecret: 's3cret' });
  expect(await outcome({ ...target, enableSecret: 's3cret' })).toBe(WHOLE);
  expect(await outcome({ ...target, enableSecret: 'wrong' })).toBe('It refused the enable secret.');
  expect(await outcome(target)).toMatch(/^The device refused "show version": % Invalid input/);
});

test('a command that the device lacks gives way to the next', async () => {
  const table = outputsOf(labSwitch('sw1', '', MANY)).get('show vlan brief');
  const { target } = await serve({
    answer: (command) => ({ 'show vlan brief': '% Ambiguous command\n', 'show vlan-switch': table })[command],
  });
  expect(await outcome(target)).toBe(WHOLE);
});

test('an old key exchange is an error that names the option, and works with it', async () => {
  const { target } = await serve({ algorithms: { kex: ['diffie-hellman-group14-sha1'], cipher: ['aes128-cbc'] } });
  expect(await outcome(target)).toMatch(/no modern key exchange algorithm.*--legacy-ssh.*TOPOLOGY_LEGACY_SSH/);
  expect(await outcome({ ...target, legacySsh: true })).toBe(WHOLE);
});

test('a host key is trusted on first use, and a changed one is refused before the login', async () => {
  const knownHosts = join(scratch(), 'keys', 'known_hosts');
  const { target, server } = await serve();
  expect([await outcome(target, { knownHosts }), await outcome(target, { knownHosts })]).toEqual([WHOLE, WHOLE]);
  const recorded = readFileSync(knownHosts, 'utf8');
  expect(recorded).toMatch(/^\[127\.0\.0\.1\]:\d+ ecdsa-sha2-nistp256 \S+\n$/);
  await server.close();
  const { heard } = await serve({ port: server.port, hostKey: newHostKey() });
  expect(await outcome(target, { knownHosts })).toMatch(/host key has changed.*ssh-keygen -R/);
  expect([heard, readFileSync(knownHosts, 'utf8')]).toEqual([[], recorded]);
});

test('each failure has its cause, and the rest go on', async () => {
  const [good, closed, dropping] = [
    await serve(),
    await serve(),
    await serve({ onShell: async (stream) => void stream.end('bye') }),
  ];
  await closed.server.close();
  const captures = await run([
    closed.target,
    { ...good.target, password: 'wrong' },
    { ...good.target, username: undefined },
    dropping.target,
    good.target,
  ]);
  expect(captures.map(({ failure }) => failure)).toEqual([
    expect.stringContaining('connection was refused'),
    expect.stringContaining('Authentication failed for the user "ops"'),
    expect.stringContaining('no user name'),
    'It closed the connection before its prompt.',
    undefined,
  ]);
});

test('a silent device times out, and one that floods is cut off', async () => {
  const silent = await serve({ onShell: async (stream) => void stream.write('wait…') });
  expect(await outcome(silent.target, { timeoutMs: 1000 })).toMatch(/timed out/);
  const flooding = await serve({ onShell: async (stream) => void stream.write('flood\r\n'.repeat(3_000_000)) });
  expect(await outcome(flooding.target)).toBe('It printed more than 16 MiB before its prompt.');
});

test('twenty devices are scanned at a time, with progress', async () => {
  let [open, most] = [0, 0];
  let release = () => {};
  const full = new Promise<void>((resolve) => (release = resolve));
  const before = async () => {
    most = Math.max(most, ++open);
    if (open === 20) release();
    await full;
  };
  const { target } = await serve({ before, device: labSwitch('sw1', '192.0.2.1', {}) });
  const progress: string[] = [];
  await run(Array(25).fill(target), { onProgress: ({ done, total }) => progress.push(`${done}/${total}`) && open-- });
  expect([most, progress.length, progress.at(-1)]).toEqual([20, 25, '25/25']);
});

// Only Linux answers on all of 127.0.0.0/8.
(process.platform === 'linux' ? test : test.skip)(
  'neighbours are followed only when asked, and only within the ranges',
  async () => {
    const chain = [1, 2, 3, 4].map((number) => labSwitch(`sw${number}`, `127.0.0.${number}`, {}));
    chain.slice(1).forEach((device, index) => cable(chain[index], device));
    const first = await serve({ device: chain[0] });
    const others = await Promise.all(
      chain.slice(1).map((device) => serve({ device, host: device.address, port: first.server.port })),
    );
    expect(await run([first.target])).toHaveLength(1);
    const captures = await run([first.target], { follow: [parseRange('127.0.0.0/30')!] });
    expect(captures.map(({ name, failure }) => failure ?? name)).toEqual(['sw1', 'sw2.lab.example', 'sw3.lab.example']);
    expect(others[2].heard).toEqual([]);
  },
);
