import { isTemporaryRefusal, refusalOf, TWO_FACTOR_REMEDY } from '../discord/errors';
import type { FailurePolicy } from '../jobs/attempt';
import { notifyAdmins } from '../messages/notices';
import { TWO_FACTOR_SUBJECT } from '../messages/two-factor';

/** A job is not tried again after a refusal of Discord's that will not pass, and the server's admins hear of it. */
export const failurePolicy: FailurePolicy = {
  finalRefusalOf: (error) => (isTemporaryRefusal(error) ? undefined : refusalOf(error)),
  notify(guildId, { name, description }, reason) {
    const text = `A job has failed: ${description}. ${reason}\n\`jobs list\` shows it, and \`jobs retry\` runs it again.`;
    // Two-factor authentication is one problem, whichever job meets it.
    return notifyAdmins(guildId, reason === TWO_FACTOR_REMEDY ? TWO_FACTOR_SUBJECT : `job:${name}`, text);
  },
};
