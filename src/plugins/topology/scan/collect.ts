import { clip, UserError } from 'porterbot/logic';
import type { Capture } from '../network/model';
import { parseOutput, platformNamed, platformRunning } from '../parse';
import type { Platform } from '../parse/platform';
import { contentLines, refusalIn } from '../parse/text';
import { connect } from './connect';
import type { KnownHosts } from './known-hosts';
import { Shell } from './shell';
import type { Target } from './target';
import { Terminal } from './terminal';

function isUnderstood(platform: Platform, command: string, output: string): boolean {
  try {
    return Boolean(parseOutput(platform, command, output));
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

async function askPlatform(shell: Shell): Promise<Platform> {
  const version = await shell.run('show version');
  const platform = platformRunning(version);
  if (platform) return platform;
  const said = clip(contentLines(version)[0]?.trim() ?? '', 80);
  throw new UserError(`Its platform is not recognised from "show version" ("${said}"). Name it in the inventory.`);
}

async function runCommands(shell: Shell, target: Target, named: Platform | undefined): Promise<Partial<Capture>> {
  await shell.findPrompt();
  if (/[$%]$/.test(shell.prompt))
    throw new UserError("The login ends in a Unix shell. Use an account that starts in the switch's command line.");
  const platform = named ?? (await askPlatform(shell));
  // Without a secret, `enable` would only count as a failed login, and `show` seldom needs it.
  if (platform.hasEnable && shell.prompt.endsWith('>') && target.enableSecret) {
    await shell.enable(target.username!, target.enableSecret);
  }
  for (const command of platform.terminal) await shell.run(command);

  const outputs = new Map<string, string>();
  for (const alternatives of platform.collect) {
    const tried = new Map<string, string>();
    let isAnswered = false;
    for (const command of alternatives) {
      tried.set(command, await shell.run(command));
      if ((isAnswered = isUnderstood(platform, command, tried.get(command)!))) break;
    }
    // A refusal is kept only where it explains why something is unknown.
    for (const [command, output] of tried) {
      if (!refusalIn(contentLines(output)) || (!isAnswered && command === alternatives[0]))
        outputs.set(command, output);
    }
  }
  shell.logOut();
  return { platform: platform.name, hostname: shell.hostname, outputs };
}

/** Collects one device's output. A failure is recorded in the result, not thrown. */
export async function collect(target: Target, knownHosts: KnownHosts, timeoutMs: number): Promise<Capture> {
  const { name, host, site, role, failure } = target;
  const capture: Capture = { name, host, site, role, failure, outputs: new Map() };
  if (failure) return capture;
  try {
    const platform = target.platform ? platformNamed(target.platform) : undefined;
    capture.platform = platform?.name;
    const { channel, close } = await connect(target, knownHosts, timeoutMs);
    return {
      ...capture,
      ...(await runCommands(new Shell(new Terminal(channel, timeoutMs)), target, platform).finally(close)),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ...capture, failure: error.message };
  }
}
