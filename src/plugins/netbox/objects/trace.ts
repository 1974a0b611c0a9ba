import { plural } from 'porterbot/logic';
import type { NetBoxClient } from 'porterbot/netbox';
import { linked, listed, MAX_DESCRIPTION, shown, type Embed } from '../embed';
import { placeOf, textOf, type Item, type Related } from './item';
import { INTERFACE } from './kinds';
import { findOwner, findPort, isLag, membersOf } from './ports';

/** More paths than this would not fit in a message. */
const MAX_MEMBERS = 16;

interface Cable {
  id: number;
  label?: string;
  type?: string | null;
  status?: string;
  length?: number | string | null;
  length_unit?: string | null;
}

/** A path that ends at a patch panel, or splits, lacks the later parts. */
type Segment = [near: Related[], cable: Cable | null, far: Related[] | null];

function endLine(netbox: NetBoxClient, ports: Related[]): string {
  const links = ports.slice(0, 4).map((port) => {
    const place = placeOf(port.url);
    return place ? linked(textOf(port), netbox.link(place.path, place.id), 130) : shown(textOf(port));
  });
  return links.join(', ') + (ports.length > links.length ? ` and ${ports.length - links.length} more` : '');
}

function cableLine(netbox: NetBoxClient, { id, label, type, status, length, length_unit }: Cable): string {
  const details = [type, length && `${Number(length)} ${length_unit ?? ''}`, status !== 'connected' && status];
  const name = linked(`cable ${label || `#${id}`}`, netbox.link('dcim/cables', id));
  return `↓ ${[name, ...details.flatMap((text) => (text ? shown(text) : []))].join(' · ')}`;
}

/** The lines of the path from a port, or none if it has no cable. */
async function pathFrom(netbox: NetBoxClient, port: Item): Promise<string[]> {
  const segments = await netbox.get<Segment[]>(`${INTERFACE.path}/${port.id}/trace`);
  return segments.flatMap(([near, cable, far]) => {
    const isCable = cable !== null && !Array.isArray(cable);
    const rest = far?.length ? [endLine(netbox, far)] : ['The path ends here, with nothing connected.'];
    return [endLine(netbox, near), ...(isCable ? [cableLine(netbox, cable)] : []), ...rest];
  });
}

const noCable = (port: Item): string =>
  port.mark_connected ? 'It is marked as connected, but has no cable.' : 'It has no cable.';

/** A port-channel has no cable of its own, so each member's is followed. */
async function memberPaths(netbox: NetBoxClient, lag: Item): Promise<string> {
  const members = await membersOf(netbox, lag);
  const paths = members.slice(0, MAX_MEMBERS).map(async (member) => {
    const lines = member.cable ? await pathFrom(netbox, member) : [];
    return `\n${lines.join('\n') || `${endLine(netbox, [member])}\n${noCable(member)}`}`;
  });
  const heading = `It is a port-channel with ${members.length > 0 ? plural(members.length, 'member') : 'no members'}.`;
  return listed([heading, ...(await Promise.all(paths))], MAX_DESCRIPTION, members.length + 1);
}

/** Follows the cable on an interface to its far end, through patch panels and circuits. */
export async function trace(netbox: NetBoxClient, deviceName: string, portName: string): Promise<Embed> {
  const port = await findPort(netbox, INTERFACE, await findOwner(netbox, INTERFACE, deviceName), portName);
  const [title, url] = [`Trace of ${shown(textOf(port), 120)}`, netbox.link(INTERFACE.path, port.id)];
  if (isLag(port)) return { title, url, description: await memberPaths(netbox, port) };
  const lines = await pathFrom(netbox, port);
  if (lines.length === 0) return { title, url, description: noCable(port) };
  return { title, url: `${url}trace/`, description: listed(lines, MAX_DESCRIPTION) };
}
