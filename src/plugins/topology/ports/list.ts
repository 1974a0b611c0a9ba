import { clip, UserError } from 'porterbot/logic';
import { deviceNamed } from '../network/find';
import type { Network, PortMode } from '../network/model';
import { shortPort } from '../network/ports';
import { NO_VLANS } from '../network/vlan-set';
import type { PortState } from '../parse/rows';
import { farEndsIn } from './neighbours';

/** One port of a switch. */
export interface PortRow {
  interface: string;
  status: PortState;
  /** Why it forwards nothing, or less than it might, though it is not simply down. */
  note?: string;
  /** A number, `trunk` or `routed`. */
  vlan: string | null;
  bundle?: string;
  description: string | null;
  neighbors: { device: string; interface: string | null }[];
}

export interface PortList {
  device: string;
  ports: PortRow[];
}

function vlanOf(mode: PortMode | undefined): string | null {
  if (!mode || mode.mode === 'trunk' || mode.mode === 'routed') return mode?.mode ?? null;
  const ids = mode.allowed.without(NO_VLANS);
  return ids.length > 1 ? 'trunk' : (ids[0]?.toString() ?? null);
}

/** The ports of the device that someone has named, in the device's own order. */
export function listPorts(network: Network, typed: string): PortList {
  const device = deviceNamed(network, typed);
  const { name, ports: table, scanned, failure } = device;
  if (!scanned) throw new UserError(`${name} was not scanned. ${failure ?? 'Only its neighbours tell of it.'}`);
  if (!table?.statuses.length) {
    throw new UserError(
      `The scan has no table of port status from ${name}. Scan again, with an account that may show it.`,
    );
  }
  const farEnds = farEndsIn(network);
  const ports = table.statuses.map(({ interface: port, status, vlan, description, reason }): PortRow => {
    const { mode, bundle } = table.settingsOf(port);
    const { blocked, outage } = table.stateOf(port, bundle);
    const blocking = blocked && `blocked${blocked.isTotal ? '' : ` for ${blocked.label}`}`;
    return {
      interface: port,
      status,
      note: status === 'err-disabled' ? reason : outage === 'suspended' ? outage : blocking,
      vlan: vlan ?? vlanOf(mode),
      bundle,
      description: description ?? null,
      neighbors: farEnds(device, port).map((far) => ({ device: far.device.name, interface: far.port })),
    };
  });
  return { device: name, ports };
}

const TITLES = ['Port', 'Status', 'VLAN', 'Description', 'Neighbour'];

function cellsOf({ interface: port, status, note, vlan, bundle, description, neighbors }: PortRow): string[] {
  const far = neighbors.map((one) => `${one.device} ${shortPort(one.interface ?? '')}`.trim());
  const vlans = [vlan, bundle && `in ${shortPort(bundle)}`].filter(Boolean).join(' ');
  return [port, note ? `${status} (${note})` : status, vlans, description ?? '', far.join(', ')];
}

/** A line of titles, and then a line for each port, in columns of at most `maxWidth` characters. */
export function portLines(ports: PortRow[], maxWidth = Infinity): string[] {
  const rows = [TITLES, ...ports.map(cellsOf)].map((cells) => cells.map((cell) => clip(cell || '-', maxWidth)));
  const widths = TITLES.map((_, column) => rows.reduce((most, cells) => Math.max(most, cells[column]!.length), 0));
  return rows.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join('  ')
      .trimEnd(),
  );
}
