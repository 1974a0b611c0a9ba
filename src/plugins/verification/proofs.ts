import { RESTJSONErrorCodes as Code, type Guild, type GuildMember } from 'discord.js';
import { database, fetchMember, fetchServer, isDiscordError, type Transaction } from 'porterbot';
import { proofTime } from './clock';
import { rulesFor } from './domains';
import { endOf } from './lifetime';
import { mailJob } from './mail/job';
import { barAddressOf } from './records/lists';
import { findSharedProof } from './records/shared-proof';
import { Attempts, Focus, Proofs, Waiting, write, type Proof, type Seat } from './records/tables';
import { allRolesOf, carryOut, planRoles, rolesFor, rolesJob, type RoleChange, type RoleResult } from './roles';
import { settings } from './settings';

export const seatOf = ({ guild, id }: GuildMember): Seat => ({ guildId: guild.id, userId: id });

export function lacksGuestRole(member: GuildMember): boolean {
  const { guestRoleId } = settings.get(member.guild.id);
  return guestRoleId !== null && !member.roles.cache.has(guestRoleId);
}

type Evidence = Pick<Proof, 'method' | 'addressHash' | 'domain' | 'provedAt'> &
  Partial<Pick<Proof, 'grantedBy' | 'reason'>>;

/** Stores a proof in place of the member's earlier one. */
export async function storeProof(tx: Transaction, seat: Seat, evidence: Evidence): Promise<RoleChange> {
  const earlier = await tx.table(Proofs).findOneBy(seat);
  const roleIds = rolesFor({ ...seat, ...evidence });
  await tx.table(Proofs).delete(seat);
  await tx.insertAll(Proofs, [{ ...seat, ...evidence, roleIds, reminded: false }]);
  return planRoles(tx, seat, earlier?.roleIds);
}

/**
 * Whether a proof earns the verified role. One that was made for another role does so only if it could be made today.
 * Otherwise a controller could verify themselves for a low role, and wait for an admin to set a higher one.
 */
async function earnsRole(guild: Guild, { roleIds, domain, grantedBy }: Proof): Promise<boolean> {
  const { roleId, domains } = settings.get(guild.id);
  if (!roleId || roleIds.includes(roleId) || rulesFor(domain ?? '', domains).length > 0) return true;
  const granter = grantedBy && (await fetchMember(guild, grantedBy));
  if (!granter || !guild.roles.cache.has(roleId)) return false;
  return granter.id === guild.ownerId || granter.roles.highest.comparePositionTo(roleId) > 0;
}

/**
 * Gives a member the roles of the proof that they have here, or of one that this server accepts from another. Returns
 * nothing if there is none. With `mayWait`, a shared proof that lacks only the guest role is taken up once that comes.
 */
export async function admit(member: GuildMember, mayWait = false): Promise<[Proof, RoleResult] | undefined> {
  const seat = seatOf(member);
  const stored = await database.read(Proofs).findOneBy(seat);
  const isOutdated = stored !== null && !(await earnsRole(member.guild, stored));
  const found = await write(async (tx): Promise<[Proof, RoleChange] | undefined> => {
    await tx.table(Waiting).delete(seat);
    const own = await tx.table(Proofs).findOneBy(seat);
    if (own && !isOutdated && endOf(own.provedAt, settings.get(seat.guildId).lifetime) > proofTime()) {
      await tx.table(Proofs).update(seat, { roleIds: allRolesOf(own) });
      return [own, await planRoles(tx, seat)];
    }
    const shared = await findSharedProof(tx, seat);
    if (!shared) return undefined;
    if (lacksGuestRole(member)) return mayWait ? void (await tx.insertAll(Waiting, [seat])) : undefined;
    const { addressHash, domain, provedAt } = shared;
    return [shared, await storeProof(tx, seat, { method: 'shared', addressHash, domain, provedAt })];
  });
  return found && [found[0], await carryOut(found[1])];
}

/** For a member whose roles wait: gives them once screening is passed, and for a shared proof the guest role is held. */
export async function admitIfReady(member: GuildMember): Promise<void> {
  if (member.pending) return;
  if (!lacksGuestRole(member) || (await database.read(Proofs).existsBy(seatOf(member)))) await admit(member, true);
}

/** For a ban that came while the bot was down. Without Ban Members, only those that it heard of are known. */
async function isBanned({ guildId, userId }: Seat): Promise<boolean> {
  const guild = await fetchServer(guildId);
  if (!guild || guild.members.me?.permissions.has('BanMembers') === false) return false;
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
  seat: Seat,
  mayEnd: (proof: Proof, tx: Transaction) => Promise<boolean> | boolean = () => true,
): Promise<RoleResult | undefined> {
  if (!(await database.read(Proofs).existsBy(seat))) return undefined;
  const banned = await isBanned(seat);
  const change = await write(async (tx) => {
    const proof = await tx.table(Proofs).findOneBy(seat);
    if (!proof || !(await mayEnd(proof, tx))) return undefined;
    if (banned) await barAddressOf(tx, seat);
    await tx.table(Proofs).delete(seat);
    return planRoles(tx, seat, allRolesOf(proof));
  });
  return change && carryOut(change);
}

/** Erases all of a member's records in one server. Returns what became of their roles, if they had a proof. */
export async function eraseSeat(seat: Seat): Promise<RoleResult | undefined> {
  await write(async (tx) => {
    for (const table of [Attempts, Waiting]) await tx.table<Seat>(table).delete(seat);
    for (const job of [mailJob, rolesJob]) await job.cancel(tx, { guildId: seat.guildId, key: seat.userId });
  });
  const result = await endProof(seat);
  // Last, so that after a failure the same DM can be sent again.
  await write((tx) => tx.table(Focus).delete(seat));
  return result;
}
