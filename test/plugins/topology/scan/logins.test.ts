import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import type { AuthContext, Prompt } from 'ssh2';
import { hostnameIn } from '../../../../src/plugins/topology/scan/prompt';
import type { Target } from '../../../../src/plugins/topology/scan/target';
import { labSwitch } from '../../../../src/sandbox/lab/model';
import { outputsOf } from '../../../../src/sandbox/lab/output';
import { newHostKey } from '../../../../src/sandbox/lab/server';
import { scratch } from '../networks';
import { LOGIN, MANY, outcome, run, serve, WHOLE } from './switches';

const OUTPUTS = outputsOf(labSwitch('sw1', '192.0.2.1', MANY));
const INVALID = "% Invalid input detected at '^' marker.\n";
const LOG = '*Mar  4 10:11:12.123: %LINK-3-UPDOWN: Interface GigabitEthernet0/7, changed state to up';

type Ask = (text: string) => Promise<string>;

/** A switch whose side of the dialogue is `script`. Its `ask` prints text, and gives the next line that is typed. */
async function scripted(script: (ask: Ask) => Promise<unknown>, login: Partial<Target> = {}) {
  async function onShell(stream: Duplex) {
    const lines = (async function* () {
      for await (const chunk of stream) yield* String(chunk).match(/.*\n| /g)!;
    })();
    await script(async (text) => {
      stream.write(text.replaceAll('\n', '\r\n'));
      const { value } = await lines.next();
      if (value === undefined) throw new Error('The client has left.');
      return value.trim();
    });
  }
  return { ...(await serve({ onShell })).target, ...login };
}

/** Echoes and answers commands. It returns at `until`. */
async function commands(
  ask: Ask,
  prompt: string | ((count: number) => string),
  { until = 'exit', answer = (command: string) => OUTPUTS.get(command), first = '' } = {},
) {
  for (let [said, count] = [first, 0]; ; count++) {
    const command = await ask(`${said}${typeof prompt === 'string' ? prompt : prompt(count)}`);
    if (command === until) return;
    said = `${command}\n${command ? (answer(command) ?? INVALID) : ''}`;
  }
}

describe('after the SSH login', () => {
  test.concurrent.each([
    [
      ['Username: ', 'Password: '],
      ['ops', 'correct horse'],
    ],
    [
      ['User Name:', 'Password:'],
      ['ops', 'correct horse'],
    ],
    [
      ['sw1 login: ', 'Password:'],
      ['ops', 'correct horse'],
    ],
    [[`Password: \n${LOG}\n`], ['correct horse']],
    [
      ['Do you accept the terms above? (yes/no) : ', 'Password:'],
      ['yes', 'correct horse'],
    ],
    [['Use implies consent to monitoring.\n[y/n]?'], ['y']],
    [['The password needs to be changed. Change now? [Y/N]:'], ['n']],
  ])('%j is answered with %j', async (questions, expected) => {
    const answers: string[] = [];
    const target = await scripted(async (ask) => {
      for (const question of questions) answers.push(await ask(`\n${question}`));
      await commands(ask, 'sw1#', { first: '\n' });
    });
    expect([await outcome(target), answers]).toEqual([WHOLE, expected]);
  });

  test.concurrent.each([
    ['Password: ', /second login, and refused that of "ops"/, 1],
    ['Enter new password: ', /asks for a new password/, 0],
    ['Verification code: ', /asks "Verification code:"/, 0],
    ['Erase the flash? [y/n] ', /asks "Erase the flash\? \[y\/n\]"/, 0],
  ])('%j over and over fails with %s', async (question, cause, answered) => {
    let count = 0;
    const target = await scripted(async (ask) => {
      for (; ; count++) await ask(`\n${question}`);
    });
    expect([await outcome(target), count]).toEqual([expect.stringMatching(cause), answered]);
  });
});

test.concurrent.each([
  ['ios', 's3cret', ['Username: ', 'Password: '], ['ops', 's3cret']],
  [undefined, 's3cret', ['Password: '], ['s3cret']],
  ['ios', undefined, [], []],
  [undefined, undefined, [], []],
])('privilege level 0, with the platform %s and the secret %s', async (platform, enableSecret, questions, expected) => {
  const answers: string[] = [];
  async function script(ask: Ask) {
    await commands(ask, 'sw1>', { until: 'enable', answer: () => undefined });
    for (const question of questions) answers.push(await ask(`\n${question}`));
    await commands(ask, 'sw1(priv)#', { first: '\n' });
  }
  expect([await outcome(await scripted(script, { platform, enableSecret })), answers]).toEqual([WHOLE, expected]);
});

test.concurrent.each([
  ['root@sw1:RE:0% ', 'junos'],
  ['root@sw1:~ # ', undefined],
  ['% ', undefined],
])('the Unix shell %j of Junos is left with cli', async (prompt, platform) => {
  async function script(ask: Ask) {
    await commands(ask, prompt, { until: 'cli', answer: () => 'Command not found.\n' });
    const answer = (command: string) => (command === 'show version' ? 'Hostname: sw1\nJunos: 21.4R3.15\n' : '');
    await commands(ask, '\n{master:0}\nroot@sw1> ', { answer });
  }
  expect(await run([await scripted(script, { platform })])).toMatchObject([
    { platform: 'juniper_junos', hostname: 'sw1', failure: undefined },
  ]);
});

test.concurrent('a Unix shell without a command line behind it is named', async () => {
  const target = await scripted((ask) => commands(ask, 'ops@box:~$ '), { platform: undefined });
  expect(await outcome(target)).toContain('ends in a Unix shell');
});

test.concurrent('Huawei is recognised, raised with super, and paged through', async () => {
  const version =
    'Huawei Versatile Routing Platform Software\nVRP (R) software, Version 5.170 (S5720 V200R011C10SPC500)\n';
  const refusal = "Error: Unrecognized command found at '^' position.\n";
  const answer = (command: string) => (command === 'display version' ? version : refusal);
  const erase = `\x1b[42D${' '.repeat(42)}\x1b[42D`;
  async function script(ask: Ask) {
    await commands(ask, '<sw1>', { until: 'super', answer });
    if ((await ask('super\nPassword:')) !== 's3cret') return;
    await commands(ask, '<sw1>', { until: 'display vlan', answer, first: '\nNow user privilege is 3 level\n' });
    await ask(
      'display vlan\nVID  Status  Property  MAC-LRN Statistics Description\n1    enable  default   enable  disable    VLAN 0001\n  ---- More ----',
    );
    await commands(ask, '<sw1>', { answer, first: `${erase}10   enable  default   enable  disable    Staff\n` });
  }
  expect(await outcome(await scripted(script, { platform: undefined, enableSecret: 's3cret' }))).toBe('sw1: 2 VLANs');
});

describe('a prompt', () => {
  test.concurrent.each<[string, (count: number) => string]>([
    ['with a clock', (count) => `sw1 09:00:${count + 10}#`],
    ['with a count', (count) => `sw1:${count * 3}#`],
    ['that gains the mark of unsaved changes', (count) => (count > 3 ? '* sw1#' : 'sw1#')],
    ['of a switch that is renamed', (count) => (count > 3 ? 'sw1#' : 'Switch#')],
    ['with a log message below it', () => `sw1#\n${LOG}\n`],
    ['with a log message right behind it', () => `sw1#${LOG}\n`],
    ["with Huawei's log message below it", () => 'sw1#\nMar  4 2025 10:11:12 sw1 %%01IFNET/4/LINK_STATE(l)[0]:Down.\n'],
    ['with a broadcast below it', (count) => (count === 4 ? 'sw1#\n*** Message from tty2:\nLunch!\n' : 'sw1#')],
  ])('%s is followed, and is no part of the output', async (_, prompt) => {
    const [{ hostname, outputs }] = await run([await scripted((ask) => commands(ask, prompt))]);
    expect(hostname).toBe('sw1');
    for (const command of ['show version', 'show vlan brief']) expect(outputs.get(command)).toBe(OUTPUTS.get(command));
  });

  test.each(['sw1#', 'ops@sw1> ', '<sw1>', 'HRP_M<sw1>', '[~sw1]', 'RP/0/RSP0/CPU0:sw1#', '[09:00:01] sw1(s1)#'])(
    '%j names sw1',
    (prompt) => expect(hostnameIn(prompt.trim())).toBe('sw1'),
  );
});

test.concurrent('a table is asked for again if a log message breaks one of its rows', async () => {
  const whole = OUTPUTS.get('show vlan brief')!;
  const answers = [whole.replace('net-12', `ne\n${LOG}\nt-12`), whole];
  const { target } = await serve({
    answer: (command) => (command === 'show vlan brief' ? answers.shift() : undefined),
  });
  expect((await run([target]))[0].outputs.get('show vlan brief')).toBe(whole);
});

test.concurrent('a device that hangs up at its MAC table still counts as scanned', async () => {
  const target = await scripted(async (ask) => {
    await commands(ask, 'sw1#', { until: 'show mac address-table' });
    throw new Error('Hang up.');
  });
  expect(await run([target])).toMatchObject([{ failure: undefined, problems: [expect.stringContaining('closed')] }]);
});

describe('the SSH login', () => {
  const keyFile = join(scratch(), 'key');
  writeFileSync(keyFile, newHostKey());

  function inSteps(...steps: ('publickey' | 'password')[]) {
    return (login: AuthContext) => {
      if (login.method !== steps[0]) return login.reject([steps[0]]);
      if (login.method === 'password' && login.password !== LOGIN.password) return login.reject([steps[0]]);
      if (login.method === 'publickey' && !login.signature) return login.accept();
      steps.shift();
      return steps.length ? login.reject([steps[0]], true) : login.accept();
    };
  }

  test.concurrent.each<[Parameters<typeof inSteps>, Partial<Target>, string]>([
    [['publickey', 'password'], { keyFile }, WHOLE],
    [['password', 'publickey'], { keyFile }, WHOLE],
    [['publickey', 'password'], { keyFile, password: undefined }, 'It asks for a password as a second step'],
    [['publickey', 'password'], { keyFile, password: 'wrong' }, 'Authentication failed'],
    [['publickey'], {}, 'It asks for a key, and none is given.'],
  ])('in the steps %j, case %#', async (steps, login, expected) => {
    const { target } = await serve({ onLogin: inSteps(...steps) });
    expect(await outcome({ ...target, ...login })).toContain(expected);
  });

  const [shown, hidden] = [true, false].map((echo) => (prompt: string): Prompt => ({ prompt, echo }));

  test.concurrent.each([
    [[shown('Accept the notice? (yes/no) '), hidden('Password: ')], ['yes', 'correct horse'], WHOLE],
    [[hidden('Accept the notice? (yes/no) '), hidden('Passwort: ')], ['yes', 'correct horse'], WHOLE],
    [[shown('User: '), hidden('Password: ')], ['ops', 'correct horse'], WHOLE],
    [[shown('Ticket number: ')], [], 'It asks "Ticket number:"'],
    [[hidden('Password: '), hidden('Verification code: ')], ['correct horse'], 'It asks "Verification code:"'],
    [[hidden('Password: '), hidden('Password: ')], ['correct horse'], 'Authentication failed'],
  ])('with the questions %j', async (prompts, expected, result) => {
    const answers: string[] = [];
    function onLogin(login: AuthContext) {
      if (login.method !== 'keyboard-interactive') return login.reject(['keyboard-interactive']);
      if (answers.length === prompts.length) return login.accept();
      login.prompt(
        prompts[answers.length],
        (given) => Array.isArray(given) && (answers.push(...given), onLogin(login)),
      );
    }
    const { target } = await serve({ onLogin });
    expect([await outcome(target), answers]).toEqual([expect.stringContaining(result), expected]);
  });

  // This fails when ssh2 changes what cisco-group-exchange.ts works around.
  test.concurrent('a server that calls itself Cisco-1.25 is offered a group exchange', async () => {
    let offer = '';
    const server = createServer((socket) => {
      socket.on('error', () => {}).write('SSH-2.0-Cisco-1.25\r\n');
      socket.on('data', (data) => (offer += data).includes('ssh-rsa') && socket.end());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await run([
      { ...LOGIN, name: 'sw1', host: '127.0.0.1', port: (server.address() as AddressInfo).port, legacySsh: true },
    ]);
    server.close();
    expect(offer).toContain('diffie-hellman-group-exchange-sha1');
  });
});
