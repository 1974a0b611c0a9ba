import type { LinkEnd } from '../network/model';
import type { PortLookup } from '../network/port-modes';
import { portKey } from '../network/ports';
import type { ParsedOutput } from '../parse/platform';
import type { Bundle, PortStatus } from '../parse/rows';
import { type Blocking, blockedPorts } from './blocking';

/** Why a port that may still show a neighbour carries no VLAN. */
export type Outage = 'err-disabled' | 'suspended' | 'in a port-channel that is down';

/** What one device's tables say of the state of its ports. Ports are asked for in any spelling. */
export class PortTable {
  readonly #statuses = new Map<string, PortStatus>();
  readonly #bundles = new Map<string, Bundle>();
  readonly #blocked: Map<string, Blocking>;

  constructor(
    readings: ParsedOutput[],
    /** A port's VLANs and port-channel. */
    readonly settingsOf: PortLookup,
  ) {
    for (const { ports = [], bundles = [] } of readings) {
      for (const port of ports) {
        const key = portKey(port.interface);
        // A unit such as `ge-0/0/1.0` has the key of its port, whose own row comes first.
        this.#statuses.set(key, { ...port, ...this.#statuses.get(key) });
      }
      for (const bundle of bundles) this.#add(bundle);
    }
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
    if (status?.isSuspended || isAmong(bundle?.suspended)) return 'suspended';
    return bundle?.isDown && !isAmong(bundle.standAlone) ? 'in a port-channel that is down' : undefined;
  }

  /** Several tables tell of one port-channel, and some of them a member at a time. */
  #add(bundle: Bundle): void {
    const known = this.bundleNamed(bundle.interface);
    const joined = (list: 'members' | 'suspended' | 'standAlone'): string[] => [
      ...new Map([...(known?.[list] ?? []), ...(bundle[list] ?? [])].map((port) => [portKey(port), port])).values(),
    ];
    this.#bundles.set(portKey(bundle.interface), {
      interface: known?.interface ?? bundle.interface,
      members: joined('members'),
      suspended: joined('suspended'),
      standAlone: joined('standAlone'),
      isDown: bundle.isDown ?? known?.isDown,
    });
  }
}
