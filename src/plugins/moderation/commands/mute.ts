import { code, defineCommand, duration, SECOND, UserError } from 'porterbot';
import { LONGEST_MUTE } from '../cases/discord-actions';
import { mute } from '../cases/sanctions';
import { muteForm, openForm } from '../interaction-handlers/sanction-forms';
import { reason } from './_sanction';
import { actOnEach, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: "Mute a member with Discord's timeout",
  details: SEVERAL,
  fallbackAliases: ['timeout'],
  needs: ['ModerateMembers'],
  botNeeds: ['ModerateMembers'],
  readsAttachments: true,
  contextMenu: { user: 'Mute' },
  options: {
    ...targets('Who to mute'),
    // Optional only for the context menu, which asks for it in a form.
    duration: duration({ description: 'Such as 1h30m, up to 28 days', optional: true, min: SECOND, max: LONGEST_MUTE }),
    reason: reason(),
  },
  examples: ['@Sam 1h30m Cool off'],
  run({ duration, ...values }, context) {
    const { targetUser, member: by } = context;
    if (targetUser) return openForm(context, muteForm, targetUser);
    if (duration === undefined) {
      throw new UserError(
        `\`duration\` is missing. Say for how long: ${code(`${context.prefix}mute @Sam 1h Cool off`)}.`,
      );
    }
    return actOnEach(context, values, (user, evidence) =>
      mute({ by, user, duration, reason: values.reason, evidence }),
    );
  },
});
