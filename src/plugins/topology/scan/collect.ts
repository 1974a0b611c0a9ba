import { clip, UserError } from 'porterbot/logic';
import type { Capture } from '../network/model';
import { parseOutput, platformNamed, platformRunning } from '../parse';
import type { Platform } from '../parse/platform';
import { contentLines, refusalIn } from '../parse/text';
import { disconnect, openTerminal } from './connect';
import type { Connector } from './connector';
import { enable, findPrompt } from './login';
import { hostnameIn, isHuaweiPrompt, isUnixPrompt } from './prompt';
import { Shell } from './shell';
import type { Target } from './target';
import { Terminal } from './terminal';

const MAX_VRFS = 200;

type Outputs = Map<string, string>;

const refusalOf = (output: string): string | undefined => refusalIn(contentLines(output));

function isUnderstood(platform: Platform, command: string, output: string): boolean {
  try {
    return Boolean(parseOutput(platform, command, output));
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** Junos gives root a Unix shell, from which `cli` leads to its command line. */
async function openShell(terminal: Terminal, target: Target, named: Platform | undefined): Promise<Shell> {
  let prompt = await findPrompt(terminal, target);
  if (isUnixPrompt(prompt) && (!named || named.name === 'juniper_junos')) {
    terminal.type('cli');
    prompt = await findPrompt(terminal, target);
  }
  if (!isUnixPrompt(prompt)) return new Shell(terminal, prompt);
  throw new UserError("The login ends in a Unix shell. Use an account that starts in the switch's command line.");
}

/** Junos's `user@sw1>` has no privileged mode behind it. */
const isUnprivileged = ({ prompt }: Shell): boolean => prompt.endsWith('>') && !prompt.includes('@');

/** Enters the privileged mode for a user who is refused even these commands, as one of privilege level 0 is. */
async function enableAfter(refused: Outputs, shell: Shell, target: Target): Promise<void> {
  const prompt = await enable(shell.terminal, shell.prompt, target);
  if (prompt) return void (shell.prompt = prompt);
  const [command, output] = [...refused][0]!;
  throw new UserError(
    `The device refused "${command}": ${refusalOf(output)} Its privileged mode asks for a secret. ` +
      'Give one in the inventory or in TOPOLOGY_ENABLE_SECRET.',
  );
}

async function askPlatform(shell: Shell, target: Target): Promise<Platform> {
  const command = isHuaweiPrompt(shell.prompt) ? 'display version' : 'show version';
  let version = await shell.run(command);
  if (refusalOf(version) && isUnprivileged(shell)) {
    await enableAfter(new Map([[command, version]]), shell, target);
    version = await shell.run(command);
  }
  const platform = platformRunning(version);
  if (platform) return platform;
  const said = refusalOf(version) ?? contentLines(version)[0]?.trim() ?? '';
  throw new UserError(
    `Its platform is not recognised from "${command}" ("${clip(said, 80)}"). Name it in the inventory.`,
  );
}

/** Runs, of each list of alternatives, commands until one is understood. */
async function readTables(shell: Shell, platform: Platform, tables: string[][], outputs: Outputs): Promise<void> {
  for (const alternatives of tables) {
    const tried: Outputs = new Map();
    let isAnswered = false;
    for (const command of alternatives) {
      tried.set(command, await shell.run(command));
      if ((isAnswered = isUnderstood(platform, command, tried.get(command)!))) break;
    }
    // A refusal is kept only where it explains why something is unknown.
    for (const [command, output] of tried) {
      if (!refusalOf(output) || (!isAnswered && command === alternatives[0])) outputs.set(command, output);
    }
  }
}

/** The ARP table of each VRF that the device has listed, where no command prints them all. */
function vrfTablesOf(platform: Platform, outputs: Outputs): string[][] {
  if (!platform.collectForVrf) return [];
  const vrfs = [...outputs].flatMap(([command, output]) =>
    / vrf$/.test(command) && isUnderstood(platform, command, output)
      ? (parseOutput(platform, command, output).vrfs ?? [])
      : [],
  );
  // A name becomes part of a command and of a file's name.
  const plain = vrfs.filter((vrf) => /^\w[\w.-]{0,63}$/.test(vrf));
  return plain.slice(0, MAX_VRFS).map((vrf) => [`${platform.collectForVrf} ${vrf}`]);
}

async function readNeededTables(shell: Shell, platform: Platform): Promise<Outputs> {
  const outputs: Outputs = new Map();
  for (const command of platform.terminal) await shell.run(command);
  await readTables(shell, platform, platform.collect, outputs);
  return outputs;
}

async function runCommands(terminal: Terminal, target: Target, named: Platform | undefined): Promise<Partial<Capture>> {
  const shell = await openShell(terminal, target, named);
  const platform = named ?? (await askPlatform(shell, target));
  // Without a secret, `enable` may count as a failed login, and `show` seldom needs it.
  if (platform.hasEnable && shell.prompt.endsWith('>') && target.enableSecret)
    shell.prompt = (await enable(terminal, shell.prompt, target))!;

  let outputs = await readNeededTables(shell, platform);
  const answered = [...outputs.values()].filter((output) => !refusalOf(output)).length;
  // Huawei shows its version at any level.
  if (answered <= (target.enableSecret ? 1 : 0) && isUnprivileged(shell)) {
    await enableAfter(outputs, shell, target);
    outputs = await readNeededTables(shell, platform);
  }

  const found = { platform: platform.name, hostname: hostnameIn(shell.prompt), outputs };
  try {
    await readTables(shell, platform, platform.collectIfAble ?? [], outputs);
    await readTables(shell, platform, vrfTablesOf(platform, outputs), outputs);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...found, problems: [`Its last tables were not read. ${error.message}`] };
  }
  terminal.type(platform.logOut ?? 'exit');
  return found;
}

/** Collects one device's output. A failure is recorded in the result, not thrown. */
export async function collect(target: Target, connector: Connector): Promise<Capture> {
  const { name, host, site, role, customFields, failure } = target;
  const capture: Capture = { name, host, site, role, customFields, failure, outputs: new Map() };
  if (failure) return capture;
  const { timeoutMs } = connector.options;
  try {
    const platform = target.platform ? platformNamed(target.platform) : undefined;
    capture.platform = platform?.name;
    const client = await connector.connect(target);
    try {
      const terminal = new Terminal(await openTerminal(client, timeoutMs), timeoutMs);
      return { ...capture, ...(await runCommands(terminal, target, platform)) };
    } finally {
      disconnect(client);
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...capture, failure: error.message };
  }
}
