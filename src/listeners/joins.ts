import { discordNow } from '../lib/discord/clock';
import { RecentJoins } from '../lib/discord/joins';
import { defineListener } from '../lib/plugins/listeners';

const joins = new RecentJoins();

export default defineListener('guildMemberAdd', (member) => {
  const { guild, id: userId, joinedTimestamp } = member;
  const now = discordNow();
  const join = { guildId: guild.id, userId, joinedAt: joinedTimestamp ?? now, botJoinedAt: guild.joinedTimestamp };
  if (joins.add(join, now)) member.client.emit('memberJoin', member);
  // discord.js has counted the member a second time.
  else guild.memberCount--;
});
