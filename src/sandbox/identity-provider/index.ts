import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

/** What a provider says about an account. */
export type Claims = Record<string, unknown>;

export interface ProviderOptions {
  /** Where the bot takes members back. It is asked at the first request, by when the bot has its port. */
  redirectUris(): string[];
  /** The path of the issuer, such as `/<tenant>/v2.0`. */
  path?: string;
  /** Keeps the address and the groups out of the ID token, as the standard allows, so that they have to be fetched. */
  onlyInUserInfo?: boolean;
}

export const CLIENT = { id: 'porter', secret: 'sandbox-client-secret' };
const DOMAIN = 'uni.example';

/** A real OpenID Connect provider on loopback, which asks for no password. `oidc-provider` loads at the first request. */
export class IdentityProvider {
  /** Accounts by login name. Any other name is a student with that address at `uni.example`. */
  readonly accounts = new Map<string, Claims>();
  issuer = '';
  private listener?: Promise<RequestListener>;
  private readonly server = createServer((request, response) => {
    this.listener ??= import('./provider').then(({ createListener }) =>
      createListener(this.issuer, this.options, (login) => this.claimsOf(login)),
    );
    this.listener.then(
      (listener) => listener(request, response),
      (error: unknown) => response.writeHead(500).end(String(error)),
    );
  });

  constructor(private readonly options: ProviderOptions) {}

  /** The variables that register it with the bot. A second provider takes the prefix `OIDC_2`. */
  env(prefix = 'OIDC'): Record<string, string> {
    return {
      [`${prefix}_ISSUER`]: this.issuer,
      [`${prefix}_CLIENT_ID`]: CLIENT.id,
      [`${prefix}_CLIENT_SECRET`]: CLIENT.secret,
      [`${prefix}_DOMAINS`]: DOMAIN,
      [`${prefix}_NAME`]: 'Example University',
    };
  }

  async start(): Promise<this> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.issuer = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${this.options.path ?? ''}`;
    return this;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }

  private claimsOf(login: string): Claims {
    const email = login.includes('@') ? login : `${login}@${DOMAIN}`;
    return this.accounts.get(login) ?? { email, email_verified: true, groups: ['students'] };
  }
}
