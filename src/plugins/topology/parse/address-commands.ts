import { commandWords } from './text';

/**
 * Which of the two address tables a command prints, on any platform and however it is abbreviated.
 * They are large and change all the time, so only `locate` reads them.
 */
export function addressTableOf(command: string): 'macs' | 'arp' | undefined {
  const words = commandWords(command).join(' ');
  if (/\barp\b/.test(words)) return 'arp';
  return /\bmac\b|\beth\w* sw\w* t/.test(words) ? 'macs' : undefined;
}

/** Whether a command prints spanning tree, which only `path`, `ports` and the map need. */
export const isTreeCommand = (command: string): boolean => /^\w+[ _-](?:span|stp)/i.test(command);

/** A command without the words that narrow a table to some of its rows, as in `show ip arp vrf staff`. */
export const withoutSelection = (command: string): string =>
  command.replace(/[ _](?:(?:dynamic|static)|(?:vlan|vrf|vpn-instance|instance)[ _].+|(?<=location.).*)$/i, '');

/** The VRF that an ARP command asks for, if it names one. */
export const vrfIn = (command: string): string | undefined =>
  /[ _](?:vrf|vpn-instance)[ _](?!all$|default$)(.+)$/i.exec(command)?.[1];
