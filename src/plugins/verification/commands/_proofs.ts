import { defineCommand, member, quote, text, timestamp, user } from 'porterbot';
import { countsOf } from '../admin';
import { answerGrant, answerLookUp, answerRevoke, describeMember, MAX_REASON_LENGTH } from '../admin-answers';
import { describeSetup, requireSetup } from '../settings';
import { providersFor } from '../sign-on/link';
import { address } from './_addresses';

async function describeServer(guildId: string): Promise<string> {
  const setup = requireSetup(guildId);
  const counts = await countsOf(guildId);
  const providers = providersFor(guildId).map(({ name }) => quote(name));
  return [
    ...describeSetup(setup),
    `Sign-on: ${providers.join(', ') || 'no provider for these domains'}`,
    `Verified: ${counts.verified} (${counts.byHand} by hand, ${counts.shared} from other servers, ${counts.bySignOn} by signing in)`,
    ...(setup.alumniRoleId || counts.alumni > 0 ? [`Alumni: ${counts.alumni}`] : []),
    `Codes waiting to be entered: ${counts.openCodes}`,
    `Addresses allowed: ${counts.allowed || 'any at these domains'}`,
    `Addresses barred: ${counts.barred} by list, ${counts.banned} by a ban`,
    `Mails waiting to go: ${counts.queuedMails}`,
    `Mail failures in 30 days: ${counts.failures}`,
    ...counts.latestFailures.map(({ reason, failedAt }) => `- ${timestamp(failedAt)}: ${reason.replace('\n', ' ')}`),
  ].join('\n');
}

export const status = defineCommand({
  description: "Show the set-up, counts and mail failures, or one member's proof",
  options: { member: user({ description: 'The member', optional: true }) },
  async run({ member: asked }, context) {
    const { guildId } = context;
    await context.reply(await (asked ? describeMember({ guildId, userId: asked.id }) : describeServer(guildId)));
  },
});

export const lookup = defineCommand({
  description: 'Find the account that holds an address',
  sensitive: true,
  options: { address },
  async run(values, context) {
    await context.reply(await answerLookUp(context.guildId, values.address));
  },
});

export const grant = defineCommand({
  description: 'Verify a member by hand',
  options: {
    member: member({ description: 'The member' }),
    reason: text({ description: 'Why, for the record', max: MAX_REASON_LENGTH }),
  },
  examples: ['@Sam Showed a student card'],
  async run({ member: target, reason }, context) {
    await context.reply(await answerGrant(context.member, target, reason));
  },
});

export const revoke = defineCommand({
  description: "Undo a member's proof, and take its roles",
  details: 'They can verify again. To keep them out, ban them or bar the address.',
  options: { member: user({ description: 'The member, or the id of one who has left' }) },
  async run({ member: { id: userId } }, context) {
    await context.reply(await answerRevoke(context.member, userId));
  },
});
