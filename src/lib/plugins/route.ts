import type { IncomingHttpHeaders } from 'node:http';

/** What a {@link Route} is asked. */
export interface RouteRequest {
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  /** The bytes as they were sent, so that a signature can be checked. */
  body: Buffer;
}

/** What a {@link Route} answers. */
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
  /** Matches with or without a closing slash. */
  path: string;
  /** A larger body is refused with 413. The default is 1 MiB. */
  maxBytes?: number;
  handle(request: RouteRequest): RouteAnswer | Promise<RouteAnswer>;
}
