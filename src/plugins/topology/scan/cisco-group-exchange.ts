/** The part of ssh2's private constants that says which servers get which workarounds. */
interface Constants {
  COMPAT?: { BAD_DHGEX?: number };
  COMPAT_CHECKS?: [software: string | RegExp, flags: number][];
}

/**
 * ssh2 never offers a group exchange to a server that calls itself `Cisco-1.25`, as every IOS does, and has no option
 * for that. So a switch that has no other key exchange cannot be reached. This takes the rule out of ssh2's table. Its
 * rule for `Cisco-1.*`, which asks for no group that is too large for IOS, stays.
 */
export function allowCiscoGroupExchange(): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the file has no types
  const { COMPAT, COMPAT_CHECKS = [] } = require('ssh2/lib/protocol/constants.js') as Constants;
  for (const check of COMPAT_CHECKS) check[1] &= ~(COMPAT?.BAD_DHGEX ?? 0);
}
