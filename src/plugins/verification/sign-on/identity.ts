import { readAddress, type Address } from '../address';
import { rulesFor } from '../domains';
import { tenantOf, type Provider } from './providers';

/** What a provider says about an account. */
export type Claims = Readonly<Record<string, unknown>>;

/** A person whose address a provider vouches for. */
export interface Identity {
  address: Address;
  /** Never changes for the account, and is the same for no other, at any issuer. */
  subject: string;
}

export type Distrust = 'other-tenant' | 'guest' | 'private-account' | 'other-domain' | 'no-address' | 'unverified';

/** Some providers send a flag as text or as a number. */
const isTrue = (flag: unknown): boolean => [true, 'true', 'True', 1, '1'].includes(flag as string);
const isDenied = (flag: unknown): boolean => flag !== undefined && !isTrue(flag);
const lowerCased = (claim: unknown): string => (typeof claim === 'string' ? claim.toLowerCase() : '');

type Rule = (claims: Claims, provider: Provider) => Distrust | undefined;

const RULES: Record<Provider['kind'], Rule> = {
  // Entra sends no `email_verified`, and any tenant's admin can give a user any `email`. So it counts only from the one
  // tenant, and for its guests, whose address comes from elsewhere, only where `xms_edov` vouches for it.
  entra({ tid, idp, acct, xms_edov: isDomainVerified }, { issuer }) {
    const tenant = tenantOf(issuer);
    if (!tenant || lowerCased(tid) !== tenant) return 'other-tenant';
    const isGuest = isTrue(acct) || (idp !== undefined && !lowerCased(idp).includes(`/${tenant}/`));
    if (isGuest && !isTrue(isDomainVerified)) return 'guest';
    return isDenied(isDomainVerified) ? 'unverified' : undefined;
  },
  // A private Google account can have any address, and keeps it "verified" after the mailbox is gone. Only `hd` shows
  // that the domain's owner runs the account.
  google({ hd, email_verified: isVerified }, { domains }) {
    if (!hd) return 'private-account';
    if (rulesFor(lowerCased(hd), domains).length === 0) return 'other-domain';
    return isTrue(isVerified) ? undefined : 'unverified';
  },
  standard: ({ email, email_verified: isVerified }) => (email && !isTrue(isVerified) ? 'unverified' : undefined),
};

/** Reads checked claims by the provider's own rules. A login name, such as `preferred_username`, proves no address. */
export function readIdentity(claims: Claims, provider: Provider): Identity | Distrust {
  const distrust = RULES[provider.kind](claims, provider);
  if (distrust) return distrust;
  const { email, email_verified: isVerified, iss, sub, oid } = claims;
  const address = typeof email === 'string' && email.includes('@') && readAddress(email, provider.domains);
  if (!address || typeof address === 'string') return 'no-address';
  if (isDenied(isVerified)) return 'unverified';
  if (rulesFor(address.domain, provider.domains).length === 0) return 'other-domain';
  // Entra's `sub` changes when the bot is registered anew, and its `oid` does not.
  return { address, subject: JSON.stringify([iss, (provider.kind === 'entra' && oid) || sub]) };
}
