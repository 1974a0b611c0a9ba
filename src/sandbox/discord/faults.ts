import { STATUS_CODES } from 'node:http';
import { discordError } from './errors';
import type { Exchange, Reply } from './rest';

/** An injected failure or delay, which replaces or precedes a request's normal response. */
export interface Fault {
  /** Answers with this HTTP status, such as 503 or 429. */
  status?: number;
  /** Answers with this Discord error, such as 50013. */
  code?: number;
  /** The seconds that a 429 asks the bot to wait. Default: 0.05. */
  retryAfter?: number;
  /** Closes the connection without an answer. */
  hangUp?: boolean;
  /** Carries the request out first, so that only its answer is lost or late. */
  applied?: boolean;
  /** Holds the request for this many milliseconds, or until the promise resolves. */
  delay?: number | Promise<unknown>;
  /** How many requests the fault affects. Default: all, until it is removed. */
  times?: number;
}

/** `METHOD /path`, where `*` stands for anything; a regular expression for the same line; or a test of the request. */
export type RequestPattern = string | RegExp | ((request: Exchange) => boolean);

export function matches(pattern: RequestPattern, request: Exchange): boolean {
  if (typeof pattern === 'function') return pattern(request);
  const line = `${request.method} ${request.path}`;
  if (typeof pattern !== 'string') return line.search(pattern) >= 0;
  return new RegExp(
    `^${pattern.replace(/[^\w\s*]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`).replaceAll('*', '.*')}$`,
    'u',
  ).test(line);
}

/** The response for a fault, or undefined if the fault only delays the normal one. */
export function replyOf({ status, code, retryAfter = 0.05 }: Fault): Reply | undefined {
  if (code) return { status: status ?? discordError(code).status, body: discordError(code).body };
  if (!status) return undefined;
  if (status !== 429) return { status, body: { code: 0, message: `${status}: ${STATUS_CODES[status]}` } };
  return {
    status,
    body: { code: 0, message: 'You are being rate limited.', retry_after: retryAfter, global: false },
    headers: {
      'retry-after': String(retryAfter),
      'x-ratelimit-limit': '5',
      'x-ratelimit-remaining': '0',
      'x-ratelimit-reset': String(Date.now() / 1000 + retryAfter),
      'x-ratelimit-reset-after': String(retryAfter),
      'x-ratelimit-scope': 'user',
    },
  };
}
