import type { Format } from 'porterbot/logic';
import type { JumpHost } from './target';

export const MAX_JUMP_HOSTS = 8;

const JUMP_HOST = /^(?:ssh:\/\/)?(?:([^\s:]+)@)?(?:\[([\da-f:.]+)\]|(\w[\w.-]*))(?::(\d{1,5}))?$/i;

function parseJumpHost(text: string): JumpHost | undefined {
  const [, username, bracketed, named, port] = JUMP_HOST.exec(text.trim()) ?? [];
  const host = bracketed ?? named;
  if (!host || (port !== undefined && (Number(port) < 1 || Number(port) > 65535))) return undefined;
  return { host, port: port === undefined ? undefined : Number(port), username };
}

/** Jump hosts as OpenSSH's `ProxyJump` takes them. `none` is a direct connection. */
export const JUMP_HOSTS_FORMAT: Format<JumpHost[]> = {
  expected: `[user@]host[:port], or up to ${MAX_JUMP_HOSTS} of them with commas between, or none`,
  parse(text) {
    if (/^none$/i.test(text.trim())) return [];
    const hosts = text.split(',').map(parseJumpHost);
    return hosts.length <= MAX_JUMP_HOSTS && hosts.every((host) => host !== undefined) ? hosts : undefined;
  },
};
