import { isTemporaryRefusal, refusalOf, TWO_FACTOR_REMEDY } from '../discord/errors';
import type { FailurePolicy } from '../jobs/attempt';
import { notifyAdmins } from '../messages/notices';
import { TWO_FACTOR_SUBJECT } from '../messages/two-factor';

/** A job is not retried after a permanent refusal by Discord, and the server's admins are notified. */
export const failurePolicy: FailurePolicy = {
  finalRefusalOf: (error) => (isTemporaryRefusal(error) ? undefined : refusalOf(error)),
  notify(guildId, { name, description }, reason) {
    const text = `A job has failed: ${description}. ${reason}\n\`jobs list\` shows it, and \`jobs retry\` runs it again.`;
    // All jobs that fail for lack of two-factor authentication share one notice.
    return notifyAdmins(guildId, reason === TWO_FACTOR_REMEDY ? TWO_FACTOR_SUBJECT : `job:${name}`, text);
  },
};
