import { cableOn, endsOf, peersOf } from './cables';
import { customFieldsOn } from './custom-fields';
import { pathOfType, type Row } from './models';
import type { Store } from './store';

const BRIEF =
  'name slug color model manufacturer device virtual_machine address prefix vid cid rd master label description';

export function displayOf(store: Store, path: string, row: Row): string {
  if (path === 'ipam/vlans') return `${String(row.name)} (${String(row.vid)})`;
  if (path === 'ipam/ip-ranges') {
    const [start = [], end = []] = [row.start_address, row.end_address].map((address) =>
      String(address).split(/(?<=[.:])/),
    );
    const differing = end.slice(end.findIndex((part, at) => part !== start[at]));
    return `${String(row.start_address).split('/')[0]}-${differing.join('')}`;
  }
  if (path === 'ipam/vrfs' && row.rd) return `${String(row.name)} (${String(row.rd)})`;
  if (path === 'dcim/devices' && !row.name) {
    const type = store.find('dcim/device-types', row.device_type);
    return `${String(store.find('dcim/manufacturers', type?.manufacturer)?.name)} ${String(type?.model)} (${row.id})`;
  }
  return String(row.name || row.model || row.address || row.prefix || row.cid || row.label || `#${row.id}`);
}

/** Serialises objects as the REST API returns them. */
export class Serializer {
  constructor(
    private readonly store: Store,
    /** The base URL of links. In a webhook it has no host. */
    readonly base: string,
  ) {}

  brief(path: string | undefined, id: unknown): object | null {
    const row = this.store.find(path, id);
    if (!path || !row) return null;
    const fields = BRIEF.split(' ').filter((field) => field in row);
    return { ...this.form(path, row, fields), ...(path === 'dcim/interfaces' && this.cabling(row)) };
  }

  full(path: string, row: Row): Record<string, unknown> {
    const form = this.form(path, row, Object.keys(row));
    if (this.store.since('4.1')) form.display_url = `${this.base}/${path}/${row.id}/`;
    const values = row.custom_fields as Record<string, unknown>;
    const blank = customFieldsOn(this.store, path).map(({ name }) => [String(name), null] as const);
    form.custom_fields = { ...Object.fromEntries(blank), ...values };
    if ('primary_ip4' in row) form.primary_ip = form.primary_ip6 ?? form.primary_ip4;
    return Object.assign(form, this.extraFields(path, row, form));
  }

  private extraFields(path: string, row: Row, form: Record<string, unknown>): object {
    const { store } = this;
    switch (path) {
      case 'extras/tags':
        return { tagged_items: store.countTagged(row.id) };
      case 'dcim/devices':
        return store.since('4.0') ? {} : { device_role: form.role };
      case 'ipam/ip-addresses':
        return { assigned_object: this.brief(pathOfType(row.assigned_object_type), row.assigned_object_id) };
      case 'ipam/vlan-groups':
        return { scope: this.brief(pathOfType(row.scope_type), row.scope_id) };
      case 'ipam/ip-ranges':
        return store.since('4.3') ? {} : { mark_populated: undefined };
      case 'virtualization/clusters':
      case 'ipam/prefixes':
        if (!store.since('4.2')) return {};
        return { site: undefined, scope: form.site, scope_id: row.site, scope_type: row.site ? 'dcim.site' : null };
      case 'dcim/interfaces': {
        const peers = peersOf(store, row.id).map(({ id }) => this.brief(path, id));
        const type = peers.length ? 'dcim.interface' : null;
        return {
          ...this.cabling(row),
          link_peers: peers,
          link_peers_type: type,
          connected_endpoints: type && peers,
          connected_endpoints_type: type,
          connected_endpoints_reachable: type && cableOn(store, row.id)?.status === 'connected',
          count_ipaddresses: this.countAddresses(path, row),
        };
      }
      case 'virtualization/interfaces':
        return { count_ipaddresses: this.countAddresses(path, row) };
      case 'dcim/cables': {
        const [a_terminations, b_terminations] = endsOf(row).map((end) =>
          end.map((id) => ({
            object_type: 'dcim.interface',
            object_id: id,
            object: this.brief('dcim/interfaces', id),
          })),
        );
        return { a_terminations, b_terminations };
      }
      case 'extras/custom-fields':
      case 'extras/event-rules':
        return store.since('4.0') ? {} : { object_types: undefined, content_types: row.object_types };
      default:
        return {};
    }
  }

  private countAddresses(path: string, { id }: Row): number {
    const isOnIt = (row: Row): boolean =>
      pathOfType(row.assigned_object_type) === path && row.assigned_object_id === id;
    return this.store.all('ipam/ip-addresses').filter(isOnIt).length;
  }

  private cabling(port: Row): object {
    const cable = this.brief('dcim/cables', cableOn(this.store, port.id)?.id);
    return { cable, _occupied: Boolean(cable ?? port.mark_connected) };
  }

  private form(path: string, row: Row, fields: string[]): Record<string, unknown> {
    const { links = {}, choices = {} } = this.store.model(path);
    const valueOf = (field: string, value = row[field]): unknown => {
      const target = field === 'tags' ? 'extras/tags' : links[field];
      if (target) return Array.isArray(value) ? value.map((id) => this.brief(target, id)) : this.brief(target, value);
      if (!choices[field] || typeof value !== 'string') return value;
      return { value, label: value.charAt(0).toUpperCase() + value.slice(1) };
    };
    return {
      id: row.id,
      url: `${this.base}/api/${path}/${row.id}/`,
      display: displayOf(this.store, path, row),
      ...Object.fromEntries(fields.map((field) => [field, valueOf(field)])),
    };
  }
}
