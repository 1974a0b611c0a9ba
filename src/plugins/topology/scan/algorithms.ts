import type { Algorithms, ServerHostKeyAlgorithm } from 'ssh2';
import { allowCiscoGroupExchange } from './cisco-group-exchange';

allowCiscoGroupExchange();

const HOST_KEYS: ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];

/** It is offered after the fixed groups, because checking the group that a server picks can take seconds. */
const GROUP_EXCHANGE = 'diffie-hellman-group-exchange-sha256';
const OLD_KEY_EXCHANGES = [
  'diffie-hellman-group14-sha1',
  'diffie-hellman-group-exchange-sha1',
  'diffie-hellman-group1-sha1',
];

/** What to offer a server. One that has gained a newer kind of host key is asked for a kind that is on record. */
export function algorithmsFor(isLegacy: boolean, recordedKeyTypes: string[]): Algorithms {
  const isRecorded = (algorithm: string): number =>
    Number(recordedKeyTypes.includes(algorithm.replace(/^rsa-.*/, 'ssh-rsa')));
  // The library's types demand all three operations on a list, though it takes any of them.
  return {
    serverHostKey: HOST_KEYS.concat(isLegacy ? ['ssh-dss'] : []).sort((a, b) => isRecorded(b) - isRecorded(a)),
    kex: { remove: [GROUP_EXCHANGE], append: [GROUP_EXCHANGE, ...(isLegacy ? OLD_KEY_EXCHANGES : [])] },
    ...(isLegacy && {
      cipher: { append: [/^(?:aes\d+|3des)-cbc$/] },
      hmac: { append: [/^hmac-(?:sha1-96|md5|md5-96)$/] },
    }),
  } as unknown as Algorithms;
}
