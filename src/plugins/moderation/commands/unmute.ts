import type { User } from 'discord.js';
import { assertOutranks, defineCommand, fetchMember, timestamp, user, UserError } from 'porterbot';
import { timeoutLeft } from '../cases/clock-skew';
import { enforce } from '../cases/enforce';
import { standingMuteOf } from '../cases/record';
import { labelOfUser } from '../user-label';
import { confirm, reason } from './_sanction';

async function explainAbsence(guildId: string, user: User): Promise<string> {
  const until = (await standingMuteOf(guildId, user.id))?.until;
  const advice = until
    ? `Their mute ends ${timestamp(until)}. If they rejoin before that, it still holds: run \`unmute\` then.`
    : 'If they rejoin while muted, run `unmute` then.';
  return `${labelOfUser(user)} is not in this server, and Discord lets me change only a member's timeout. ${advice}`;
}

export default defineCommand({
  description: "End a member's timeout",
  fallbackAliases: ['untimeout'],
  needs: ['ModerateMembers'],
  botNeeds: ['ModerateMembers'],
  options: { member: user({ description: 'Who to unmute' }), reason: reason() },
  async run({ member: user, reason }, context) {
    const { guild, member: by } = context;
    const member = await fetchMember(guild, user.id);
    if (!member) throw new UserError(await explainAbsence(guild.id, user));
    assertOutranks(by, member, 'unmute');
    if (timeoutLeft(member) === 0) throw new UserError(`${labelOfUser(user)} is not muted.`);
    if (member.permissions.has('Administrator'))
      throw new UserError("Discord lets nobody change an administrator's timeout, and it has no effect on them.");
    await confirm(context, await enforce({ action: 'unmute', by, user, isMember: true, reason }));
  },
});
