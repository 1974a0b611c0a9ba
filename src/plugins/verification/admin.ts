/** What admins do with proofs, for the commands and any other front end. Who may do it is for the caller to decide. */
import type { GuildMember } from 'discord.js';
import { assertOutranksRole, database, DAY, type Row } from 'porterbot';
import { MoreThan } from 'typeorm';
import type { Address } from './address';
import { proofTime } from './clock';
import { endVerification } from './end-proof';
import { memberKeyOf, storeProof } from './proofs';
import { recognizeImported } from './records/imported';
import { Alumni, Attempts, Failures, hashAddress, Listed, Proofs, write } from './records/tables';
import type { ListName, MemberKey, Proof } from './records/tables';
import { allRolesOf, applyRoleChange, type RoleResult } from './roles';
import { baseRoles, requireSetup, settings } from './settings';

export const FAILURE_RETENTION = 30 * DAY;
const FAILURES_SHOWN = 3;

/** Refuses unless the member outranks the roles that any proof leads to, and any further ones that are affected. */
export function assertOutranksRoles({ member }: { member: GuildMember }, furtherIds: readonly string[] = []): void {
  for (const id of [...baseRoles(settings.get(member.guild.id)), ...furtherIds]) {
    const affected = id && member.guild.roles.cache.get(id);
    if (affected) assertOutranksRole(member, affected);
  }
}

/** The roles that a change to the member's proof could give or take. */
async function affectedRoleIds(memberKey: MemberKey): Promise<string[]> {
  const proof = await database.read(Proofs).findOneBy(memberKey);
  const alumnus = await database.read(Alumni).findOneBy(memberKey);
  return [...(proof ? allRolesOf(proof) : []), ...(alumnus ? [alumnus.roleId] : [])];
}

/** Verifies a member by hand, if `by` outranks the roles. */
export async function grantProof(by: GuildMember, target: GuildMember, reason: string): Promise<RoleResult> {
  const memberKey = memberKeyOf(target);
  requireSetup(memberKey.guildId);
  assertOutranksRoles({ member: by }, await affectedRoleIds(memberKey));
  const change = await write(async (tx) => {
    // An address that they proved before stays theirs, so that it does not come free for a second account.
    const {
      addressHash = null,
      domain = null,
      subjectHash,
      claims,
    } = (await tx.table(Proofs).findOneBy(memberKey)) ?? {};
    const kept = { addressHash, domain, subjectHash, claims };
    const record = { reason: reason.replace(/\S{1,64}@\S+\.\S+/g, '[address]'), grantedBy: by.id };
    return storeProof(tx, memberKey, { method: 'hand', provedAt: proofTime(), ...kept, ...record });
  });
  return applyRoleChange(change);
}

/** Ends a proof, or an alumni role, if `by` outranks the roles. Returns nothing if the user has neither. */
export async function revokeProof(by: GuildMember, userId: string): Promise<RoleResult | undefined> {
  const memberKey = { guildId: by.guild.id, userId };
  assertOutranksRoles({ member: by }, await affectedRoleIds(memberKey));
  return endVerification(memberKey);
}

/** The proof that holds an address in the server, and the lists that it is on. */
export async function lookUpAddress(
  guildId: string,
  address: Address,
): Promise<{ proof: Proof | null; lists: ListName[] }> {
  await write((tx) => recognizeImported(tx, guildId, address));
  const where = { guildId, addressHash: hashAddress(address) };
  const lists: ListName[] = [];
  for (const list of ['allowed', 'barred', 'banned', 'held'] as const) {
    if (await database.read(Listed).existsBy({ ...where, list })) lists.push(list);
  }
  return { proof: await database.read(Proofs).findOneBy(where), lists };
}

type Counted = 'verified' | 'bySignOn' | 'byHand' | 'shared' | 'alumni' | 'openCodes' | 'queuedMails' | 'failures';

export type Counts = Record<Counted | 'allowed' | 'barred' | 'banned', number> & {
  latestFailures: Row<typeof Failures>[];
};

export async function countsOf(guildId: string): Promise<Counts> {
  const [proofs, attempts, listed] = [database.read(Proofs), database.read(Attempts), database.read(Listed)];
  const [latestFailures, failures] = await database.read(Failures).findAndCount({
    where: { guildId, failedAt: MoreThan(Date.now() - FAILURE_RETENTION) },
    order: { id: 'DESC' },
    take: FAILURES_SHOWN,
  });
  return {
    verified: await proofs.countBy({ guildId }),
    bySignOn: await proofs.countBy({ guildId, method: 'sign-on' }),
    byHand: await proofs.countBy({ guildId, method: 'hand' }),
    shared: await proofs.countBy({ guildId, method: 'shared' }),
    alumni: await database.read(Alumni).countBy({ guildId }),
    openCodes: await attempts.countBy({ guildId, mail: 'sent', expiresAt: MoreThan(Date.now()) }),
    queuedMails: await attempts.countBy({ guildId, mail: 'queued' }),
    allowed: await listed.countBy({ guildId, list: 'allowed' }),
    barred: await listed.countBy({ guildId, list: 'barred' }),
    banned: await listed.countBy({ guildId, list: 'banned' }),
    failures,
    latestFailures,
  };
}
