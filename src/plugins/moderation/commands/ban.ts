import { boolean, code, defineCommand, duration, SECOND, UserError } from 'porterbot';
import { ban, LONGEST_BAN, LONGEST_PURGE } from '../cases/sanctions';
import { banForm, openForm } from '../interaction-handlers/sanction-forms';
import { reason } from './_sanction';
import { actOnEach, SEVERAL, targets } from './_targets';

export default defineCommand({
  description: 'Ban someone, for a time or for good',
  details: `An id bans someone who is not in the server. ${SEVERAL} A new ban replaces the end of an earlier one.`,
  fallbackAliases: ['tempban'],
  needs: ['BanMembers'],
  botNeeds: ['BanMembers'],
  readsAttachments: true,
  contextMenu: { user: 'Ban' },
  options: {
    ...targets("A member, or any user's id"),
    duration: duration({
      description: 'Such as 2 days. For good by default',
      optional: true,
      min: SECOND,
      max: LONGEST_BAN,
    }),
    reason: reason(),
    purge: duration({
      description: 'Delete their messages this far back',
      optional: true,
      flag: true,
      max: LONGEST_PURGE,
    }),
    replace: boolean({
      description: 'Give a permanent ban an end',
      flag: true,
      default: false,
    }),
  },
  examples: ['@Sam 2 days Insults', '@Sam @Kim Spam --purge 1h', '@Sam "3 warnings ignored"'],
  runMenu: (user, context) => openForm(context, banForm, user),
  run(values, context) {
    const { duration, reason, purge, replace } = values;
    const { member: by, prefix } = context;
    if (context.calledAs === 'tempban' && duration === undefined)
      throw new UserError(`Say for how long: ${code(`${prefix}tempban @Sam 2 days Insults`)}. \`ban\` bans for good.`);
    return actOnEach(context, values, (user, evidence) =>
      ban({ by, user, duration, reason, purge, replace, evidence }),
    );
  },
});
