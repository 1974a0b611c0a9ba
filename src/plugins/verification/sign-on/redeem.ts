import type { GuildMember } from 'discord.js';
import { notifyAdmins, UserError } from 'porterbot';
import { isClaimWithheld, matchClaims } from '../claims';
import { MOVED_HERE } from '../dialog';
import { rulesFor } from '../domains';
import { UNUSABLE } from '../flow';
import { memberKeyOf } from '../proofs';
import { applyProof, barBannedHolders, proveAddress } from '../prove';
import { recognizeImported } from '../records/imported';
import { hashLink } from '../records/sign-ins';
import { hashAddress, hashSubject, SignIns, write } from '../records/tables';
import type { RoleResult } from '../roles';
import { settings } from '../settings';
import { readIdentity, type Claims } from './identity';
import type { Provider } from './providers';
import { explainDistrust } from './refusals';

const TAKEN =
  'That address already belongs to another Discord account in this server. If that one is yours, run /delete with it and try again, or ask an admin.';

export interface SignedIn {
  roles: RoleResult;
  /** Sentences for the member. */
  notes: string[];
}

async function reportWithheldClaim(guildId: string, { name, prefix }: Provider): Promise<string> {
  const advice = 'In Entra, have the token list only the groups that are assigned to the app, or use app roles.';
  const problem = `A member is in too many groups for ${name} to list them, and so got no role for any.`;
  await notifyAdmins(guildId, `sign-on:${prefix}:overage`, `${problem} ${advice}`);
  return `${name} did not list your groups, since you are in too many, so you have no role for them. The admins have been told.`;
}

/** Turns a provider's checked claims into a proof and its roles, and ends the sign-in that `token` belongs to. */
export async function redeemClaims(
  member: GuildMember,
  provider: Provider,
  claims: Claims,
  token: string,
): Promise<SignedIn> {
  const memberKey = memberKeyOf(member);
  const { guildId } = memberKey;
  const setup = settings.get(guildId);
  const identity = readIdentity(claims, provider);
  if (typeof identity === 'string') throw new UserError(explainDistrust(identity, provider, guildId));
  const { address, subject } = identity;
  if (rulesFor(address.domain, setup.domains).length === 0) {
    throw new UserError(explainDistrust('other-domain', provider, guildId));
  }

  const hashes = { addressHash: hashAddress(address), subjectHash: hashSubject(subject) };
  await write((tx) => recognizeImported(tx, guildId, address));
  await barBannedHolders(memberKey, hashes);
  const outcome = await write(async (tx) => {
    // The member may have erased their records, or asked for a new link, while the provider was answering.
    if (!(await tx.table(SignIns).existsBy({ linkHash: hashLink(token) }))) return 'withdrawn';
    const details = { ...hashes, domain: address.domain, claims: matchClaims(claims, setup.claims) };
    return proveAddress(tx, memberKey, { ...details, method: 'sign-on' });
  });
  if (typeof outcome === 'string') {
    const withdrawn = 'This sign-in was ended from Discord. Start again there.';
    throw new UserError({ withdrawn, taken: TAKEN, barred: UNUSABLE }[outcome]);
  }
  const notes = outcome.moved.length > 0 ? [MOVED_HERE] : [];
  if (isClaimWithheld(claims, setup.claims)) notes.push(await reportWithheldClaim(guildId, provider));
  return { roles: await applyProof(outcome), notes };
}
