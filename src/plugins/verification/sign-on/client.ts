/** The OpenID Connect protocol. Import it with `await import()`, so that only a sign-in loads `openid-client`. */
import * as oidc from 'openid-client';
import { HOUR, messageOf } from 'porterbot/logic';
import { readClaim } from '../claims';
import { isLoopback } from '../secure-url';
import type { Claims } from './identity';
import type { Provider } from './providers';

const TIMEOUT_SECONDS = 8;
const DISCOVERY_LIFETIME = HOUR;

/** The secrets of one visit to a provider. */
export interface Checks {
  state: string;
  nonce: string;
  codeVerifier: string;
}

/** Entra, Google and Keycloak take the secret in the form. The standard's default is the header. */
const authenticate =
  (secret: string): oidc.ClientAuth =>
  (server, ...request) => {
    const takesForm = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesForm ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(server, ...request);
  };

const discover = ({ issuer, clientId, clientSecret }: Provider): Promise<oidc.Configuration> =>
  oidc.discovery(issuer, clientId, undefined, authenticate(clientSecret), {
    timeout: TIMEOUT_SECONDS,
    execute: [oidc.enableNonRepudiationChecks, ...(isLoopback(issuer.hostname) ? [oidc.allowInsecureRequests] : [])],
  });

const discovered = new WeakMap<Provider, { configuration: oidc.Configuration; at: number }>();

async function configurationOf(provider: Provider): Promise<oidc.Configuration> {
  const known = discovered.get(provider);
  if (known && performance.now() - known.at < DISCOVERY_LIFETIME) return known.configuration;
  const configuration = await discover(provider);
  discovered.set(provider, { configuration, at: performance.now() });
  return configuration;
}

/** Where the member's browser goes to sign in. It always asks for the account, since browsers hold private ones too. */
export async function authorizationUrl(provider: Provider, callback: URL, checks: Checks): Promise<URL> {
  const { kind, scopes, domains } = provider;
  const onlyDomain = domains.length === 1 && !domains[0]?.pattern.includes('*') && domains[0]?.pattern;
  return oidc.buildAuthorizationUrl(await configurationOf(provider), {
    redirect_uri: callback.href,
    // Entra names the tenant and the user's object id only with `profile`.
    scope: [...new Set(['openid', 'email', ...(kind === 'entra' ? ['profile'] : []), ...scopes])].join(' '),
    state: checks.state,
    nonce: checks.nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(checks.codeVerifier),
    code_challenge_method: 'S256',
    prompt: kind === 'standard' ? 'login' : 'select_account',
    // Only a hint for Google's list of accounts. The token decides.
    ...(kind === 'google' && { hd: onlyDomain || '*' }),
  });
}

/** Redeems the code in `answer`, the address that the browser came back to, and returns the checked claims. */
export async function fetchClaims(provider: Provider, answer: URL, checks: Checks, wanted: string[]): Promise<Claims> {
  const configuration = await configurationOf(provider);
  const tokens = await oidc.authorizationCodeGrant(configuration, answer, {
    expectedState: checks.state,
    expectedNonce: checks.nonce,
    pkceCodeVerifier: checks.codeVerifier,
  });
  // An expected nonce makes the ID token a must.
  const token = tokens.claims()!;
  const isWhole = ['email', 'email_verified', ...wanted].every((path) => readClaim(token, path) !== undefined);
  if (isWhole || provider.kind !== 'standard' || !configuration.serverMetadata().userinfo_endpoint) return token;
  const info = await oidc.fetchUserInfo(configuration, tokens.access_token, token.sub);
  // The flag vouches only for the address that came with it.
  const { email, email_verified } = token.email && token.email_verified !== undefined ? token : info;
  return { ...info, ...token, email: email ?? token.email, email_verified: email ? email_verified : undefined };
}

/** Why a step failed. `cause` holds codes and the library's words, never the provider's, which may name the person. */
export interface Failure {
  kind: 'declined' | 'needs-consent' | 'bad-client' | 'other';
  cause: string;
}

export function explainFailure(error: unknown): Failure {
  if (error instanceof oidc.WWWAuthenticateChallengeError) {
    return { kind: error.cause[0]?.scheme === 'basic' ? 'bad-client' : 'other', cause: `HTTP ${error.status}` };
  }
  if (!(error instanceof oidc.AuthorizationResponseError || error instanceof oidc.ResponseBodyError)) {
    const { cause } = error as { cause?: unknown };
    return { kind: 'other', cause: messageOf(error) + (cause instanceof Error ? `: ${cause.message}` : '') };
  }
  const entraCode = /AADSTS\d{1,10}/.exec(error.error_description ?? '')?.[0];
  const cause = entraCode ?? /^\w{0,40}/.exec(error.error)![0];
  if (error instanceof oidc.ResponseBodyError) {
    return { kind: /^(?:invalid|unauthorized)_client$/.test(error.error) ? 'bad-client' : 'other', cause };
  }
  if (/^(?:AADSTS(?:65001|90094)|consent_required|admin_policy_enforced)$/.test(cause)) {
    return { kind: 'needs-consent', cause };
  }
  return { kind: error.error === 'access_denied' ? 'declined' : 'other', cause };
}

/** Reads the provider's configuration, and offers it a made-up code, which shows whether it knows the client's secret. */
export async function probe(provider: Provider, callback: URL): Promise<Failure | undefined> {
  let configuration: oidc.Configuration;
  try {
    configuration = await discover(provider);
  } catch (error) {
    return explainFailure(error);
  }
  const request = { code: 'doctor', redirect_uri: callback.href, code_verifier: oidc.randomPKCECodeVerifier() };
  const failure = await oidc
    .genericGrantRequest(configuration, 'authorization_code', request)
    .then(() => undefined, explainFailure);
  return failure?.kind === 'bad-client' ? failure : undefined;
}
