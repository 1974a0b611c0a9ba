import { setTimeout as sleep } from 'node:timers/promises';
import { NetBoxError } from './errors';
import { baseUrl, Transport } from './transport';

/** How a `NetBoxClient` reaches NetBox. */
export interface NetBoxOptions {
  /** NetBox's front page. It may have a sub-path. */
  url: string;
  /** An API token, either the older kind or one that starts with `nbt_`. */
  token: string;
  /** A PEM file of the authorities to trust in place of the public ones. */
  caFile?: string;
  /** The timeout for one attempt at a read; 15 seconds by default. A write gets four times as long. */
  timeoutMs?: number;
  /** The delay before each retry of a read. Writes are never retried. */
  retryDelaysMs?: readonly number[];
}

/** Filters. A list repeats its filter, and `undefined` leaves it out. NetBox ignores a filter that it does not know. */
export type Query = Readonly<Record<string, string | number | boolean | undefined | readonly (string | number)[]>>;

/** What every object has. Extend it with the fields that you read. */
export interface NetBoxObject {
  id: number;
  display: string;
}

/** One page of a list from NetBox. */
export interface Page<T> {
  /** How many objects match in all. */
  count: number;
  results: T[];
}

const MAX_LOG_MESSAGE = 200;

/**
 * NetBox's REST API, 3.7 and later. Paths are written without slashes around them, and failures are `NetBoxError`s.
 *
 * @example
 * const [site] = await netbox.all('dcim/sites', { name__ie: 'Oslo' });
 * await netbox.update('dcim/sites', site.id, { facility: 'OSL1' }, 'Set by the nightly audit');
 */
export class NetBoxClient {
  /** NetBox's front page, without a final slash. */
  readonly url: string;
  /** The timeout for one attempt at a read. */
  readonly timeoutMs: number;
  readonly #transport: Transport;
  readonly #retryDelaysMs: readonly number[];

  constructor({ url, token, caFile, timeoutMs = 15_000, retryDelaysMs = [250, 1000] }: NetBoxOptions) {
    this.url = baseUrl(url);
    this.#transport = new Transport(this.url, token, caFile);
    this.timeoutMs = timeoutMs;
    this.#retryDelaysMs = retryDelaysMs;
  }

  /** An object's web page. NetBox's own `url` fields are wrong behind a badly set proxy. */
  link(path: string, id: number): string {
    return `${this.url}/${path}/${id}/`;
  }

  /** Reads any path, retrying after a transient failure until `signal` aborts. */
  async get<T>(path: string, query: Query = {}, signal?: AbortSignal): Promise<T> {
    const parameters = new URLSearchParams();
    for (const [name, value] of Object.entries(query)) {
      for (const each of [value ?? []].flat()) parameters.append(name, String(each));
    }
    const target = `${path}/${parameters.size ? '?' : ''}${parameters.toString()}`;

    for (let tries = 0; ; tries++) {
      try {
        return (await this.#transport.exchange({ method: 'GET', target, timeoutMs: this.timeoutMs, signal })) as T;
      } catch (error) {
        const delay = this.#retryDelaysMs[tries];
        if (delay === undefined || !(error instanceof NetBoxError && error.isPassing)) throw error;
        await sleep(delay, undefined, { signal }).catch(() => Promise.reject(error));
      }
    }
  }

  /** One page of a list. Give `limit` and `offset` among the filters. */
  async page<T = NetBoxObject>(path: string, query: Query = {}, signal?: AbortSignal): Promise<Page<T>> {
    const { count, results } = await this.get<Partial<Page<T>>>(path, query, signal);
    if (Array.isArray(results) && typeof count === 'number') return { count, results };
    throw new NetBoxError('unexpected', "The answer is not a list from NetBox's API. Check NETBOX_URL.");
  }

  /** Every match, in order of id. It pages by offset, and never follows the URL in `next`. */
  async all<T = NetBoxObject>(path: string, query: Query = {}, signal?: AbortSignal): Promise<T[]> {
    const rows: T[] = [];
    for (;;) {
      const paging = { ordering: 'id', limit: 500, offset: rows.length };
      const { count, results } = await this.page<T>(path, { ...query, ...paging }, signal);
      rows.push(...results);
      if (results.length === 0 || rows.length >= count) return rows;
    }
  }

  /** Creates an object. From 4.4, `message` goes in NetBox's change log. */
  create<T = NetBoxObject>(path: string, fields: object, message?: string): Promise<T> {
    return this.#write('POST', path, logged(fields, message));
  }

  /** Creates all of several objects, or none, and returns them in the same order. */
  async createAll<T = NetBoxObject>(path: string, objects: readonly object[], message?: string): Promise<T[]> {
    const body = objects.map((fields) => logged(fields, message));
    return body.length === 0 ? [] : this.#write('POST', path, body);
  }

  /** Changes the given fields, and returns the object as NetBox now has it. */
  update<T = NetBoxObject>(path: string, id: number, fields: object, message?: string): Promise<T> {
    return this.#write('PATCH', `${path}/${id}`, logged(fields, message));
  }

  /** Changes all of several objects, each named by its `id`, or none. */
  async updateAll<T = NetBoxObject>(path: string, objects: readonly { id: number }[], message?: string): Promise<T[]> {
    const body = objects.map((fields) => logged(fields, message));
    return body.length === 0 ? [] : this.#write('PATCH', path, body);
  }

  /** NetBox's major and minor version, such as `4.7`. Every answer names it, so this seldom costs a request. */
  async version(): Promise<string> {
    if (!this.#transport.version) await this.get('status');
    if (this.#transport.version) return this.#transport.version;
    throw new NetBoxError('unexpected', 'The answer names no NetBox version. Check NETBOX_URL.');
  }

  /** Whether NetBox is at least a version such as `4.2`. */
  async isAtLeast(version: string): Promise<boolean> {
    return (await this.version()).localeCompare(version, 'en', { numeric: true }) >= 0;
  }

  /** Drops the open connections. */
  close(): Promise<void> {
    return this.#transport.close();
  }

  async #write<T>(method: 'POST' | 'PATCH', path: string, body: unknown): Promise<T> {
    return (await this.#transport.exchange({ method, target: `${path}/`, body, timeoutMs: this.timeoutMs * 4 })) as T;
  }
}

const logged = (fields: object, message?: string): object =>
  message ? { ...fields, changelog_message: [...message].slice(0, MAX_LOG_MESSAGE).join('') } : fields;
