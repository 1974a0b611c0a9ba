import { timingSafeEqual } from 'node:crypto';
import { HOUR, publicUrl, SECOND, secrets, type RouteRequest } from 'porterbot';
import type { Checks } from './client';
import type { Provider } from './providers';

const isSecure = (): boolean => publicUrl('/').protocol === 'https:';

/** With `__Host-`, no other site under the same domain, as at a university, can plant the cookie. */
const cookieName = (): string => `${isSecure() ? '__Host-' : ''}porter-sign-in`;

/**
 * The random id that the first page gave this browser. Each later step needs it, so nobody can lead someone else past
 * the page that names the Discord account.
 */
export const browserIdOf = ({ headers }: RouteRequest): string | undefined =>
  new RegExp(`(?:^|;\\s*)${cookieName()}=([\\w-]{43})(?:;|$)`).exec(headers.cookie ?? '')?.[1];

/** It is `Lax`, since it has to come along when the provider sends the browser back. */
export const cookieFor = (browserId: string): string =>
  `${cookieName()}=${browserId}; Path=/; Max-Age=${HOUR / SECOND}; HttpOnly; SameSite=Lax${isSecure() ? '; Secure' : ''}`;

/** A value in the page's form, which shows that this browser was served the page of this link. */
export const formKey = (browserId: string, token: string): string =>
  secrets.hash('verification.form', `${browserId} ${token}`);

export function isFormKey(sent: string, browserId: string, token: string): boolean {
  const [given, expected] = [Buffer.from(sent), Buffer.from(formKey(browserId, token))];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

/** One browser's visit to one provider. Its secrets follow from `SECRET_KEY`, so any process can finish it. */
export function visitOf(provider: Provider, browserId: string, state: string): { id: string; checks: Checks } {
  const id = `${provider.prefix} ${browserId} ${state}`;
  const [nonce, codeVerifier] = [secrets.hash('verification.nonce', id), secrets.hash('verification.pkce', id)];
  return { id, checks: { state, nonce, codeVerifier } };
}
