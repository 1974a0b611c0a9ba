import { clip, SECOND } from 'porterbot/logic';
import { configuredNetBox, type NetBoxClient, NetBoxError, netboxVariables } from 'porterbot/netbox';
import type { Location } from './find';

type Asked = Pick<Location, 'address' | 'arp'>;

const MAX_ADDRESSES = 4;
const MAX_MATCHES = 5;

interface Named {
  name?: string | null;
  display?: string;
}

interface Port extends Named {
  device?: Named;
  virtual_machine?: Named;
  description?: string;
}

interface IpAddress {
  address: string;
  dns_name?: string;
  description?: string;
  status?: { label: string };
  vrf?: Named | null;
  tenant?: Named | null;
  assigned_object?: Port | null;
}

const nameOf = (named?: Named | null): string => named?.name ?? named?.display ?? '';

const portName = (port: Port): string => `${nameOf(port.device ?? port.virtual_machine)} ${nameOf(port)}`.trim();

function ipLine({ address, dns_name, description, status, vrf, tenant, assigned_object }: IpAddress): string {
  const facts = [
    assigned_object && `on ${portName(assigned_object)}`,
    dns_name,
    status?.label.toLowerCase(),
    vrf && `VRF ${nameOf(vrf)}`,
    tenant && `tenant ${nameOf(tenant)}`,
    description && `"${clip(description, 100)}"`,
  ];
  return `${address}: ${facts.filter(Boolean).join(', ')}`;
}

async function recordsOf(netbox: NetBoxClient, ips: string[], macs: string[], signal: AbortSignal): Promise<string[]> {
  const matches = async <Row>(path: string, query: object): Promise<Row[]> =>
    (await netbox.page<Row>(path, { ...query, limit: MAX_MATCHES }, signal)).results;
  const lines = await Promise.all([
    ...ips.map(async (address) => (await matches<IpAddress>('ipam/ip-addresses', { address })).map(ipLine)),
    ...macs.flatMap((mac) =>
      ['dcim/interfaces', 'virtualization/interfaces'].map(async (path) =>
        (await matches<Port>(path, { mac_address: mac })).map((port) => `${mac}: on ${portName(port)}`),
      ),
    ),
  ]);
  return lines.flat();
}

/** What NetBox has on the address, and on those that ARP ties to it. A failure of NetBox is just a line. */
export async function askNetBox(netbox: NetBoxClient, { address, arp }: Asked, timeoutMs: number): Promise<string[]> {
  const all = (kind: 'ip' | 'mac'): string[] =>
    address.kind === kind ? [address.value] : [...new Set(arp.map((binding) => binding[kind]))].slice(0, MAX_ADDRESSES);
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const lines = await recordsOf(netbox, all('ip'), all('mac'), signal);
    return lines.length ? lines : ['It has no record of this address.'];
  } catch (error) {
    if (signal.aborted) return ['It did not answer in time.'];
    if (!(error instanceof NetBoxError)) throw error;
    return [error.message];
  }
}

/** The same from the configured NetBox, or nothing if none is set up. */
export async function netboxLines(asked: Asked, timeoutMs?: number): Promise<string[]> {
  const { url, token, timeout } = netboxVariables;
  return url.isSet() && token.isSet() ? askNetBox(configuredNetBox(), asked, timeoutMs ?? timeout.get() * SECOND) : [];
}
