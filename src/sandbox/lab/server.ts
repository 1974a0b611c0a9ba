import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { type Algorithms, type AuthContext, Server } from 'ssh2';

export interface SshOptions {
  hostKey: string;
  username: string;
  password: string;
  /** A loopback address. */
  host?: string;
  port?: number;
  algorithms?: Algorithms;
  /** Takes the place of the login by password. */
  onLogin?(login: AuthContext): void;
  /** Makes it a jump host. Gives the port on loopback that an address behind it stands for, if there is one. */
  forwardsTo?(host: string, port: number): number | undefined;
  onShell(stream: Duplex): Promise<void>;
}

export interface SshServer {
  port: number;
  close(): Promise<void>;
}

export const newHostKey = (): string =>
  generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'sec1', format: 'pem' }).toString();

/** An SSH server on loopback with one user, who gets a terminal. */
export async function serveSsh(options: SshOptions): Promise<SshServer> {
  const { hostKey, username, password, algorithms } = options;
  const ssh = new Server({ hostKeys: [hostKey], algorithms }, (client) => {
    // A client that hangs up, or shares no algorithm, ends only its own connection.
    client.on('error', () => client.end());
    client.on('authentication', (login) => {
      if (options.onLogin) options.onLogin(login);
      else if (login.method === 'password' && login.username === username && login.password === password)
        login.accept();
      else login.reject(['password']);
    });
    if (options.forwardsTo) {
      client.on('tcpip', (accept, reject, { destIP, destPort }) => {
        const port = options.forwardsTo!(destIP, destPort);
        if (port === undefined) return void reject();
        const [channel, socket] = [accept(), connect({ host: '127.0.0.1', port, noDelay: true })];
        channel.pipe(socket.on('error', () => channel.close())).pipe(channel);
      });
    }
    client.on('session', (accept) => {
      const session = accept();
      session.on('pty', (grant) => grant());
      session.on('shell', (open) => void options.onShell(open()).catch(() => client.end()));
    });
  });

  const sockets = new Set<Socket>();
  const listener = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    ssh.injectSocket(socket);
  });
  await once(listener.listen(options.port ?? 0, options.host ?? '127.0.0.1'), 'listening');
  return {
    port: (listener.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => listener.close(resolve));
    },
  };
}
