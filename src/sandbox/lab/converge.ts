import type { LabPort, LabSwitch } from './model';

const farPortOf = ({ peer, peerPort }: LabPort): LabPort => peer.ports.find(({ name }) => name === peerPort)!;

const isAllowed = ({ allowed }: LabPort, vlan: number): boolean =>
  allowed.split(',').some((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return first! <= vlan && vlan <= last!;
  });

const carries = (port: LabPort, vlan: number): boolean =>
  vlan in port.peer.vlans && [port, farPortOf(port)].every((end) => !end.isSuspended && isAllowed(end, vlan));

/** Each switch that a VLAN reaches from `start`, nearest first, with its port towards `start`. */
function reach(start: LabSwitch, isOpen: (port: LabPort) => boolean): Map<LabSwitch, LabPort | undefined> {
  const reached = new Map<LabSwitch, LabPort | undefined>([[start, undefined]]);
  for (const device of reached.keys()) {
    for (const port of device.ports)
      if (!reached.has(port.peer) && isOpen(port)) reached.set(port.peer, farPortOf(port));
  }
  return reached;
}

/** Blocks the links of one VLAN's tree that lead to no root port, each at its end that is further from the root. */
function blockLoops(root: LabSwitch, vlan: number): void {
  const rootPorts = reach(root, (port) => carries(port, vlan));
  const nearer = new Set<LabSwitch>();
  for (const [device, rootPort] of rootPorts) {
    device.trees.push({
      vlan,
      ports: device.ports
        .filter((port) => carries(port, vlan))
        .map((port) => {
          const isRoot = port === rootPort || (port.channel !== undefined && port.channel === rootPort?.channel);
          return { port, role: isRoot ? 'Root' : nearer.has(port.peer) ? 'Altn' : 'Desg' };
        }),
    });
    nearer.add(device);
  }
}

const isBlocked = (device: LabSwitch, port: LabPort, vlan: number): boolean =>
  device.trees.some((tree) => tree.vlan === vlan && tree.ports.some((one) => one.port === port && one.role === 'Altn'));

/** Runs spanning tree for each VLAN, and has the switches learn each other's hosts along it. */
export function converge(switches: LabSwitch[]): void {
  for (const device of switches) {
    device.trees = [];
    for (const port of device.ports) port.learned = [];
  }
  // The best-connected switch is the root.
  for (const device of switches.toSorted((a, b) => b.ports.length - a.ports.length)) {
    for (const vlan of Object.keys(device.vlans).map(Number)) {
      if (!device.trees.some((tree) => tree.vlan === vlan)) blockLoops(device, vlan);
    }
  }
  for (const device of switches) {
    for (const { vlan, hosts } of device.edgePorts) {
      const forwards = (port: LabPort): boolean =>
        carries(port, vlan) &&
        !isBlocked(port.peer, farPortOf(port), vlan) &&
        !isBlocked(farPortOf(port).peer, port, vlan);
      for (const port of reach(device, forwards).values())
        port?.learned.push(...hosts.map(({ mac }) => ({ mac, vlan })));
    }
  }
}
