import type { Duplex } from 'node:stream';
import { formatDuration, messageOf, UserError } from 'porterbot/logic';
import { Client, type ClientChannel } from 'ssh2';
import { algorithmsFor } from './algorithms';
import { authHandlerFor } from './authentication';
import type { KnownHosts } from './known-hosts';
import { unanswered } from './questions';
import type { SshHost } from './target';

const NETWORK_FAULTS: Record<string, string> = {
  ECONNREFUSED: 'The connection was refused. Check its address and port, and that SSH is on.',
  ENOTFOUND: 'Its host name is not found in DNS.',
  EAI_AGAIN: 'Its host name could not be looked up in DNS.',
  EHOSTUNREACH: 'It is unreachable: there is no route to it.',
  ENETUNREACH: 'It is unreachable: there is no route to its network.',
  ECONNRESET: 'It dropped the connection.',
};

function causeOf(error: Error & { code?: string; level?: string }, { legacySsh }: SshHost, timeoutMs: number): string {
  if (error.level === 'client-timeout') return `It timed out: no SSH login within ${formatDuration(timeoutMs)}.`;
  const lacking = /no matching (?:[CS]->[CS] )?(.+)/.exec(error.message)?.[1];
  if (lacking && !legacySsh) {
    return (
      `It offers no modern ${lacking}. To allow old ones such as diffie-hellman-group14-sha1, pass --legacy-ssh, ` +
      'set TOPOLOGY_LEGACY_SSH=true, or put "legacy_ssh: true" under its "data" in the inventory.'
    );
  }
  return NETWORK_FAULTS[error.code ?? ''] ?? `SSH failed: ${messageOf(error)}`;
}

export interface ConnectOptions {
  knownHosts: KnownHosts;
  timeoutMs: number;
}

export const disconnect = (client: Client): void => void client.end().destroy();

/** Checks a server's host key and logs in, through `tunnel` if there is one. Every failure is a `UserError`. */
export async function connect(
  server: SshHost & { username: string },
  { knownHosts, timeoutMs }: ConnectOptions,
  tunnel?: Duplex,
): Promise<Client> {
  const { host, port, username, hostKeyAlias = host } = server;
  const client = new Client();
  let fail: (error: unknown) => void;
  const authHandler = await authHandlerFor(server, (error) => fail(error));
  const recordedKeyTypes = knownHosts.keysOf(hostKeyAlias, port).map(([type]) => type);
  return new Promise<Client>((resolve, reject) => {
    fail = reject;
    client.on('error', (error) => fail(new UserError(causeOf(error, server, timeoutMs))));
    client.on('close', () => fail(new UserError('It closed the connection during the login.')));
    client.on('change password', () => fail(unanswered('New password:')));
    client.on('ready', () => resolve(client.setNoDelay(true)));
    client.connect({
      host,
      port,
      sock: tunnel,
      username,
      authHandler,
      readyTimeout: timeoutMs,
      algorithms: algorithmsFor(server.legacySsh, recordedKeyTypes),
      hostVerifier(offered: Buffer): boolean {
        try {
          knownHosts.verify(hostKeyAlias, port, offered);
          return true;
        } catch (error) {
          fail(error);
          return false;
        }
      },
    });
  }).catch((error: unknown) => {
    disconnect(client);
    throw error;
  });
}

/** Waits for a channel that `request` asks a server for. `explain` words a refusal, or without an error, silence. */
export function openChannel(
  request: (done: (error: Error | undefined, channel: ClientChannel) => void) => void,
  timeoutMs: number,
  explain: (error?: Error & { reason?: number | string }) => string,
): Promise<ClientChannel> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<ClientChannel>((resolve, reject) => {
    const fail = (error?: Error): void => reject(new UserError(explain(error)));
    timer = setTimeout(fail, timeoutMs);
    try {
      request((error, channel) => (error ? fail(error) : resolve(channel)));
    } catch (error) {
      // The library throws if the connection has just closed.
      fail(error as Error);
    }
  }).finally(() => clearTimeout(timer));
}

export function openTerminal(client: Client, timeoutMs: number): Promise<ClientChannel> {
  return openChannel(
    (done) => client.shell({ term: 'vt100', cols: 511, rows: 1000 }, done),
    timeoutMs,
    (error) => (error ? `It gives this user no terminal: ${error.message}` : 'It timed out while opening a terminal.'),
  );
}
