import { defineCommand, user } from 'porterbot';
import { unmute } from '../cases/undo';
import { confirm, reason } from './_sanction';

export default defineCommand({
  description: "End a member's timeout",
  fallbackAliases: ['untimeout'],
  needs: ['ModerateMembers'],
  botNeeds: ['ModerateMembers'],
  options: { member: user({ description: 'Who to unmute' }), reason: reason() },
  async run({ member: user, reason }, context) {
    await confirm(context, await unmute({ by: context.member, user, reason }));
  },
});
