import type { Guild } from 'discord.js';
import { database, defineJob, fetchServer, isPluginOn, isStopping } from 'porterbot';
import { grantWaitingRoles } from './proofs';
import { Waiting, write } from './records/tables';
import { fetchUncachedMember } from './roles';

export const catchUpJob = defineJob({
  name: 'verification.catch-up',
  description: 'Give the roles that waited for screening or for the guest role',
  async run(_, { guildId }) {
    const guild = guildId && isPluginOn(guildId, 'verification') && (await fetchServer(guildId));
    if (!guild) return;
    for (const memberKey of await database.read(Waiting).findBy({ guildId })) {
      if (isStopping()) return;
      const member = await fetchUncachedMember(guild, memberKey.userId);
      // A member who has left is checked again when they rejoin.
      await (member ? grantWaitingRoles(member) : write((tx) => tx.table(Waiting).delete(memberKey)));
    }
  },
});

/** Deals with members who passed screening or got the guest role while the bot was down or out of the server. */
export async function catchUp({ id: guildId }: Pick<Guild, 'id'>): Promise<void> {
  if (await database.read(Waiting).existsBy({ guildId })) await catchUpJob.enqueueAlone(null, { guildId, key: 'all' });
}
