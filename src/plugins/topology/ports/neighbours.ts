import { groupBy } from '../network/group';
import type { Device, LinkEnd, Network } from '../network/model';
import { portKey } from '../network/ports';

/** The far ends of the links on a device's port, or on the members of its port-channel. */
export type FarEnds = (device: Device, port: string) => LinkEnd[];

export function farEndsIn({ links }: Network): FarEnds {
  const placed = links.flatMap(({ ends }) =>
    ends.flatMap(({ device, port, bundle }, side) =>
      [port, bundle].flatMap((name) =>
        name ? [{ place: `${device.name}\n${portKey(name)}`, far: ends[1 - side]! }] : [],
      ),
    ),
  );
  const byPlace = groupBy(placed, ({ place }) => place);
  return ({ name }, port) => byPlace.get(`${name}\n${portKey(port)}`)?.map(({ far }) => far) ?? [];
}
