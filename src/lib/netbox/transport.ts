import { readFile } from 'node:fs/promises';
import type { Agent } from 'undici';
import { NetBoxError, noAnswer, refusal } from './errors';

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;

/** The address of NetBox's front page, without a final slash, from that address or its API's. */
export const baseUrl = (url: string): string => {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/+$/, '').replace(/\/api$/, '');
};

/** Strips `Bearer` or `Token`. NetBox shows a new token as a whole header value, and people paste that. */
export const bareToken = (token: string): string => token.trim().replace(/^(Bearer|Token)\s+/i, '');

export interface Exchange {
  method: 'GET' | 'POST' | 'PATCH';
  /** The path under `/api/`, with its final slash and query. */
  target: string;
  body?: unknown;
  timeoutMs: number;
  signal?: AbortSignal;
}

/** Sends requests to one NetBox. It follows no redirect and uses no proxy, so the token goes nowhere else. */
export class Transport {
  /** The version named by the latest answer, such as `4.7`. */
  version: string | undefined;
  readonly #token: string;
  #agent: Promise<Agent> | undefined;

  constructor(
    private readonly url: string,
    token: string,
    private readonly caFile?: string,
  ) {
    this.#token = bareToken(token);
  }

  async exchange({ method, target, body, timeoutMs, signal }: Exchange): Promise<unknown> {
    const agent = await (this.#agent ??= this.#connect());
    const limit = AbortSignal.timeout(timeoutMs);
    const { origin, pathname } = new URL(`${this.url}/api/`);
    let status: number, text: string;
    try {
      const response = await agent.request({
        origin,
        path: pathname + target,
        method,
        headers: {
          accept: 'application/json',
          'accept-language': 'en',
          authorization: `${this.#token.startsWith('nbt_') ? 'Bearer' : 'Token'} ${this.#token}`,
          'user-agent': 'porterbot',
          ...(body !== undefined && { 'content-type': 'application/json' }),
        },
        body: body === undefined ? undefined : JSON.stringify(body),
        signal: signal ? AbortSignal.any([signal, limit]) : limit,
      });
      status = response.statusCode;
      text = await response.body.text();
      this.version = /^\d+\.\d+/.exec(String(response.headers['api-version']))?.[0] ?? this.version;
    } catch (error) {
      if (!limit.aborted && !signal?.aborted) throw noAnswer(error);
      const advice = method === 'GET' ? 'Try again in a moment.' : 'Check whether the change was made.';
      throw new NetBoxError('timeout', `NetBox did not answer in time. ${advice}`);
    }

    // The token is redacted, since a proxy's error page may quote the request's headers.
    if (status >= 300) throw refusal(status, parse(text.replaceAll(this.#token, '…')));
    const answer = parse(text);
    // Behind a proxy that follows redirects a POST can arrive as a GET, which answers 200 with a list.
    if (answer && (method !== 'POST' || status === 201)) return answer;
    throw new NetBoxError('unexpected', "The answer is not that of NetBox's API. Check NETBOX_URL.");
  }

  async close(): Promise<void> {
    const agent = await this.#agent?.catch(() => undefined);
    this.#agent = undefined;
    await agent?.destroy();
  }

  async #connect(): Promise<Agent> {
    const { Agent } = await import('undici');
    const ca = this.caFile && (await readFile(this.caFile, 'utf8').catch(() => ''));
    if (this.caFile && !ca?.includes('-----BEGIN CERTIFICATE-----')) {
      this.#agent = undefined;
      throw new NetBoxError('certificate', 'NETBOX_CA_FILE must name a readable file of certificates in PEM form.');
    }
    return new Agent({ connect: ca ? { ca } : {}, connections: 64, maxResponseSize: MAX_ANSWER_BYTES });
  }
}

function parse(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
