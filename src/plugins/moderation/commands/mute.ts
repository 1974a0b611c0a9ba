import { defineCommand, duration, SECOND } from 'porterbot';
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
    duration: duration({ description: 'Such as 1h30m, up to 28 days', min: SECOND, max: LONGEST_MUTE }),
    reason: reason(),
  },
  examples: ['@Sam 1h30m Cool off'],
  runMenu: (user, context) => openForm(context, muteForm, user),
  run({ duration, ...values }, context) {
    return actOnEach(context, values, (user, evidence) =>
      mute({ by: context.member, user, duration, reason: values.reason, evidence }),
    );
  },
});
