import { createHash, timingSafeEqual } from 'node:crypto';
import { hasPublicUrl } from '../environment/public-url';
import { variables } from '../environment/variables';
import type { RouteAnswer, RouteRequest } from '../plugins/route';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * Whether nobody can read `/metrics`. A proxy need not mark what it passes on, so once the port is public, no request
 * can be taken for a local one.
 */
export const areMetricsClosed = (): boolean => hasPublicUrl() && !variables.metricsToken.isSet();

export const METRICS_CLOSED =
  'PUBLIC_URL is set, so /metrics is closed. To read it, set METRICS_TOKEN and send that as a bearer token.';

/** Refuses a request for `/metrics` that lacks the token, where one is needed. */
export function screenMetrics({ headers }: Pick<RouteRequest, 'headers'>): RouteAnswer | undefined {
  if (areMetricsClosed()) return { status: 403, body: { error: METRICS_CLOSED } };
  const token = variables.metricsToken.get();
  const given = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
  if (!token || timingSafeEqual(digest(given), digest(token))) return undefined;
  const error = 'Send METRICS_TOKEN as a bearer token.';
  return { status: 401, headers: { 'www-authenticate': 'Bearer' }, body: { error } };
}
