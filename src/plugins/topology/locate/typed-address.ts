import { isIPv4, isIPv6 } from 'node:net';
import { clip, UserError } from 'porterbot/logic';
import { isGroupMac, withColons } from '../parse/addresses';

export type Address = { kind: 'mac' | 'ip'; value: string };

/** Twelve hex digits in equal groups, or six groups without their leading zeros, as macOS prints them. */
function macIn(text: string): string | undefined {
  const groups = text.replace(/^0x/i, '').split(/ ?[:.-] ?| /);
  const digits = groups.length === 6 ? groups.map((group) => group && group.padStart(2, '0')) : groups;
  const isEven = [1, 2, 3, 6].includes(digits.length) && digits.every(({ length }) => length * digits.length === 12);
  return isEven && /^[\da-f]{12}$/i.test(digits.join('')) ? withColons(digits.join('')) : undefined;
}

/** The MAC or IPv4 address that someone has typed or pasted, in any spelling. */
export function typedAddress(typed: string): Address {
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}|[`"'“”]/gu, '')
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
  const ip = text.replace(/\/\d{1,3}$/, '');
  if (isIPv4(ip)) return { kind: 'ip', value: ip };
  const mac = macIn(text);
  if (mac && isGroupMac(mac)) throw new UserError(`${mac} is a multicast or broadcast address, which no device has.`);
  if (mac) return { kind: 'mac', value: mac };
  if (isIPv6(ip)) throw new UserError('Scans read no IPv6 neighbours. Give the MAC address, or an IPv4 address.');
  throw new UserError(`"${clip(text, 60)}" is no MAC or IPv4 address. Give one such as 0000.5e00.5301 or 192.0.2.10.`);
}
