import type { Platform } from '../parse/platform';

/** Interface types as `[usual spelling, short form, other spellings]`. An abbreviation means the first that it fits. */
const TYPES = [
  ['Ethernet', 'Eth'],
  ['FastEthernet', 'Fa'],
  ['GigabitEthernet', 'Gi', 'GigE', 'GE'],
  ['TwoGigabitEthernet', 'Tw'],
  ['FiveGigabitEthernet', 'Fi'],
  ['TenGigabitEthernet', 'Te', 'TenGigE'],
  ['TwentyFiveGigE', 'Twe', 'TwentyFiveGigabitEthernet', 'TF'],
  ['FortyGigabitEthernet', 'Fo', 'FortyGigE'],
  ['FiftyGigE', 'Fif', 'FiftyGigabitEthernet'],
  ['HundredGigE', 'Hu', 'HundredGigabitEthernet'],
  ['TwoHundredGigE', 'TH'],
  ['FourHundredGigE', 'Fou', 'FH'],
  ['AppGigabitEthernet', 'Ap'],
  ['Port-channel', 'Po'],
  ['Bundle-Ether', 'BE'],
  ['Management', 'Ma'],
  ['MgmtEth', 'Mg'],
  ['Serial', 'Se'],
  ['Tunnel', 'Tu'],
  ['Loopback', 'Lo'],
  ['Vlan', 'Vl'],
  ['XGigabitEthernet', 'XGE'],
  ['Eth-Trunk', 'Eth-Trunk'],
] as const;

const typeBySpelling = new Map<string, (typeof TYPES)[number]>();
for (const type of TYPES.toReversed()) {
  for (const spelling of type) {
    for (let end = 2; end <= spelling.length; end++) typeBySpelling.set(spelling.slice(0, end).toLowerCase(), type);
  }
}
// These are whole names, not abbreviations: NX-OS's `mgmt0` and the `Port 1` of a phone.
for (const name of ['mgmt', 'port', 'eth-']) typeBySpelling.delete(name);

const MAC = /^(?:(?:[\da-f]{2}[:. -]?){5}[\da-f]{2})(?::P\d)?$/i;
const NAMED = /^([a-z][a-z-]{0,29}) ?(\d[\d/:]{0,15}|\d\/\w{1,6}\/CPU\d\/\d)(?:\.\d{1,10})?$/i;
const OTHER_TYPES = /^(?:(?:[gx]e|et|fe|mge|xle)-|meth|multige|ae|me|em|fxp|mgmt|lag|trk|swp|en[ops]|vmnic)$/i;

/** What some tables add to a port's name: ProCurve its trunk, which may be cut short, and VRP its speed. */
const PORT_MARK = /(?<=\d)(?:-(?:Trk\d*|Dyn\d*|Mesh|\w{0,4}\.{3})|\(\w{1,5}\))$/;

export const isMac = (text: string): boolean => MAC.test(text);

/** The physical port's full name: `Gig 0/1.10` is `GigabitEthernet0/1`, and `ge-0/0/1.0` is `ge-0/0/1`. */
export function portName(marked: string, platform?: Platform): string {
  const printed = marked.replace(PORT_MARK, '');
  const [, type, number] = NAMED.exec(printed) ?? [];
  if (!type) return printed;
  // Linux's `eth0` and Junos's `et-0/0/0` are not abbreviations.
  const usual = /^[A-Z]|^port-/.test(type) ? typeBySpelling.get(type.toLowerCase())?.[0] : undefined;
  if (usual) return (platform?.spellings?.[usual] ?? usual) + number;
  return printed.replace(/\.\d+$/, '');
}

function keyFor(marked: string): string {
  const printed = marked.replace(PORT_MARK, '');
  const [, type, number] = NAMED.exec(printed) ?? [];
  if (!type) return portName(printed).toLowerCase();
  return ((typeBySpelling.get(type.toLowerCase())?.[0] ?? type) + number).toLowerCase();
}

const MAX_REMEMBERED = 10_000;
const keys = new Map<string, string>();

/** The same for every spelling of a port. A network has few names of ports, and asks for each many times. */
export function portKey(printed: string): string {
  if (keys.size > MAX_REMEMBERED) keys.clear();
  return keys.get(printed) ?? keys.set(printed, keyFor(printed)).get(printed)!;
}

export function shortPort(name: string): string {
  const [, type = '', number] = NAMED.exec(name) ?? [];
  const short = /^[A-Z]|^port-/.test(type) ? typeBySpelling.get(type.toLowerCase())?.[1] : undefined;
  return short ? short + number : name;
}

/** Whether text can only be the name of a port, and not a description that happens to end in a digit. */
export function isPlainlyPort(text: string): boolean {
  const type = NAMED.exec(text)?.[1];
  if (!type) return /^(?:\d{2,3}GE)?\d{1,2}(?:\/[A-Z]?\d{1,3}){1,3}(?::\d)?$/.test(text);
  if (isMac(text)) return false;
  return OTHER_TYPES.test(type) || (typeBySpelling.has(type.toLowerCase()) && /\/|^[A-Z]|^eth/.test(text));
}

/** Whether a port id could be a name. Junos sends an index from 500 up, and many hosts send a MAC address. */
export function couldBePort(text: string): boolean {
  if (isMac(text)) return false;
  return /^\d+$/.test(text) ? Number(text) < 500 : isPlainlyPort(text) || NAMED.test(text) || /^en\w{2,12}$/.test(text);
}

export const isManagementPort = (key: string): boolean =>
  /^(?:mgmt|management|meth|oobm|(?:me|em|fxp|vme)\d)/.test(key);

export const isLagPort = (key: string): boolean =>
  /^(?:port-channel|bundle-ether|eth-trunk|ae|lag|trk|bond)\d/.test(key);

export const isVirtualPort = (key: string): boolean => /^(?:vlan|vlanif|tunnel|loopback|irb|bdi|bvi|br)\d/.test(key);
