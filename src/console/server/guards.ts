import type { IncomingHttpHeaders } from 'node:http';
import { RateLimiter } from '../../lib/access/rate-limiter';
import { hasPublicUrl, publicUrl } from '../../lib/environment/public-url';
import { MINUTE, SECOND } from '../../lib/text/duration';
import { code } from '../../lib/text/escape';
import { plural } from '../../lib/text/phrases';
import { SERVER_HEADER } from '../protocol';
import { findSession, type Holder } from '../sessions';
import { Refusal } from './answers';
import { sessionTokenIn } from './cookie';

export const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Requests a minute: of one address without a session, and of one member. */
const PER_MINUTE = { anonymous: 60, reads: 600, writes: 120, uploads: 20 };

type Limit = keyof typeof PER_MINUTE;

const limiters = new Map(Object.entries(PER_MINUTE).map(([name, most]) => [name, new RateLimiter(most, MINUTE)]));

export function assertWithinRate(limit: Limit, key: string): void {
  const remaining = limiters.get(limit)?.take(key);
  if (!remaining) return;
  const wait = plural(Math.ceil(remaining / SECOND), 'second');
  throw new Refusal(429, `Slow down: the limit is ${PER_MINUTE[limit]} such requests a minute. Try again in ${wait}.`);
}

/** Refuses a write that another site has made the browser send. */
export function assertOwnOrigin({ origin, host }: IncomingHttpHeaders): void {
  const own = publicUrl('/console/');
  // Without a public address, the port may be reached as localhost or through a tunnel, so the request's host counts.
  if (origin === own.origin || (!hasPublicUrl() && origin === `http://${host}`)) return;
  throw new Refusal(403, `I take changes only from the console's own page, at ${code(own.href)}.`);
}

/** Whose session the request belongs to. */
export async function authenticate(headers: IncomingHttpHeaders): Promise<Holder> {
  const token = sessionTokenIn(headers);
  const holder = token && (await findSession(token));
  if (!holder) throw new Refusal(401, token ? 'Your session has ended.' : 'You are not signed in.', true);
  const shown = headers[SERVER_HEADER];
  if (shown === undefined || shown === holder.guildId) return holder;
  throw new Refusal(409, 'This browser has since signed in to another server, so I did nothing. Reload the page.');
}
