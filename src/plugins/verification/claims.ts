import type { Claims } from './sign-on/identity';

/** A value of a claim, such as `staff` in `groups`. */
export interface ClaimValue {
  /** A claim's name, or a path into one, such as `realm_access.roles`. */
  readonly claim: string;
  readonly value: string;
}

/** How a proof notes that its holder had the value. A claim's name holds no `=`. */
export const claimKey = ({ claim, value }: ClaimValue): string => `${claim}=${value}`;

/** A name may itself hold dots, as a URL does, so at each level the whole rest is tried first. */
export function readClaim(claims: unknown, path: string): unknown {
  if (typeof claims !== 'object' || claims === null) return undefined;
  if (Object.hasOwn(claims, path)) return (claims as Claims)[path];
  const outer = Object.keys(claims).find((name) => path.startsWith(`${name}.`));
  return outer === undefined ? undefined : readClaim((claims as Claims)[outer], path.slice(outer.length + 1));
}

/** The keys of the wanted values that the claims hold, exactly as they are spelt. */
export function matchClaims(claims: Claims, wanted: readonly ClaimValue[]): string[] {
  const holds = ({ claim, value }: ClaimValue): boolean =>
    [readClaim(claims, claim)]
      .flat()
      .some((held) => ['string', 'number', 'boolean'].includes(typeof held) && String(held) === value);
  return wanted.filter(holds).map(claimKey);
}

/** Whether a wanted claim was too long for the token, as Entra's `groups` is for someone in over 200. */
export const isClaimWithheld = (claims: Claims, wanted: readonly ClaimValue[]): boolean =>
  wanted.some(
    ({ claim }) =>
      readClaim(claims, claim) === undefined &&
      (readClaim(claims._claim_names, claim) !== undefined || (claim === 'groups' && Boolean(claims.hasgroups))),
  );
