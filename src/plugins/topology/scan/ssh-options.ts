import { basename } from 'node:path';
import { clip, UserError } from 'porterbot/logic';
import { type HostContext, pathFrom, portOf } from './host-fields';
import { JUMP_HOSTS_FORMAT, MAX_JUMP_HOSTS } from './jump-hosts';
import { shellWords } from './shell-words';
import { addOption, parseOption, type SshOptions } from './ssh-config';
import type { JumpHost } from './target';

/** The flags of `ssh` that stand for an option. `-F` has no option's name of its own. */
const FLAGS: Record<string, string> = { J: 'proxyjump', p: 'port', l: 'user', i: 'identityfile', F: 'configfile' };
const WITH_VALUE = /^-[46AaCfGgKkMNnqsTtVvXxYy]*([BbcDEeFIiJLlmOoPpQRSWw])(.*)$/;
const OLD_ALGORITHM = /group(?:1|14|-exchange)-sha1|-cbc|ssh-dss/;

/** The options of an `ssh` command line, and its other words. */
function parseArguments(words: string[]): { options: SshOptions; rest: string[] } {
  const options: SshOptions = new Map();
  const rest: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const [, flag, attached] = WITH_VALUE.exec(words[at]!) ?? [];
    if (flag) {
      const value = attached || (words[++at] ?? '');
      const option = flag === 'o' ? parseOption(value) : ([FLAGS[flag] ?? `-${flag}`, value] as [string, string]);
      if (option) addOption(options, option);
    } else if (!words[at]!.startsWith('-')) rest.push(words[at]!);
  }
  return { options, rest };
}

/** The host that `ssh -W %h:%p host` or `ssh host nc %h %p` jumps over, with that command's options. No command is run. */
function parseProxyCommand(command: string): [JumpHost, SshOptions] {
  const [program = '', ...words] = shellWords(command.replace(/^exec /, '')) ?? [];
  const { options, rest } = parseArguments(words);
  const forwards =
    /^\[?%h\]?:%p$/.test(options.get('-W') ?? '') || /^(?:nc|ncat|netcat) %h %p$/.test(rest.slice(1).join(' '));
  const [jumpHost] = (basename(program) === 'ssh' && forwards && JUMP_HOSTS_FORMAT.parse(rest[0] ?? '')) || [];
  if (jumpHost) return [jumpHost, options];
  throw new UserError(
    `Its ProxyCommand runs "${clip(program, 40)}", and only "ssh -W %h:%p" is understood. Give it a jump_host.`,
  );
}

/** Completes `options` from their file, and returns the jump hosts that they lead over. */
function wayTo(host: string, options: SshOptions, context: HostContext, depth: number): JumpHost[] | undefined {
  const file = options.get('configfile');
  if (file && file !== 'none') context.sshConfigs.lookUp(pathFrom(context.folder, file), host, options);
  const [jump, command] = [options.get('proxyjump'), options.get('proxycommand')];
  if (!jump && !command) return undefined;
  if (/^none$/i.test(jump ?? command!)) return [];
  if (depth >= MAX_JUMP_HOSTS) throw new UserError('Its jump hosts lead in a circle. Check their ProxyJump.');
  const hops = command
    ? [parseProxyCommand(command)]
    : JUMP_HOSTS_FORMAT.parse(jump!)?.map((hop): [JumpHost, SshOptions] => [hop, new Map<string, string>()]);
  if (!hops) throw new UserError(`Its ProxyJump should be ${JUMP_HOSTS_FORMAT.expected}.`);
  // A block for all hosts also fits the jump host itself.
  if (depth > 0 && hops[0]![0].host === host) return [];

  return hops.flatMap(([hop, own], index) => {
    if (file) addOption(own, ['configfile', file]);
    if (index > 0) addOption(own, ['proxyjump', 'none']);
    const before = wayTo(hop.host, own, context, depth + 1) ?? [];
    const [port, keyFile] = [own.get('port'), own.get('identityfile')];
    const completed = {
      host: addressOf(hop.host, own),
      port: hop.port ?? (port ? portOf(hop.host, port) : undefined),
      username: hop.username ?? own.get('user'),
      keyFile: keyFile && pathFrom(context.folder, keyFile),
    };
    return [...before, completed];
  });
}

const addressOf = (host: string, options: SshOptions): string =>
  options.get('hostname')?.replaceAll('%h', host) ?? host;

/** What OpenSSH's options say of how to reach a host. */
export interface SshSettings {
  host: string;
  jumpHosts?: JumpHost[];
  /** Whether they add an old key exchange, cipher or kind of host key. */
  allowsLegacy?: boolean;
  failure?: string;
}

/** Reads the arguments for `ssh` and the `ssh_config` file that an inventory gives a host. */
export function applySshOptions(
  host: string,
  given: { words?: string[]; configFile?: string },
  context: HostContext,
): SshSettings {
  const { options } = parseArguments(given.words ?? []);
  if (given.configFile) addOption(options, ['configfile', given.configFile]);
  try {
    const jumpHosts = wayTo(host, options, context, 0);
    const lists = ['kexalgorithms', 'ciphers', 'hostkeyalgorithms', '-c'].flatMap((name) => options.get(name) ?? []);
    const allowsLegacy = lists.some((list) => !list.startsWith('-') && OLD_ALGORITHM.test(list));
    return { host: addressOf(host, options), jumpHosts, allowsLegacy };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { host, failure: error.message };
  }
}
