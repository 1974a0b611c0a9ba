import { defineCommand } from 'porterbot';
import { warn } from '../cases/sanctions';
import { reason } from './_sanction';
import { actOnEach, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Warn a member',
  details: `${SEVERAL} \`warnrule\` makes warnings lapse, or lead to a mute. \`case pardon\` takes one back.`,
  needs: ['ModerateMembers'],
  options: { ...targets('Who to warn'), reason: reason() },
  examples: ['@Sam Spoilers'],
  run: (values, context) =>
    actOnEach(context, values, (user) => warn({ by: context.member, user, reason: values.reason })),
});
