import { code, database, defineCommand, member, quote, text, timestamp, user, UserError } from 'porterbot';
import { countsOf, grantProof, lookUpAddress, revokeProof } from '../admin';
import { describeRoleRemoval } from '../dialog';
import { endOf } from '../lifetime';
import { Alumni, Proofs, type MemberKey, type Proof } from '../records/tables';
import { describeSetup, requireSetup, settings } from '../settings';
import { providersFor } from '../sign-on/link';
import { address } from './_addresses';

/** With the id in text, since the mention of someone who has left shows no name. */
const account = (userId: string): string => `<@${userId}> (${userId})`;

function describeProof({ guildId, userId, method, domain, provedAt, grantedBy, reason }: Proof): string {
  const end = endOf(provedAt, settings.get(guildId));
  const how = {
    mail: `by mail at ${code(domain ?? '')}`,
    'sign-on': `by signing in at ${code(domain ?? '')}`,
    shared: `at ${code(domain ?? '')}, in another server`,
    imported: 'by an import of their proof from another bot',
    hand: `by hand${grantedBy ? `, by <@${grantedBy}>` : ''}: ${quote(reason ?? '')}`,
  }[method];
  const until = end < Infinity ? `\nThe proof ends ${timestamp(end, 'D')}.` : '';
  return `${account(userId)} was verified on ${timestamp(provedAt, 'D')} ${how}${until}`;
}

async function describeMember(memberKey: MemberKey): Promise<string> {
  const proof = await database.read(Proofs).findOneBy(memberKey);
  if (proof) return describeProof(proof);
  const alumnus = await database.read(Alumni).findOneBy(memberKey);
  const ended = alumnus ? ` It ran out on ${timestamp(alumnus.since, 'D')}, which earned <@&${alumnus.roleId}>.` : '';
  return `${account(memberKey.userId)} has no proof here.${ended}`;
}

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
    const { proof, lists } = await lookUpAddress(context.guildId, values.address);
    const unproved = lists.includes('held')
      ? 'A member proved it in another bot, as a further address.'
      : 'No account holds that address here.';
    const lines = [proof ? describeProof(proof) : unproved];
    for (const list of lists.filter((name) => name !== 'held')) {
      lines.push(list === 'banned' ? 'A ban bars it.' : `It is on the list of ${list} addresses.`);
    }
    await context.reply(lines.join('\n'));
  },
});

export const grant = defineCommand({
  description: 'Verify a member by hand',
  options: {
    member: member({ description: 'The member' }),
    reason: text({ description: 'Why, for the record', max: 500 }),
  },
  examples: ['@Sam Showed a student card'],
  async run({ member: target, reason }, context) {
    const result = await grantProof(context.member, target, reason);
    if (result.state === 'blocked') throw new UserError(`${result.problem}\nThe proof is saved all the same.`);
    const hasRole = result.state === 'changed' || result.state === 'unchanged';
    await context.reply(`${account(target.id)} ${hasRole ? 'is verified' : 'has a proof, and gets the role later'}.`);
  },
});

export const revoke = defineCommand({
  description: "Undo a member's proof, and take its roles",
  details: 'They can verify again. To keep them out, ban them or bar the address.',
  options: { member: user({ description: 'The member, or the id of one who has left' }) },
  async run({ member: { id: userId } }, context) {
    const result = await revokeProof(context.member, userId);
    if (!result) throw new UserError(`${account(userId)} has no proof here.`);
    await context.reply(`The proof of ${account(userId)} is revoked. ${describeRoleRemoval(result)}`.trim());
  },
});
