import { createHash } from 'node:crypto';
import type { GuildMember, Role } from 'discord.js';
import { allMembers, database } from 'porterbot';
import { catchUpJob } from './catch-up';
import { proofTime } from './clock';
import { Alumni, Proofs, Waiting, write, type Proof } from './records/tables';

/** What `verification adopt` would do for the holders of a role. */
export interface Adoption {
  /** The verified role. */
  roleId: string;
  /** The holders who have no proof. */
  adopted: GuildMember[];
  /** Those of them who lack the verified role. */
  withoutRole: GuildMember[];
  verified: number;
  alumni: number;
  bots: number;
}

/** A proof that was imported before there was a verified role earns none. */
const usersWithRoles = (proofs: readonly Proof[]): Set<string> =>
  new Set(
    proofs.filter(({ method, roleIds }) => method !== 'imported' || roleIds.length > 0).map(({ userId }) => userId),
  );

export async function planAdoption(role: Role, roleId: string): Promise<Adoption> {
  const proved = usersWithRoles(await database.read(Proofs).findBy({ guildId: role.guild.id }));
  const alumni = new Set((await database.read(Alumni).findBy({ guildId: role.guild.id })).map(({ userId }) => userId));
  const plan: Adoption = { roleId, adopted: [], withoutRole: [], verified: 0, alumni: 0, bots: 0 };
  for await (const member of allMembers(role.guild)) {
    if (!member.roles.cache.has(role.id)) continue;
    if (member.user.bot) plan.bots++;
    else if (proved.has(member.id)) plan.verified++;
    else if (alumni.has(member.id)) plan.alumni++;
    else plan.adopted.push(member);
  }
  plan.withoutRole = plan.adopted.filter(({ roles }) => !roles.cache.has(roleId));
  return plan;
}

/** Differs for plans that verify other members, or for another role. */
export const fingerprintOf = ({ roleId, adopted }: Adoption): string =>
  createHash('sha256')
    .update([roleId, ...adopted.map(({ id }) => id)].join())
    .digest('hex')
    .slice(0, 16);

/** Stores all of the plan's proofs at once. One job then gives the verified role to those who lack it. */
export function adopt({ roleId, adopted, withoutRole }: Adoption, role: Role, grantedBy: string): Promise<void> {
  const guildId = role.guild.id;
  const details = { provedAt: proofTime(), reminded: false, roleIds: [roleId] };
  const byHand = { method: 'hand' as const, grantedBy, reason: `Held the role ${role.name}` };
  return write(async (tx) => {
    const stored = await tx.table(Proofs).findBy({ guildId });
    const [known, proved] = [new Set(stored.map(({ userId }) => userId)), usersWithRoles(stored)];
    const fresh = adopted.filter(({ id }) => !known.has(id));
    await tx.insertAll(
      Proofs,
      fresh.map(({ id }) => ({ guildId, userId: id, ...details, ...byHand })),
    );
    for (const { id } of adopted)
      if (known.has(id) && !proved.has(id)) await tx.table(Proofs).update({ guildId, userId: id }, details);

    const waiting = new Set((await tx.table(Waiting).findBy({ guildId })).map(({ userId }) => userId));
    await tx.insertAll(
      Waiting,
      withoutRole.filter(({ id }) => !waiting.has(id)).map(({ id }) => ({ guildId, userId: id })),
    );
    if (withoutRole.length > 0) await catchUpJob.enqueue(tx, null, { guildId, key: 'all' });
  });
}
