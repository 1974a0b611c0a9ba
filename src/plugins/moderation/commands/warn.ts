import { defineCommand } from 'porterbot';
import { warn } from '../cases/sanctions';
import { warnForm, openForm } from '../interaction-handlers/sanction-forms';
import { reason } from './_sanction';
import { actOnEach, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Warn a member',
  details: `${SEVERAL} \`warnrule\` makes warnings lapse, or lead to a mute. \`case pardon\` takes one back.`,
  needs: ['ModerateMembers'],
  readsAttachments: true,
  contextMenu: { user: 'Warn' },
  options: { ...targets('Who to warn'), reason: reason() },
  examples: ['@Sam Spoilers'],
  runMenu: (user, context) => openForm(context, warnForm, user),
  run(values, context) {
    return actOnEach(context, values, (user, evidence) =>
      warn({ by: context.member, user, reason: values.reason, evidence }),
    );
  },
});
