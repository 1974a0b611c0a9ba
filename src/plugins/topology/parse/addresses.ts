const PRINTED_MAC =
  /^(?:[\da-f]{4}([.-])[\da-f]{4}\1[\da-f]{4}|[\da-f]{6}-[\da-f]{6}|(?:[\da-f]{2}[:-]){5}[\da-f]{2})$/i;

/** Whether a word is a MAC address as some platform prints it. */
export const isPrintedMac = (word: string): boolean => word.length >= 13 && PRINTED_MAC.test(word);

/** Twelve hex digits, however they are grouped, in lower case with colons. */
export function withColons(mac: string): string {
  const hex = mac.toLowerCase().replace(/[^\da-f]/g, '');
  return [0, 2, 4, 6, 8, 10].map((at) => hex.slice(at, at + 2)).join(':');
}

/** Whether a MAC address is a multicast or the broadcast address, which no device has. */
export const isGroupMac = (mac: string): boolean => parseInt(mac[1]!, 16) % 2 === 1;
