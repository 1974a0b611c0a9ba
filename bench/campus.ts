import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cable, labSwitch, type LabHost, type LabSwitch, plugIn } from '../src/sandbox/lab/model';
import { outputsOf } from '../src/sandbox/lab/output';

const VLANS = Array.from({ length: 200 }, (_, index) => 100 + index);
const CORES = 4;
const BLOCK = 20;

function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export interface Campus {
  switches: LabSwitch[];
  /** The VLANs that are split, each with the switches that lack it. */
  splits: Map<number, string[]>;
}

/**
 * A meshed campus with 200 VLANs and about three links a switch. Four cores are fully meshed. Each block of twenty is a
 * distribution pair, linked to two cores and to another block, and a ring of access switches with an uplink to each of
 * the pair. Every tenth VLAN is missing on the pair of one block, which splits it.
 */
export function campus(size: number, seed = 1): Campus {
  const random = seeded(seed);
  const switches: LabSwitch[] = [];
  function add(name: string): LabSwitch {
    const number = switches.length + 1;
    const vlans = Object.fromEntries(VLANS.map((id) => [id, `net-${id}`]));
    switches.push(labSwitch(name, `10.0.${number >> 8}.${number & 255}`, vlans));
    return switches.at(-1)!;
  }

  const cores = Array.from({ length: CORES }, (_, index) => add(`core-${index + 1}`));
  cores.forEach((core, index) => cores.slice(index + 1).forEach((other) => cable(core, other)));
  const pairs: LabSwitch[][] = [];
  while (switches.length + 3 <= size) {
    const block = pairs.length + 1;
    const pair = ['a', 'b'].map((side) => add(`dist-${block}${side}`));
    const first = random(CORES);
    cable(pair[0]!, pair[1]!);
    for (const [side, dist] of pair.entries()) {
      for (const step of [0, 1]) cable(dist, cores[(first + side * 2 + step) % CORES]!);
      if (pairs.length) cable(dist, pairs[random(pairs.length)]![side]!);
    }
    pairs.push(pair);
    const left = size - switches.length;
    const ring = Array.from({ length: left < BLOCK + 1 ? left : BLOCK - 2 }, (_, index) =>
      add(`acc-${block}-${index + 1}`),
    );
    for (const [index, access] of ring.entries()) {
      for (const dist of pair) cable(access, dist);
      if (ring.length > 2) cable(access, ring[(index + 1) % ring.length]!);
    }
  }

  const splits = new Map<number, string[]>();
  for (const id of VLANS.filter((vlan) => vlan % 10 === 0)) {
    const pair = pairs[random(pairs.length)]!;
    for (const dist of pair) delete dist.vlans[id];
    splits.set(
      id,
      pair.map(({ name }) => name),
    );
  }
  return { switches, splits };
}

const EDGE_PORTS = 48;

/**
 * Plugs a host into each of 48 ports of every access switch, and fills the MAC tables to this many entries in all. A host
 * is on its own port, on the distribution switch above it, and on the uplinks of other access switches. The first core
 * has every ARP entry. Returns each host with its switch and port.
 */
export function populate({ switches }: Campus, entries: number): (LabHost & { device: string; port: string })[] {
  const access = switches.filter(({ name }) => name.startsWith('acc-'));
  const hosts = access.flatMap((device, at) =>
    Array.from({ length: EDGE_PORTS }, (_, port) => {
      const number = at * EDGE_PORTS + port;
      const mac = `0200${number.toString(16).padStart(8, '0')}`.match(/.{4}/g)!.join('.');
      const host = { mac, ip: `10.${100 + (number >> 16)}.${(number >> 8) & 255}.${number & 255}`, vlan: VLANS[1]! };
      const { peer, peerPort } = device.ports[0]!;
      peer.ports.find(({ name }) => name === peerPort)!.learned.push(host);
      switches[0]!.arp.push(host);
      return { ...host, device: device.name, port: plugIn(device, `Desk ${number}`, host.vlan, host).name };
    }),
  );
  for (let extra = 0; extra < entries - hosts.length * 2; extra++) {
    const [at, nth] = [extra % access.length, Math.floor(extra / access.length)];
    access[at]!.ports[0]!.learned.push(hosts[((at + 1) * EDGE_PORTS + nth) % hosts.length]!);
  }
  return hosts;
}

/** Saves switches as a scan would, for `porterbot topology check FOLDER`. */
export function saveSwitches(folder: string, switches: LabSwitch[]): void {
  for (const device of switches) {
    mkdirSync(join(folder, device.name), { recursive: true });
    for (const [command, text] of outputsOf(device))
      writeFileSync(join(folder, device.name, `${command.replaceAll(' ', '_')}.txt`), text);
  }
}
