import { UserError } from 'porterbot/logic';
import { findPlatform } from '../../parse';
import { customFieldsIn } from '../custom-fields';
import { addressFault, type HostContext, isOn, jumpSettingsOf, pathFrom, portOf } from '../host-fields';
import { shellWords } from '../shell-words';
import { applySshOptions } from '../ssh-options';
import type { Target } from '../target';
import { UnknownValue, type Variables } from './variables';

const SSH_ARGUMENTS = ['ansible_ssh_args', 'ansible_ssh_common_args', 'ansible_ssh_extra_args'];
const PROXY_COMMANDS = ['ansible_libssh_proxy_command', 'ansible_paramiko_proxy_command'];

/** A plugin's name without its collection: `ios` of `cisco.ios.ios`. */
const shortName = (name = ''): string => name.split('.').at(-1)!;

function sshWordsOf(name: string, variables: Variables): string[] {
  const words = SSH_ARGUMENTS.flatMap((key) => {
    const split = shellWords(variables.get(key) ?? '');
    if (!split) throw new UserError(`The ${key} of "${name}" has a quote that is not closed.`);
    return split;
  });
  const proxy = variables.get(...PROXY_COMMANDS);
  return proxy ? ['-o', `ProxyCommand=${proxy}`, ...words] : words;
}

/** The labels for NetBox. A variable of such a name may be a map that playbooks use for something else. */
function labelsOf(variables: Variables): Pick<Target, 'site' | 'role' | 'customFields'> {
  const [site, role] = ['site', 'role'].map((key) =>
    typeof variables.values[key] === 'string' ? variables.get(key) : undefined,
  );
  const fields = Object.entries(customFieldsIn([variables.values]) ?? {}).map(([key, value]) => {
    const fill = (text: string): string => variables.textOf(key, text)!;
    return [key, Array.isArray(value) ? value.map(fill) : fill(value)] as const;
  });
  return { site, role, customFields: fields.length ? Object.fromEntries(fields) : undefined };
}

function readHost(name: string, variables: Variables, context: HostContext): Target {
  const { folder, fallback } = context;
  const address = variables.get('ansible_ssh_host', 'ansible_host')?.trim() ?? name;
  const configFile = variables.get('ansible_libssh_config_file');
  const configured = applySshOptions(address, { words: sshWordsOf(name, variables), configFile }, context);
  // The port of these connections is not that of the command line.
  const isApi = /^(?:httpapi|netconf|grpc|aoscx)$/.test(shortName(variables.get('ansible_connection')));
  const port = isApi ? variables.get('ansible_ssh_port') : variables.get('ansible_ssh_port', 'ansible_port');
  const system = variables.get('ansible_network_os')?.trim();
  const keyFile = variables.get('ansible_ssh_private_key_file', 'ansible_private_key_file');
  const legacy = variables.get('legacy_ssh');
  return {
    name,
    host: configured.host,
    port: port === undefined ? fallback.port : portOf(name, port),
    platform: system && ([system, shortName(system)].find(findPlatform) ?? system),
    username: variables.get('ansible_ssh_user', 'ansible_user') ?? fallback.username,
    password: variables.get('ansible_ssh_password', 'ansible_ssh_pass', 'ansible_password') ?? fallback.password,
    keyFile: keyFile ? pathFrom(folder, keyFile) : fallback.keyFile,
    passphrase: variables.get('ansible_private_key_passphrase', 'ansible_private_key_password'),
    enableSecret:
      variables.get('ansible_enable_pass', 'ansible_become_pass', 'ansible_become_password') ?? fallback.enableSecret,
    legacySsh: legacy ? isOn(name, legacy) : configured.allowsLegacy || fallback.legacySsh,
    ...jumpSettingsOf(name, (key) => variables.get(key), configured.jumpHosts, context),
    ...labelsOf(variables),
    failure: configured.failure ?? addressFault(configured.host),
  };
}

/** A host with the settings that Ansible would log in to its command line with. */
export function targetOf(name: string, variables: Variables, context: HostContext): Target {
  try {
    return readHost(name, variables, context);
  } catch (error) {
    if (!(error instanceof UnknownValue)) throw error;
    return { ...context.fallback, name, host: name, failure: error.message };
  }
}
