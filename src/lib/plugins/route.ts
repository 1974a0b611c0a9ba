import type { IncomingHttpHeaders } from 'node:http';

/** The request that a {@link Route} receives. */
export interface RouteRequest {
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  /** The sender's IP address, as a key for rate limits. Behind a proxy on a private address, the one that it reports. */
  address?: string;
  /** The bytes as they were sent, so that a signature can be checked. */
  body: Buffer;
}

/** The response that a {@link Route} returns. */
export interface RouteAnswer {
  /** The default is 200. */
  status?: number;
  headers?: Record<string, string>;
  /** Text is sent as it is, and anything else as JSON. */
  body: string | object;
}

/** A plugin's HTTP route. A `UserError` answers 400 with its message, and any other error 500 with an id. */
export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Matches with or without a trailing slash, and with or without the path of `PUBLIC_URL` before it. */
  path: string;
  /** A larger body is refused with 413. The default is 1 MiB. */
  maxBytes?: number;
  /** Runs before the body is read. If it returns an answer, that is sent, and `handle` does not run. */
  screen?(request: Omit<RouteRequest, 'body'>): RouteAnswer | undefined | Promise<RouteAnswer | undefined>;
  handle(request: RouteRequest): RouteAnswer | Promise<RouteAnswer>;
}
