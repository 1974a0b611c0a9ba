import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { UserError } from 'porterbot/logic';
import { JUMP_HOSTS_FORMAT } from './jump-hosts';
import { SshConfigs } from './ssh-config';
import type { JumpHost, Login } from './target';

/** Is told of what an inventory holds that is not read. */
export type Warn = (warning: string) => void;

/** What the hosts of one inventory share. */
export interface HostContext {
  /** Where relative paths start. */
  folder: string;
  /** Fills in what the inventory leaves out. */
  fallback: Login;
  sshConfigs: SshConfigs;
}

export const hostContext = (folder: string, fallback: Login, warn: Warn): HostContext => ({
  folder,
  fallback,
  sshConfigs: new SshConfigs(warn),
});

/** Nornir and Ansible take a relative path from where they run, which is usually the inventory's folder. */
export function pathFrom(folder: string, given: string): string {
  const path = given.replace(/^~(?=\/)/, homedir());
  return [resolve(folder, path)].find(existsSync) ?? resolve(path);
}

export function portOf(name: string, text: string): number {
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= 65535) return Number(text);
  throw new UserError(`The port of "${name}" should be a number from 1 to 65535, but it is "${text}".`);
}

export function isOn(name: string, text: string): boolean {
  if (/^(?:true|yes|y|on|1|false|no|n|off|0)$/i.test(text)) return /^(?:[ty1]|on)/i.test(text);
  throw new UserError(`The legacy_ssh of "${name}" should be true or false, but it is "${text}".`);
}

/** Why a host's address must not be connected to. The system would take `10.1` for 10.0.0.1, and `010.0.0.1` for 8.0.0.1. */
export function addressFault(host: string): string | undefined {
  if (isIP(host)) return undefined;
  if (/^[\d.]+$/.test(host)) return `Its address "${host}" should be four numbers up to 255, without leading zeros.`;
  return /[\s/:@,]/.test(host) ? `Its address "${host}" should be a name or an IP address alone.` : undefined;
}

/** A host's `jump_…` settings. `jump_host` wins over the jump hosts of its SSH options. */
export function jumpSettingsOf(
  name: string,
  setting: (key: string) => string | undefined,
  ofSshOptions: JumpHost[] | undefined,
  { folder, fallback }: HostContext,
): Pick<Login, 'jumpHosts' | 'jumpLogin'> {
  const [written, keyFile] = [setting('jump_host'), setting('jump_key_file')];
  const jumpHosts = written ? JUMP_HOSTS_FORMAT.parse(written) : ofSshOptions;
  // The value is not quoted, since it may hold a password.
  if (written && !jumpHosts) throw new UserError(`The jump_host of "${name}" should be ${JUMP_HOSTS_FORMAT.expected}.`);
  return {
    jumpHosts: jumpHosts ?? fallback.jumpHosts,
    jumpLogin: {
      username: setting('jump_username'),
      password: setting('jump_password') ?? fallback.jumpLogin?.password,
      keyFile: keyFile ? pathFrom(folder, keyFile) : fallback.jumpLogin?.keyFile,
      passphrase: setting('jump_passphrase'),
    },
  };
}
