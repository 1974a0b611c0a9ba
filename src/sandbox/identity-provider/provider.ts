import { generateKeyPairSync, randomBytes } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider, { interactionPolicy, type Configuration } from 'oidc-provider';
import { CLIENT, type Claims, type ProviderOptions } from './index';
import { errorPage, loginPage } from './pages';
import { memoryStore } from './store';

const LIFETIME_SECONDS = 3600;

/** Beside the standard ones, those that Entra, Google and Keycloak send. */
const CLAIMS = [
  ...['email', 'email_verified', 'preferred_username', 'groups', 'roles', 'realm_access', 'hd'],
  ...['tid', 'oid', 'upn', 'idp', 'acct', 'xms_edov', 'hasgroups'],
];

function configure(issuer: string, options: ProviderOptions, claimsOf: (login: string) => Claims): Configuration {
  const policy = interactionPolicy.base();
  policy.add(new interactionPolicy.Prompt({ name: 'select_account', requestable: true }));
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  const kinds = ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'];
  return {
    adapter: memoryStore(),
    clients: [{ client_id: CLIENT.id, client_secret: CLIENT.secret, redirect_uris: options.redirectUris() }],
    claims: { email: CLAIMS, profile: ['name'] },
    conformIdTokenClaims: options.onlyInUserInfo ?? false,
    cookies: { keys: [randomBytes(32).toString('hex')] },
    expiresWithSession: () => false,
    features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
    findAccount: (_, login) => ({ accountId: login, claims: () => ({ ...claimsOf(login), sub: login }) }),
    interactions: { policy, url: (_, { uid }) => `${issuer}/login/${uid}` },
    jwks: { keys: [key] },
    pkce: { required: () => true },
    renderError(context, { error, error_description }) {
      context.type = 'html';
      context.body = errorPage(error_description ?? error);
    },
    ttl: Object.fromEntries(kinds.map((kind) => [kind, LIFETIME_SECONDS])),
  };
}

async function logIn(provider: Provider, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { params } = await provider.interactionDetails(request, response);
  const form = new URLSearchParams(await text(request));
  if (form.has('cancel')) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const accountId = form.get('login')?.trim();
  if (!accountId) return void response.writeHead(200, { 'content-type': 'text/html' }).end(loginPage());
  const grant = new provider.Grant({ accountId, clientId: CLIENT.id });
  grant.addOIDCScope(String(params.scope));
  const result = { login: { accountId }, select_account: {}, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

/** Serves the provider under the path of its issuer. */
export function createListener(
  issuer: string,
  options: ProviderOptions,
  claimsOf: (login: string) => Claims,
): RequestListener {
  const provider = new Provider(issuer, configure(issuer, options, claimsOf));
  const serve = provider.callback();
  return (request, response) => {
    const originalUrl = request.url ?? '/';
    // oidc-provider learns where it is mounted from `originalUrl`, as under Express.
    const { url } = Object.assign(request, { originalUrl, url: originalUrl.slice(options.path?.length) || '/' });
    if (!url.startsWith('/login/')) return void serve(request, response);
    logIn(provider, request, response).catch(() =>
      response.writeHead(400, { 'content-type': 'text/html' }).end(errorPage('This sign-in is over. Start again.')),
    );
  };
}
