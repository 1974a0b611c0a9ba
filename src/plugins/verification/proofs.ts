import type { Guild, GuildMember } from 'discord.js';
import { database, fetchMember, type Transaction } from 'porterbot';
import { proofTime } from './clock';
import { rulesFor } from './domains';
import { endOf } from './lifetime';
import { findSharedProof } from './records/shared-proof';
import { Alumni, Proofs, SignIns, Waiting, write, type Proof, type MemberKey } from './records/tables';
import { allRolesOf, applyRoleChange, queueRoleChange, rolesFor, type RoleChange, type RoleResult } from './roles';
import { settings } from './settings';

export const memberKeyOf = ({ guild, id }: GuildMember): MemberKey => ({ guildId: guild.id, userId: id });

export function lacksGuestRole(member: GuildMember): boolean {
  const { guestRoleId } = settings.get(member.guild.id);
  return guestRoleId !== null && !member.roles.cache.has(guestRoleId);
}

/** The name of the guest role, if the member needs it and lacks it. */
export function missingGuestRole(member: GuildMember): string | undefined {
  if (!lacksGuestRole(member)) return undefined;
  return member.guild.roles.cache.get(settings.get(member.guild.id).guestRoleId ?? '')?.name ?? 'guest';
}

type ProofDetails = Pick<Proof, 'method' | 'addressHash' | 'domain' | 'provedAt'> &
  Partial<Pick<Proof, 'grantedBy' | 'reason' | 'subjectHash' | 'claims'>>;

/** Stores a proof in place of the member's earlier one, or of their alumni role. It ends their sign-on link. */
export async function storeProof(tx: Transaction, memberKey: MemberKey, evidence: ProofDetails): Promise<RoleChange> {
  const earlier = await tx.table(Proofs).findOneBy(memberKey);
  const alumnus = await tx.table(Alumni).findOneBy(memberKey);
  const roleIds = rolesFor({ ...memberKey, ...evidence });
  for (const table of [Proofs, Alumni, SignIns]) await tx.table<MemberKey>(table).delete(memberKey);
  await tx.insertAll(Proofs, [{ ...memberKey, ...evidence, roleIds, reminded: false }]);
  return queueRoleChange(tx, memberKey, [...(earlier?.roleIds ?? []), ...(alumnus ? [alumnus.roleId] : [])]);
}

/**
 * Whether a proof earns the verified role. One that was made for another role does so only if it could be made today.
 * Otherwise a controller could verify themselves for a low role, and wait for an admin to set a higher one.
 */
export async function earnsRole(guild: Guild, { roleIds, domain, grantedBy }: Proof): Promise<boolean> {
  const { roleId, domains } = settings.get(guild.id);
  if (!roleId || roleIds.includes(roleId) || rulesFor(domain ?? '', domains).length > 0) return true;
  const granter = grantedBy && (await fetchMember(guild, grantedBy));
  if (!granter || !guild.roles.cache.has(roleId)) return false;
  return granter.id === guild.ownerId || granter.roles.highest.comparePositionTo(roleId) > 0;
}

/**
 * Gives a member the roles of the proof that they have here, or of one that this server accepts from another. Returns
 * nothing if there is none, and then gives an alumnus that role. With `mayWait`, a shared proof that lacks only the guest role is taken up once that comes.
 */
export async function restoreRoles(member: GuildMember, mayWait = false): Promise<[Proof, RoleResult] | undefined> {
  const memberKey = memberKeyOf(member);
  const stored = await database.read(Proofs).findOneBy(memberKey);
  const isOutdated = stored !== null && !(await earnsRole(member.guild, stored));
  const found = await write(async (tx): Promise<[Proof | null, RoleChange] | undefined> => {
    await tx.table(Waiting).delete(memberKey);
    const own = await tx.table(Proofs).findOneBy(memberKey);
    if (own && !isOutdated && endOf(own.provedAt, settings.get(memberKey.guildId)) > proofTime()) {
      await tx.table(Proofs).update(memberKey, { roleIds: allRolesOf(own) });
      return [own, await queueRoleChange(tx, memberKey)];
    }
    const shared = await findSharedProof(tx, memberKey);
    if (shared && !lacksGuestRole(member)) {
      const { addressHash, subjectHash, domain, provedAt } = shared;
      return [
        shared,
        await storeProof(tx, memberKey, { method: 'shared', addressHash, subjectHash, domain, provedAt }),
      ];
    }
    if (shared && mayWait) await tx.insertAll(Waiting, [memberKey]);
    return (await tx.table(Alumni).existsBy(memberKey)) ? [null, await queueRoleChange(tx, memberKey)] : undefined;
  });
  if (!found) return undefined;
  const [proof, result] = [found[0], await applyRoleChange(found[1])];
  return proof ? [proof, result] : undefined;
}

/** Whether the user is verified or an alumnus: in one server, or without `guildId` in any. */
export const hasRolesToRestore = async (where: { userId: string; guildId?: string }): Promise<boolean> =>
  (await database.read(Proofs).existsBy(where)) || database.read(Alumni).existsBy(where);

/** For a member whose roles wait: gives them once screening is passed, and for a shared proof the guest role is held. */
export async function grantWaitingRoles(member: GuildMember): Promise<void> {
  if (member.pending) return;
  if (!lacksGuestRole(member) || (await hasRolesToRestore(memberKeyOf(member)))) await restoreRoles(member, true);
}
