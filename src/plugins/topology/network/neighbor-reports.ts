import type { Neighbor, ParsedOutput } from '../parse/platform';
import { groupBy, theOnly } from './group';
import type { Device, Protocol } from './model';
import { couldBePort, isMac, isPlainlyPort, portKey } from './ports';
import type { DeviceFacts } from './device-facts';

/** One device's report of a neighbour. `remoteDevice` is a real name or `null`, and so is `remoteInterface`. */
export interface SeenNeighbor extends Neighbor {
  protocols: Protocol[];
  /** From NX-OS's `name(serial)`. */
  serial?: string;
  /** Only CDP's word that a device does not switch is taken: LLDP calls many a layer 3 switch a router. */
  cdpKind?: Neighbor['kind'];
}

/** A reported neighbour, with the device that saw it and, once it is identified, the device that it is. */
export interface Report extends SeenNeighbor {
  from: DeviceFacts;
  to?: Device;
}

export type Identified = Report & { to: Device };

/** How many port numbers a ProCurve chassis keeps for each of its slots, by model. */
const SLOT_SIZES = [24, 26, 28, 32];

/** A ProCurve chassis gives a running number as its port's id, and the name, such as `B1` for 33, as its description. */
function isModulePort(id: string, description: string): boolean {
  const [, slot, number] = /^([A-L])(\d{1,2})$/.exec(description) ?? [];
  return (
    slot !== undefined && SLOT_SIZES.some((size) => 'ABCDEFGHIJKL'.indexOf(slot) * size + Number(number) === Number(id))
  );
}

function remotePort({ remoteInterface: id, portDescription: description }: Neighbor): string | null {
  if (id && isPlainlyPort(id)) return id;
  if (description && (isPlainlyPort(description) || (id && isModulePort(id, description)))) return description;
  return id && couldBePort(id) ? id : null;
}

/** What a table prints in place of a name. Taken for one, it would join unrelated neighbours into a single device. */
const NO_NAME = /^(?:not advertised|null|\[disabled\]|-+)$/i;

function normalizeNeighbor(row: Neighbor, protocol: Protocol): SeenNeighbor {
  const printed = (row.remoteDevice ?? '')
    .slice(0, 255)
    .replace(NO_NAME, '')
    .replace(/\[\.{3}\]$/, '...');
  const [, bare = '', serial, closed] = /^(.*?)(?:\((\w{0,20})(\))?)?(?:\.{3}|\.)?$/.exec(printed) ?? [];
  const isAddress = isMac(printed);
  // A hypervisor calls itself a switch, but never forwards from one uplink to another.
  const kind = /^vmnic/.test(row.remoteInterface ?? '') ? 'host' : row.kind;
  return {
    localInterface: row.localInterface,
    portMayBeDescription: row.portMayBeDescription,
    addresses: row.addresses,
    model: row.model,
    software: row.software,
    protocols: [protocol],
    remoteDevice: (!isAddress && bare) || null,
    chassisId: row.chassisId ?? (isAddress ? printed : null),
    serial: closed && serial,
    nameMayBeCut: serial === undefined && (printed.endsWith('...') || row.nameMayBeCut),
    remoteInterface: remotePort(row),
    kind,
    cdpKind: protocol === 'cdp' ? kind : undefined,
  };
}

const keyOf = (port: string | null): string => portKey(port ?? '');

/** A neighbour's addresses, that for management first. */
export const addressesOf = ({ addresses = [] }: Neighbor): string[] => addresses;

export const nameOf = (row: SeenNeighbor): string => row.remoteDevice?.toLowerCase() ?? '';

/** A chassis id in one spelling. ProCurve fills that column with the name of a CDP neighbour, which is no id. */
export function chassisOf(row: SeenNeighbor): string {
  const id = row.chassisId?.toLowerCase() ?? '';
  if (isMac(id)) return id.replace(/[ .:-]/g, '');
  return nameOf(row) && id.startsWith(nameOf(row).split('.', 1)[0]!.slice(0, 16)) ? '' : id;
}

/** Whether a table's row, whose name may be cut, could tell of the same neighbour as a detailed entry. */
function fits(row: SeenNeighbor, entry: SeenNeighbor): boolean {
  if (row.remoteInterface && entry.remoteInterface && keyOf(row.remoteInterface) !== keyOf(entry.remoteInterface)) {
    return false;
  }
  return row.nameMayBeCut ? nameOf(entry).startsWith(nameOf(row)) : nameOf(entry) === nameOf(row);
}

/** Beyond this many rows that look alike, no single match can be picked, and trying them all would be quadratic. */
const MAX_ALIKE = 64;

/** Gives entries that name no local port the port of their row in the table. */
function withLocalPorts(entries: SeenNeighbor[], table: SeenNeighbor[]): SeenNeighbor[] {
  const likeness = (row: SeenNeighbor): string => nameOf(row).slice(0, 18);
  const portless = groupBy(
    entries.filter((entry) => !entry.localInterface),
    likeness,
  );
  const rowsLike = groupBy(table, likeness);
  const completed = [...portless].flatMap(([key, alike]) => {
    const rows = rowsLike.get(key);
    if (!rows) return alike;
    if (rows.length > MAX_ALIKE || alike.length > MAX_ALIKE) return [];
    return rows.flatMap((row) => {
      const matches = alike.filter((entry) => fits(row, entry));
      const isOneDevice = theOnly(matches.map((entry) => `${nameOf(entry)} ${entry.chassisId}`)) !== undefined;
      const remoteInterface = row.remoteInterface ?? (matches.length === 1 ? matches[0]!.remoteInterface : null);
      return isOneDevice ? [{ ...matches[0]!, localInterface: row.localInterface, remoteInterface }] : [];
    });
  });
  return [...entries.filter((entry) => entry.localInterface), ...completed];
}

/** Whether two reports from one local port are of one neighbour. */
function isSame(kept: SeenNeighbor, row: SeenNeighbor): boolean {
  if (!row.remoteDevice && !kept.remoteDevice) return !row.chassisId || row.chassisId === kept.chassisId;
  if (row.remoteDevice && !nameOf(kept).startsWith(nameOf(row))) return false;
  const [ours, theirs] = [chassisOf(kept), chassisOf(row)];
  if (isMac(ours) && isMac(theirs) && ours !== theirs && kept.protocols.includes(row.protocols[0]!)) return false;
  const port = keyOf(row.remoteInterface);
  const samePort = port !== '' && port === keyOf(kept.remoteInterface);
  const otherProtocol = !kept.protocols.includes(row.protocols[0]!);
  if (!row.remoteDevice) return samePort || (otherProtocol && !port) || row.chassisId === kept.remoteDevice;
  return fits(row, kept) || (samePort && nameOf(kept).startsWith(`${nameOf(row)}.`));
}

function merged(rows: SeenNeighbor[]): SeenNeighbor[] {
  const kept: SeenNeighbor[] = [];
  // The fullest name comes first, and stands for the others.
  for (const row of rows.toSorted((a, b) => nameOf(b).length - nameOf(a).length)) {
    const same = kept.slice(0, MAX_ALIKE).find((other) => isSame(other, row));
    if (!same) {
      kept.push(row);
      continue;
    }
    if (!row.nameMayBeCut && nameOf(row) === nameOf(same)) same.nameMayBeCut = false;
    same.protocols = [...new Set([...same.protocols, ...row.protocols])];
    for (const fact of ['remoteInterface', 'chassisId', 'model', 'software'] as const) same[fact] ??= row[fact]!;
    same.addresses = [...new Set([...addressesOf(same), ...addressesOf(row)])];
    same.serial ??= row.serial;
    same.cdpKind ??= row.cdpKind;
    same.kind ??= row.kind;
  }
  return kept;
}

/** One report for each neighbour on each port, from all of a device's CDP and LLDP tables. */
export function seenNeighborsOf(byCommand: Map<string, ParsedOutput>): SeenNeighbor[] {
  const rows = (['cdp', 'lldp'] as const).flatMap((protocol) => {
    const from = (detail: boolean): SeenNeighbor[] =>
      [...byCommand]
        .filter(([command]) => command.includes(protocol) && command.includes('detail') === detail)
        .flatMap(([, reading]) => (reading.neighbors ?? []).map((row) => normalizeNeighbor(row, protocol)));
    const table = from(false);
    return [...withLocalPorts(from(true), table), ...table];
  });
  const byPort = groupBy(rows, (row) => keyOf(row.localInterface));
  return [...byPort].flatMap(([port, reports]) => (port ? merged(reports) : reports));
}
