import type { IncomingHttpHeaders } from 'node:http';
import { publicUrl } from '../../lib/environment/public-url';
import { secrets } from '../../lib/secrets';
import { SECOND } from '../../lib/text/duration';
import { LIFETIMES } from '../sessions';

/** Browsers send a cookie to every port of a host, so each installation has a name of its own. */
const cookieName = (): string => `porter_console_${secrets.hash('console.cookie', '').slice(0, 8)}`;

export function sessionTokenIn({ cookie = '' }: IncomingHttpHeaders): string | undefined {
  return new RegExp(`(?:^|;\\s*)${cookieName()}=([\\w-]+)`).exec(cookie)?.[1];
}

/** The header that stores a session's token, or with no token removes it. */
export function sessionCookie(token?: string): Record<string, string> {
  const { pathname, protocol } = publicUrl('/console');
  const attributes = [
    `${cookieName()}=${token ?? ''}`,
    `Path=${pathname}`,
    `Max-Age=${token ? LIFETIMES.session / SECOND : 0}`,
    'HttpOnly',
    'SameSite=Strict',
    ...(protocol === 'https:' ? ['Secure'] : []),
  ];
  return { 'set-cookie': attributes.join('; ') };
}
