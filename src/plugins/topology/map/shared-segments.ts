import { groupBy } from '../network/group';
import type { Device, Link, Network } from '../network/model';
import { endsOf } from '../network/segments';

/** The network with a node for each shared segment, whose links would otherwise look like a ring. */
export function withSegmentNodes(network: Network): { network: Network; hubs: Map<Device, Device[]> } {
  const hubs = new Map<Device, Device[]>();
  const links = [...groupBy(network.links, ({ segment }) => segment)].flatMap(([segment, own]): Link[] => {
    if (!segment) return own;
    const hub: Device = {
      name: `shared segment at ${segment}`,
      scanned: false,
      mayBridge: true,
      isNameCertain: true,
      hasNeighborTable: false,
      vlans: null,
    };
    const ends = endsOf(own);
    hubs.set(
      hub,
      ends.map(({ device }) => device),
    );
    return ends.map((end) => ({ ends: [end, { device: hub, port: null }], protocols: own[0]!.protocols }));
  });
  return { network: { ...network, devices: [...network.devices, ...hubs.keys()], links }, hubs };
}
