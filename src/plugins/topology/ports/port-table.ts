import type { LinkEnd } from '../network/model';
import type { PortLookup } from '../network/port-modes';
import { portKey } from '../network/ports';
import type { ParsedOutput } from '../parse/platform';
import type { Bundle, PortState, PortStatus } from '../parse/rows';
import { type Blocking, blockedPorts } from './blocking';

/** Why a port that may still show a neighbour carries no VLAN. */
export type Outage = 'err-disabled' | 'suspended' | 'in a port-channel that is down';

/** A subinterface has the key of its port. Unit 0 is not one: on Junos it is the port as a switch port. */
const SUBINTERFACE = /\d\.[1-9]\d*$/;
/** Where two tables disagree, the later state here counts: not every table can tell why a port is down. */
const STATES: PortState[] = ['up', 'down', 'disabled', 'err-disabled'];

/** What one device's tables say of the state of its ports. Ports are asked for in any spelling. */
export class PortTable {
  /** Whether the device's spanning tree was read. */
  readonly hasTree: boolean;
  readonly #statuses = new Map<string, PortStatus>();
  readonly #bundles = new Map<string, Bundle>();
  readonly #blocked: Map<string, Blocking>;

  constructor(
    readings: ParsedOutput[],
    /** A port's VLANs and port-channel. */
    readonly settingsOf: PortLookup,
  ) {
    for (const { ports = [], bundles = [] } of readings) {
      for (const port of ports) this.#addStatus(port);
      for (const bundle of bundles) this.#addBundle(bundle);
    }
    for (const { interface: port, description } of readings.flatMap(({ descriptions = [] }) => descriptions)) {
      const status = this.statusOf(port);
      // A table of status has only the start of a long description.
      const start = status?.description?.replace(/\.{3}$/, '') ?? '';
      if (status && !SUBINTERFACE.test(port) && description.replace(/ +/g, ' ').startsWith(start))
        status.description = description;
    }
    this.hasTree = readings.some(({ spanningTree }) => spanningTree);
    this.#blocked = blockedPorts(
      readings.flatMap(({ spanningTree = [] }) => spanningTree),
      readings.flatMap(({ treeInstances = [] }) => treeInstances),
    );
  }

  /** In printed order. Empty if no table of port status was read. */
  get statuses(): PortStatus[] {
    return [...this.#statuses.values()];
  }

  get bundles(): Bundle[] {
    return [...this.#bundles.values()];
  }

  statusOf(port: string): PortStatus | undefined {
    return this.#statuses.get(portKey(port));
  }

  /** The port-channel of this name. */
  bundleNamed(name: string): Bundle | undefined {
    return this.#bundles.get(portKey(name));
  }

  /** What keeps a port from forwarding, if anything does. */
  stateOf(port: string, bundle?: string): Pick<LinkEnd, 'blocked' | 'outage'> {
    const blocked = this.#blocked.get(portKey(port)) ?? (bundle ? this.#blocked.get(portKey(bundle)) : undefined);
    const outage = this.#outageOf(port, bundle ? this.bundleNamed(bundle) : undefined);
    return { ...(blocked && { blocked }), ...(outage && { outage }) };
  }

  #outageOf(port: string, bundle: Bundle | undefined): Outage | undefined {
    const status = this.statusOf(port);
    const isAmong = (members: string[] = []): boolean => members.some((member) => portKey(member) === portKey(port));
    if (status?.status === 'err-disabled') return 'err-disabled';
    if (status?.isSuspended || (isAmong(bundle?.suspended) && status?.status !== 'disabled')) return 'suspended';
    if (isAmong(bundle?.unselected) && (status?.status ?? 'up') === 'up') return 'suspended';
    return bundle?.isDown && !isAmong(bundle.standAlone) ? 'in a port-channel that is down' : undefined;
  }

  #addStatus(row: PortStatus): void {
    const known = this.statusOf(row.interface);
    if (known && SUBINTERFACE.test(row.interface)) return;
    const state = row.isShutByError ? 'err-disabled' : row.status;
    this.#statuses.set(portKey(row.interface), {
      interface: known?.interface ?? row.interface,
      status: known && STATES.indexOf(known.status) > STATES.indexOf(state) ? known.status : state,
      description: known?.description ?? row.description,
      vlan: known?.vlan ?? row.vlan,
      reason: known?.reason ?? row.reason,
      isSuspended: known?.isSuspended || row.isSuspended,
    });
  }

  /** Several tables tell of one port-channel, and some of them a member at a time. */
  #addBundle(bundle: Bundle): void {
    const known = this.bundleNamed(bundle.interface);
    const joined = (list: 'members' | 'suspended' | 'unselected' | 'standAlone'): string[] => [
      ...new Map([...(known?.[list] ?? []), ...(bundle[list] ?? [])].map((port) => [portKey(port), port])).values(),
    ];
    this.#bundles.set(portKey(bundle.interface), {
      interface: known?.interface ?? bundle.interface,
      members: joined('members'),
      suspended: joined('suspended'),
      unselected: joined('unselected'),
      standAlone: joined('standAlone'),
      isDown: bundle.isDown ?? known?.isDown,
    });
  }
}
