import { database, defineListener } from 'porterbot';
import { catchUp } from '../catch-up';
import { restoreRoles, grantWaitingRoles, hasRolesToRestore, memberKeyOf } from '../proofs';
import { barAddressOf, liftBarOf } from '../records/lists';
import { Waiting, write } from '../records/tables';
import { settings } from '../settings';

export const joined = defineListener('memberJoin', async (member) => {
  if (!settings.get(member.guild.id).roleId) return;
  // Most who join have no proof anywhere, and a raid must not queue up writes.
  if (await hasRolesToRestore({ userId: member.id })) await restoreRoles(member, true);
});

export const changed = defineListener('guildMemberUpdate', async (_, member) => {
  const { roleId } = settings.get(member.guild.id);
  if (!roleId || member.pending || member.roles.cache.has(roleId)) return;
  if (await database.read(Waiting).existsBy(memberKeyOf(member))) await grantWaitingRoles(member);
});

export const reconnected = defineListener('guildAvailable', (guild) => guild.client.isReady() && catchUp(guild));

export const addedAgain = defineListener('guildCreate', catchUp);

export const banned = defineListener('guildBanAdd', ({ guild, user }) =>
  write((tx) => barAddressOf(tx, { guildId: guild.id, userId: user.id })),
);

export const unbanned = defineListener('guildBanRemove', ({ guild, user }) =>
  write((tx) => liftBarOf(tx, { guildId: guild.id, userId: user.id })),
);
