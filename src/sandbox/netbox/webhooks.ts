import { createHmac, randomUUID } from 'node:crypto';
import { Serializer } from './serializer';
import type { Row } from './models';
import type { Change, Store } from './store';

const USER = 'admin';

export interface Delivery {
  url: string;
  body: string;
  signature?: string;
  /** The response's HTTP status, or 0 if there was none. */
  status: number;
}

/** Does the work of NetBox's event rules and its worker: one request for each change and rule, one at a time. */
export class Webhooks {
  readonly deliveries: Delivery[] = [];
  /** Resolves once all that was queued until now has been sent. */
  sent: Promise<void> = Promise.resolve();
  private readonly stopped = new AbortController();

  constructor(
    private readonly store: Store,
    private readonly basePath: string,
  ) {}

  queue(changes: Change[], method: string): void {
    const request = { id: randomUUID(), method, user: USER };
    for (const change of changes) {
      const event = change.before ? (change.after ? 'updated' : 'deleted') : 'created';
      for (const rule of this.store.all('extras/event-rules')) {
        const hook = this.store.find('extras/webhooks', rule.action_object_id);
        const applies =
          (rule.object_types as string[]).includes(this.store.model(change.path).type) &&
          (rule.event_types as string[]).includes(`object_${event}`);
        if (!hook || !rule.enabled || !applies) continue;
        const body = JSON.stringify({ event, ...this.payload(change, request) });
        this.sent = this.sent.then(() => this.send(hook, body));
      }
    }
  }

  stop(): void {
    this.stopped.abort();
  }

  private payload({ path, before, after }: Change, request: { id: string }): object {
    const { store } = this;
    const { type } = store.model(path);
    const snapshot = (row?: Row): object | null =>
      row
        ? { ...row, id: undefined, tags: (row.tags as number[]).map((id) => store.find('extras/tags', id)?.name) }
        : null;
    return {
      timestamp: new Date().toISOString().replace('Z', '000+00:00'),
      ...(!store.since('4.5') && { model: type.split('.')[1] }),
      ...(store.since('4.4') && { object_type: type }),
      ...(!store.since('4.7') && { username: USER, request_id: request.id }),
      ...(store.since('4.6') && { request: { ...request, path: `${this.basePath}/api/${path}/` } }),
      data: new Serializer(store, this.basePath).full(path, (after ?? before)!),
      snapshots: { prechange: snapshot(before), postchange: snapshot(after) },
    };
  }

  private async send(hook: Row, json: string): Promise<void> {
    // Escapes non-ASCII as NetBox does, so that a receiver which verifies re-serialised JSON fails here too.
    const body = json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    const url = String(hook.payload_url);
    const signature = hook.secret ? createHmac('sha512', String(hook.secret)).update(body).digest('hex') : undefined;
    const headers = { 'content-type': 'application/json', ...(signature && { 'x-hook-signature': signature }) };
    const status = await fetch(url, { method: 'POST', headers, body, signal: this.stopped.signal }).then(
      (response) => response.arrayBuffer().then(() => response.status),
      () => 0,
    );
    this.deliveries.push({ url, body, signature, status });
  }
}
