import { graphOf, type Step } from '../network/graph';
import { isEndpoint, linkName, type Network } from '../network/model';
import { isManagementPort, portKey } from '../network/ports';

export interface SinglePointOfFailure {
  kind: 'device' | 'link';
  name: string;
  /** How many devices lose their way to the largest part that is left. */
  cutsOff: number;
}

/** Switches, routers and links whose loss divides the rest: Tarjan's search, with a stack of its own for long chains. */
export function findSinglePointsOfFailure(network: Network): SinglePointOfFailure[] {
  const { devices, steps } = graphOf(network, ({ ends }) =>
    ends.every(
      ({ device, port }) => !isEndpoint(device) && device.kind !== undefined && !isManagementPort(portKey(port ?? '')),
    ),
  );
  const [order, low, size] = [0, 0, 1].map((start) => new Int32Array(devices.length).fill(start)) as [
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const found: SinglePointOfFailure[] = [];
  let clock = 0;

  for (let root = 0; root < devices.length; root++) {
    if (order[root]) continue;
    const bridges: Step[] = [];
    /** The sizes of the subtrees that are connected only through this device. */
    const hanging = new Map<number, number[]>();
    const stack: { here: number; via?: Step; next: number }[] = [{ here: root, next: 0 }];
    order[root] = low[root] = ++clock;
    while (stack.length) {
      const top = stack.at(-1)!;
      const { here, via } = top;
      const step = steps[here]![top.next++];
      if (step && !order[step.to]) {
        order[step.to] = low[step.to] = ++clock;
        stack.push({ here: step.to, via: step, next: 0 });
      } else if (step) {
        if (step.link !== via?.link) low[here] = Math.min(low[here]!, order[step.to]!);
      } else if (stack.pop() && via) {
        const parent = via.from;
        low[parent] = Math.min(low[parent]!, low[here]!);
        size[parent]! += size[here]!;
        if (low[here]! > order[parent]!) bridges.push(via);
        if (low[here]! >= order[parent]!)
          (hanging.get(parent) ?? hanging.set(parent, []).get(parent)!).push(size[here]!);
      }
    }

    const total = size[root]!;
    for (const [device, parts] of hanging) {
      const above = total - 1 - parts.reduce((sum, part) => sum + part, 0);
      const cutsOff = total - 1 - parts.reduce((largest, part) => Math.max(largest, part), above);
      if (cutsOff) found.push({ kind: 'device', name: devices[device]!.name, cutsOff });
    }
    for (const { link, to } of bridges) {
      found.push({ kind: 'link', name: linkName(link), cutsOff: Math.min(size[to]!, total - size[to]!) });
    }
  }
  return found.sort((a, b) => b.cutsOff - a.cutsOff);
}
