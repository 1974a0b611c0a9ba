import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Api, type Answer, type ApiRequest } from './api';
import { fillWithDemoData } from './demo';
import { Serializer } from './serializer';
import { MODELS } from './models';
import { Refused, Store } from './store';
import { Webhooks, type Delivery } from './webhooks';

export interface StandInOptions {
  /** The major and minor version to emulate, from `3.7` to the default, `4.7`. */
  version?: string;
  /** Whether to start with a small demo network, which is the default. */
  demo?: boolean;
  /** A sub-path to serve under, such as `/netbox`. */
  basePath?: string;
  maxPageSize?: number;
}

/** Sees a request before the stand-in does. It may wait, and may answer in the stand-in's place. */
export type Interceptor = (request: ApiRequest) => Promise<Answer | void> | Answer | void;

export interface NetBoxStandIn {
  url: string;
  token: string;
  /** The variables that point a bot at it. */
  env: { NETBOX_URL: string; NETBOX_TOKEN: string; NETBOX_WEBHOOK_SECRET: string };
  /** The requests that it has received over HTTP. */
  requests: ApiRequest[];
  /** The webhooks that it has sent. */
  deliveries: Delivery[];
  /** Replaces the interceptor, or removes it. */
  intercept(interceptor?: Interceptor): void;
  /** From now on, sends a signed webhook to `url` for every change. */
  sendWebhooksTo(url: string): void;
  /** Changes the objects that match a filter, in one request, and resolves once the webhooks are sent. */
  edit(path: string, filter: Record<string, string>, fields: object): Promise<void>;
  close(): Promise<void>;
}

/**
 * Starts a small NetBox in memory, on loopback.
 *
 * @example
 * const netbox = await startNetBox();
 * netbox.sendWebhooksTo('http://127.0.0.1:8080/webhook/');
 * await netbox.edit('dcim/devices', { name: 'edge-2' }, { status: 'active' });
 */
export async function startNetBox(options: StandInOptions = {}): Promise<NetBoxStandIn> {
  const { version = '4.7', demo = true, basePath = '', maxPageSize = 1000 } = options;
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${basePath}`;
  const store = new Store(version);
  const api = new Api(store, new Serializer(store, url), maxPageSize);
  const webhooks = new Webhooks(store, basePath);
  const random = (length: number): string => randomBytes(length / 2).toString('hex');
  const token = store.since('4.5') ? `nbt_${random(12)}.${random(40)}` : random(40);
  const secret = random(32);
  const requests: ApiRequest[] = [];
  let interceptor: Interceptor | undefined;

  function run(request: ApiRequest): Answer {
    const { result, changes } = store.atomically(() => api.answer(request));
    webhooks.queue(changes, request.method);
    return result;
  }
  const call = <T = { id: number }>(method: string, path: string, body?: object, filter = {}): T =>
    run({ method, path, body, query: new URLSearchParams(filter) }).body as T;

  async function serve(incoming: IncomingMessage): Promise<Answer> {
    const { pathname, searchParams: query } = new URL(incoming.url ?? '', url);
    const [, isApi, path] = /^\/(api\/)?(.+)\/$/.exec(pathname.slice(basePath.length)) ?? [];
    if (!path || !pathname.startsWith(basePath)) return { status: 404 };
    // There are no web pages, so a link in chat leads to the object's fields.
    if (!isApi) return run({ method: 'GET', path: path.startsWith('extras/webhooks') ? '' : path, query });
    if (incoming.headers.authorization !== `${store.since('4.5') ? 'Bearer' : 'Token'} ${token}`) {
      return { status: 403, body: { detail: 'Invalid token' } };
    }
    const request = {
      method: incoming.method ?? 'GET',
      path,
      query,
      body: JSON.parse((await text(incoming)) || '{}') as unknown,
    };
    requests.push(request);
    return (await interceptor?.(request)) ?? run(request);
  }

  server.on('request', (incoming: IncomingMessage, response) => {
    const failure = (error: unknown): Answer =>
      error instanceof Refused ? error : { status: 500, body: { error: String(error) } };
    void serve(incoming)
      .catch(failure)
      .then(({ status, body, headers }) => {
        response.writeHead(status, { 'content-type': 'application/json', 'api-version': version, ...headers });
        response.end(JSON.stringify(body, null, 1));
      });
  });
  if (demo) await fillWithDemoData((path, fields) => Promise.resolve(call('POST', path, fields)), version);

  return {
    url,
    token,
    env: { NETBOX_URL: url, NETBOX_TOKEN: token, NETBOX_WEBHOOK_SECRET: secret },
    requests,
    deliveries: webhooks.deliveries,
    intercept: (next) => void (interceptor = next),
    sendWebhooksTo(payload_url) {
      const name = `Webhook ${store.all('extras/webhooks').length + 1}`;
      store.put('extras/event-rules', {
        id: store.nextId('extras/event-rules'),
        name,
        enabled: true,
        tags: [],
        object_types: Object.values(MODELS).map(({ type }) => type),
        event_types: ['object_created', 'object_updated', 'object_deleted'],
        action_object_id: call('POST', 'extras/webhooks', { name, payload_url, secret }).id,
      });
    },
    edit(path, filter, fields) {
      const { results } = call<{ results: { id: number }[] }>('GET', path, undefined, { ...filter, limit: '0' });
      if (results.length === 0) throw new Error(`Nothing in ${path} matches ${JSON.stringify(filter)}.`);
      call(
        'PATCH',
        path,
        results.map(({ id }) => ({ ...fields, id })),
      );
      return webhooks.sent;
    },
    async close() {
      webhooks.stop();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
