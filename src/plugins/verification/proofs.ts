import { RESTJSONErrorCodes as Code, type Guild, type GuildMember } from 'discord.js';
import { database, fetchMember, fetchServer, isDiscordError, type Transaction } from 'porterbot';
import { proofTime } from './clock';
import { rulesFor } from './domains';
import { endOf } from './lifetime';
import { mailJob } from './mail/job';
import { releaseHeld } from './records/imported';
import { barAddressOf } from './records/lists';
import { findSharedProof } from './records/shared-proof';
import {
  Alumni,
  Attempts,
  DmServers,
  Proofs,
  SignIns,
  Waiting,
  write,
  type Proof,
  type MemberKey,
} from './records/tables';
import {
  allRolesOf,
  applyRoleChange,
  queueRoleChange,
  rolesFor,
  rolesJob,
  type RoleChange,
  type RoleResult,
} from './roles';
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
  return queueRoleChange(tx, memberKey, alumnus ? [alumnus.roleId] : earlier?.roleIds);
}

/** Deletes a proof, and queues the taking of its roles. A banned member's addresses stay barred. */
export async function deleteProof(tx: Transaction, proof: Proof, isHolderBanned = false): Promise<RoleChange> {
  const memberKey = { guildId: proof.guildId, userId: proof.userId };
  if (isHolderBanned) await barAddressOf(tx, memberKey);
  await releaseHeld(tx, memberKey, isHolderBanned);
  await tx.table(Proofs).delete(memberKey);
  return queueRoleChange(tx, memberKey, allRolesOf(proof));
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

/** For a ban that came while the bot was down. Without Ban Members, only those that it heard of are known. */
export async function isBanned({ guildId, userId }: MemberKey): Promise<boolean> {
  const guild = await fetchServer(guildId);
  const me = guild?.members.me;
  // In a server that another process holds, the bot's member is partial, and its permissions are not known.
  if (!guild || (me && !me.partial && !me.permissions.has('BanMembers'))) return false;
  if (await fetchMember(guild, userId)) return false;
  try {
    await guild.bans.fetch({ user: userId, force: true, cache: false });
    return true;
  } catch (error) {
    if (isDiscordError(error, Code.UnknownBan, Code.UnknownUser, Code.MissingPermissions)) return false;
    throw error;
  }
}

/** Ends a proof if `mayEnd` agrees under the lock, and takes its roles. A banned member's address stays barred. */
export async function endProof(
  memberKey: MemberKey,
  mayEnd: (proof: Proof, tx: Transaction, isHolderBanned: boolean) => Promise<boolean> | boolean = () => true,
): Promise<RoleResult | undefined> {
  if (!(await database.read(Proofs).existsBy(memberKey))) return undefined;
  const banned = await isBanned(memberKey);
  const change = await write(async (tx) => {
    const proof = await tx.table(Proofs).findOneBy(memberKey);
    return proof && (await mayEnd(proof, tx, banned)) ? deleteProof(tx, proof, banned) : undefined;
  });
  return change && applyRoleChange(change);
}

/** Forgets that a member is an alumnus, and takes that role. */
export async function endAlumnus(memberKey: MemberKey): Promise<RoleResult | undefined> {
  const change = await write(async (tx) => {
    const alumnus = await tx.table(Alumni).findOneBy(memberKey);
    if (!alumnus) return undefined;
    await tx.table(Alumni).delete(memberKey);
    return queueRoleChange(tx, memberKey, [alumnus.roleId]);
  });
  return change && applyRoleChange(change);
}

/** Erases all of a member's records in one server. Returns what became of their roles, if they had a proof. */
export async function eraseMember(memberKey: MemberKey): Promise<RoleResult | undefined> {
  await write(async (tx) => {
    for (const table of [Attempts, SignIns, Waiting]) await tx.table<MemberKey>(table).delete(memberKey);
    for (const job of [mailJob, rolesJob]) await job.cancel(tx, { guildId: memberKey.guildId, key: memberKey.userId });
  });
  const result = (await endProof(memberKey)) ?? (await endAlumnus(memberKey));
  // The DM's server is erased last, so that after a failure the member can repeat the command in that DM.
  await write((tx) => tx.table(DmServers).delete(memberKey));
  return result;
}
