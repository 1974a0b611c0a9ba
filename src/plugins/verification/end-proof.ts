import { RESTJSONErrorCodes as Code } from 'discord.js';
import { database, fetchMember, fetchServer, isDiscordError, type Transaction } from 'porterbot';
import { mailJob } from './mail/job';
import { releaseHeld } from './records/imported';
import { barAddressOf } from './records/lists';
import { Alumni, Attempts, DmServers, Proofs, SignIns, Waiting, write } from './records/tables';
import type { MemberKey, Proof } from './records/tables';
import { allRolesOf, applyRoleChange, queueRoleChange, rolesJob, type RoleChange, type RoleResult } from './roles';

/** Deletes a proof, and queues the taking of its roles. A banned member's addresses stay barred. */
export async function deleteProof(tx: Transaction, proof: Proof, isHolderBanned = false): Promise<RoleChange> {
  const memberKey = { guildId: proof.guildId, userId: proof.userId };
  if (isHolderBanned) await barAddressOf(tx, memberKey);
  await releaseHeld(tx, memberKey, isHolderBanned);
  await tx.table(Proofs).delete(memberKey);
  return queueRoleChange(tx, memberKey, allRolesOf(proof));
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
async function endAlumnus(memberKey: MemberKey): Promise<RoleResult | undefined> {
  const change = await write(async (tx) => {
    const alumnus = await tx.table(Alumni).findOneBy(memberKey);
    if (!alumnus) return undefined;
    await tx.table(Alumni).delete(memberKey);
    return queueRoleChange(tx, memberKey, [alumnus.roleId]);
  });
  return change && applyRoleChange(change);
}

/** Ends the member's proof and their alumni role. Returns nothing if they have neither. */
export async function endVerification(memberKey: MemberKey): Promise<RoleResult | undefined> {
  const asAlumnus = await endAlumnus(memberKey);
  return (await endProof(memberKey)) ?? asAlumnus;
}

/** Erases all of a member's records in one server. Returns what became of their roles, if they had a proof. */
export async function eraseMember(memberKey: MemberKey): Promise<RoleResult | undefined> {
  await write(async (tx) => {
    for (const table of [Attempts, SignIns, Waiting]) await tx.table<MemberKey>(table).delete(memberKey);
    for (const job of [mailJob, rolesJob]) await job.cancel(tx, { guildId: memberKey.guildId, key: memberKey.userId });
  });
  const result = await endVerification(memberKey);
  // The DM's server is erased last, so that after a failure the member can repeat the command in that DM.
  await write((tx) => tx.table(DmServers).delete(memberKey));
  return result;
}
