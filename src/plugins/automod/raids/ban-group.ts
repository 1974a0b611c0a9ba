import { needsTwoFactor, refusalOf, UserError, type ServerContext } from 'porterbot';
import { detectorFor, groupOf } from './groups';
import { banRaider } from './sanction';

export interface GroupBan {
  banned: number;
  /** A line for each who was not banned, with the cause. */
  spared: string[];
}

/** Bans a raid's accounts in the moderator's name. Discord's bulk ban is not used, as it takes Manage Server. */
export async function banGroup({ guild, member, channel }: ServerContext, raidId: string): Promise<GroupBan> {
  detectorFor(guild.id).close(raidId);
  const group = await groupOf(guild.id, raidId);
  if (group.length === 0) throw new UserError('I no longer know who joined in that burst. `ban` takes up to 20 ids.');
  const result: GroupBan = { banned: 0, spared: [] };
  for (const raider of group) {
    try {
      await banRaider(raider, member, channel);
      result.banned++;
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal === undefined || needsTwoFactor(error)) throw error;
      result.spared.push(`${raider.userId}: ${refusal}`);
    }
  }
  return result;
}
