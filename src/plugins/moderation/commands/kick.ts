import { assertOutranks, defineCommand } from 'porterbot';
import { enforce } from '../cases/enforce';
import { reason } from './_sanction';
import { actOnEach, requireMember, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Remove a member, who can join again',
  details: SEVERAL,
  needs: ['KickMembers'],
  botNeeds: ['KickMembers'],
  options: { ...targets('Who to kick'), reason: reason() },
  examples: ['@Sam Advertising'],
  run: (values, context) =>
    actOnEach(context, values, async (user) => {
      const by = context.member;
      assertOutranks(by, await requireMember(context.guild, user), 'kick');
      return enforce({ action: 'kick', by, user, isMember: true, reason: values.reason });
    }),
});
