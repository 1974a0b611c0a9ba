import { availableAddresses, availablePrefixes } from './addresses';
import { cableOn, peersOf } from './cables';
import { matching } from './filters';
import type { Serializer } from './serializer';
import { MODELS, type Row } from './models';
import { Refused, type Store } from './store';
import { save, saveAll } from './writes';

export interface ApiRequest {
  method: string;
  /** Under `/api/`, without slashes around it. */
  path: string;
  query: URLSearchParams;
  body?: unknown;
}

export interface Answer {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

type Fields = Record<string, unknown>;

const notFound = (): Refused => new Refused(404, { detail: 'Not found.' });

/** The REST API, apart from HTTP and tokens. */
export class Api {
  constructor(
    private readonly store: Store,
    private readonly serializer: Serializer,
    private readonly maxPageSize: number,
  ) {}

  answer(request: ApiRequest): Answer {
    const { method, query, body } = request;
    const { store, serializer: forms } = this;
    if (request.path === 'status') {
      return { status: 200, body: { 'netbox-version': `${store.version}.0`, 'rq-workers-running': 1 } };
    }
    const [app, list, id, part] = request.path.split('/');
    const path = `${app}/${list}`;
    if (!MODELS[path]) return { status: 404 };
    if (id === undefined) {
      return method === 'GET' ? { status: 200, body: this.list(path, query) } : this.writeToList(method, path, body);
    }

    const row = this.existing(path, id);
    if (part) return { status: 200, body: this.detail(`${path} ${part}`, row, query) };
    if (method !== 'DELETE') {
      return { status: 200, body: forms.full(path, method === 'GET' ? row : save(store, path, body as Fields, row)) };
    }
    this.remove(path, row);
    return { status: 204 };
  }

  private existing(path: string, id: unknown): Row {
    const row = this.store.find(path, id);
    if (!row) throw notFound();
    return row;
  }

  private limitOf(query: URLSearchParams): number {
    return Math.min(Number(query.get('limit') ?? 50) || Infinity, this.maxPageSize);
  }

  private list(path: string, query: URLSearchParams): object {
    const rows = matching(this.store, path, query);
    const offset = Number(query.get('offset'));
    const end = offset + this.limitOf(query);
    const fields = this.store.since('4.0') ? query.get('fields')?.split(',') : undefined;
    const formOf = (row: Row): object | null => {
      if (!fields && query.get('brief')) return this.serializer.brief(path, row.id);
      const entries = Object.entries(this.serializer.full(path, row));
      return Object.fromEntries(entries.filter(([field]) => fields?.includes(field) ?? true));
    };
    const following = new URLSearchParams(query);
    following.set('offset', String(end));
    return {
      count: rows.length,
      next: end < rows.length ? `${this.serializer.base}/api/${path}/?${following.toString()}` : null,
      results: rows.slice(offset, end).map(formOf),
    };
  }

  private writeToList(method: string, path: string, body: unknown): Answer {
    const isNew = method === 'POST';
    const saveOne = (item: Fields): Row =>
      save(this.store, path, item, isNew ? undefined : this.existing(path, item.id));
    const form = (row: Row): object => this.serializer.full(path, row);
    return {
      status: isNew ? 201 : 200,
      body: Array.isArray(body)
        ? saveAll(this.store, body as Fields[], saveOne).map(form)
        : form(saveOne(body as Fields)),
    };
  }

  private detail(name: string, row: Row, query: URLSearchParams): unknown {
    if (name === 'ipam/prefixes available-ips') return availableAddresses(this.store, row, this.limitOf(query));
    if (name === 'ipam/prefixes available-prefixes') return availablePrefixes(this.store, row);
    if (name !== 'dcim/interfaces trace') throw notFound();
    const cable = cableOn(this.store, row.id);
    const end = (ports: Row[]): unknown => ports.map(({ id }) => this.serializer.brief('dcim/interfaces', id));
    if (!cable) return [];
    const { id, label, status } = cable;
    return [[end([row]), { id, label, status }, end(peersOf(this.store, row.id))]];
  }

  /** Unlike NetBox, which removes some dependants with their parent, this refuses while there are any. */
  private remove(path: string, row: Row): void {
    const isUsed = Object.entries(MODELS).some(([other, { links }]) =>
      Object.entries({ tags: 'extras/tags', ...links }).some(
        ([field, target]) =>
          target === path && this.store.all(other).some((user) => [user[field]].flat().includes(row.id)),
      ),
    );
    if (isUsed || (path === 'dcim/interfaces' && cableOn(this.store, row.id))) {
      throw new Refused(409, { detail: 'Unable to delete object. Dependent objects were found.' });
    }
    this.store.remove(path, row);
  }
}
