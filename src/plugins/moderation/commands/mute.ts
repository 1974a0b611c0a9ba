import { assertOutranks, defineCommand, duration, SECOND, UserError } from 'porterbot';
import { ADMINISTRATORS } from '../cases/auto-mute';
import { enforce } from '../cases/enforce';
import { LONGEST_MUTE } from '../cases/measures';
import { reason } from './_sanction';
import { actOnEach, requireMember, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: "Mute a member with Discord's timeout",
  details: SEVERAL,
  fallbackAliases: ['timeout'],
  needs: ['ModerateMembers'],
  botNeeds: ['ModerateMembers'],
  options: {
    ...targets('Who to mute'),
    duration: duration({ description: 'Such as 1h30m, up to 28 days', min: SECOND, max: LONGEST_MUTE }),
    reason: reason(),
  },
  examples: ['@Sam 1h30m Cool off'],
  run: ({ duration, ...values }, context) =>
    actOnEach(context, values, async (user) => {
      const [by, member] = [context.member, await requireMember(context.guild, user)];
      assertOutranks(by, member, 'mute');
      if (member.permissions.has('Administrator')) throw new UserError(`${ADMINISTRATORS} Take that permission first.`);
      return enforce({ action: 'mute', by, user, isMember: true, duration, reason: values.reason });
    }),
});
