import { formatDuration, UserError } from 'porterbot/logic';
import type { Client, ClientChannel } from 'ssh2';
import { connect, type ConnectOptions, disconnect, openChannel } from './connect';
import type { JumpHost, SshHost, Target } from './target';

type Server = SshHost & { username: string };

/** SSH's code for a channel that the server's settings forbid. */
const ADMINISTRATIVELY_PROHIBITED = 1;

/** What a jump host lacks comes from the device. Its password is sent only for the same user. */
function withLogin(jumpHost: JumpHost, target: Target): Server {
  const { host, port = 22 } = jumpHost;
  const username = jumpHost.username ?? target.jumpLogin?.username ?? target.username!;
  const password =
    jumpHost.password ?? target.jumpLogin?.password ?? (username === target.username ? target.password : undefined);
  const key = [jumpHost, target.jumpLogin].find((login) => login?.keyFile);
  const keyFile = key?.keyFile ?? target.keyFile;
  const passphrase = key ? (key.passphrase ?? target.jumpLogin?.passphrase) : (target.passphrase ?? target.password);
  if (password === undefined && !keyFile) {
    throw new UserError(
      `Its jump host ${host} has no password or key for the user "${username}". ` +
        'Give jump_password or jump_key_file in the inventory, or TOPOLOGY_JUMP_PASSWORD or TOPOLOGY_JUMP_KEY_FILE.',
    );
  }
  return { host, port, username, password, keyFile, passphrase: keyFile && passphrase, legacySsh: target.legacySsh };
}

/**
 * Logs in to devices, directly or through jump hosts. Devices share the login to a jump host, and its failure too:
 * OpenSSH drops logins beyond ten at a time, and a wrong password for each device would lock the account.
 */
export class Connector {
  readonly #jumpHosts = new Map<string, Promise<Client>>();

  constructor(readonly options: ConnectOptions) {}

  async connect(target: Target): Promise<Client> {
    const { username, password, keyFile, jumpHosts = [] } = target;
    if (!username) throw new UserError('It has no user name. Give one in the inventory or in TOPOLOGY_USERNAME.');
    if (!password && !keyFile) {
      throw new UserError(
        'It has no password or key. Give one in the inventory, TOPOLOGY_PASSWORD or TOPOLOGY_KEY_FILE.',
      );
    }
    const way = jumpHosts.map((jumpHost) => withLogin(jumpHost, target));
    return this.#connectOver(await this.#tunnel(way, target), { ...target, username });
  }

  async close(): Promise<void> {
    const logins = await Promise.allSettled(this.#jumpHosts.values());
    for (const login of logins.reverse()) if (login.status === 'fulfilled') disconnect(login.value);
  }

  async #connectOver(tunnel: ClientChannel | undefined, server: Server): Promise<Client> {
    try {
      return (await connect(server, this.options, tunnel)).once('end', () => tunnel?.close());
    } catch (error) {
      tunnel?.close();
      throw error;
    }
  }

  /** A connection from the last jump host of `way` to a server. */
  async #tunnel(way: Server[], { host, port }: SshHost): Promise<ClientChannel | undefined> {
    if (!way.length) return undefined;
    const client = await this.#loginAt(way);
    const { timeoutMs } = this.options;
    const [from, to] = [`Its jump host ${way.at(-1)!.host}`, `${host} on port ${port}`];
    return openChannel(
      (done) => client.forwardOut('127.0.0.1', 0, host, port, done),
      timeoutMs,
      (error) => {
        if (!error) return `${from} got no answer from ${to} within ${formatDuration(timeoutMs)}.`;
        if (error.reason === ADMINISTRATIVELY_PROHIBITED)
          return `${from} does not allow forwarding to ${to}. Check its AllowTcpForwarding and PermitOpen.`;
        return `${from} could not reach ${to}. ${error.message.replace(/^\(SSH\) Channel open failure:/, '').trim()}`.trim();
      },
    );
  }

  #loginAt(way: Server[]): Promise<Client> {
    const key = JSON.stringify(way);
    const server = way.at(-1)!;
    const logIn = async (): Promise<Client> => {
      const tunnel = await this.#tunnel(way.slice(0, -1), server);
      const client = await this.#connectOver(tunnel, server).catch((error: unknown) => {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`Its jump host ${server.host} failed. ${error.message}`);
      });
      // The next device logs in anew to a jump host that has hung up.
      return client.once('close', () => this.#jumpHosts.delete(key));
    };
    return this.#jumpHosts.get(key) ?? this.#jumpHosts.set(key, logIn()).get(key)!;
  }
}
