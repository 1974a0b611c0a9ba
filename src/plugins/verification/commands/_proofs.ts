import { code, database, defineCommand, member, quote, text, timestamp, user, UserError } from 'porterbot';
import { MoreThan } from 'typeorm';
import { proofTime } from '../clock';
import { describeRoleRemoval } from '../dialog';
import { endOf } from '../lifetime';
import { endProof, memberKeyOf, storeProof } from '../proofs';
import { recognizeImported } from '../records/imported';
import { Attempts, Failures, hashAddress, Listed, Proofs, write, type Proof, type MemberKey } from '../records/tables';
import { allRolesOf, applyRoleChange } from '../roles';
import { describeSetup, requireSetup, settings } from '../settings';
import { FAILURE_RETENTION } from '../expiry';
import { address } from './_addresses';
import { assertMayChangeAccess, assertOutranksRoles } from './_setup';

const FAILURES_SHOWN = 3;

/** With the id in text, since the mention of someone who has left shows no name. */
const account = (userId: string): string => `<@${userId}> (${userId})`;

function describeProof({ guildId, userId, method, domain, provedAt, grantedBy, reason }: Proof): string {
  const end = endOf(provedAt, settings.get(guildId).lifetime);
  const how = {
    mail: `by mail at ${code(domain ?? '')}`,
    shared: `by mail at ${code(domain ?? '')}, in another server`,
    imported: 'by an import of their proof from another bot',
    hand: `by hand${grantedBy ? `, by <@${grantedBy}>` : ''}: ${quote(reason ?? '')}`,
  }[method];
  const until = end < Infinity ? `\nThe proof ends ${timestamp(end, 'D')}.` : '';
  return `${account(userId)} was verified on ${timestamp(provedAt, 'D')} ${how}${until}`;
}

async function describeServer(guildId: string): Promise<string> {
  const [proofs, attempts, listed] = [database.read(Proofs), database.read(Attempts), database.read(Listed)];
  const [failures, failureCount] = await database.read(Failures).findAndCount({
    where: { guildId, failedAt: MoreThan(Date.now() - FAILURE_RETENTION) },
    order: { id: 'DESC' },
    take: FAILURES_SHOWN,
  });
  return [
    ...describeSetup(requireSetup(guildId)),
    `Verified: ${await proofs.countBy({ guildId })} (${await proofs.countBy({ guildId, method: 'hand' })} by hand, ` +
      `${await proofs.countBy({ guildId, method: 'shared' })} from other servers)`,
    `Codes waiting to be entered: ${await attempts.countBy({ guildId, mail: 'sent', expiresAt: MoreThan(Date.now()) })}`,
    `Addresses allowed: ${(await listed.countBy({ guildId, list: 'allowed' })) || 'any at these domains'}`,
    `Addresses barred: ${await listed.countBy({ guildId, list: 'barred' })} by list, ` +
      `${await listed.countBy({ guildId, list: 'banned' })} by a ban`,
    `Mails waiting to go: ${await attempts.countBy({ guildId, mail: 'queued' })}`,
    `Mail failures in 30 days: ${failureCount}`,
    ...failures.map(({ reason, failedAt }) => `- ${timestamp(failedAt)}: ${reason}`),
  ].join('\n');
}

export const status = defineCommand({
  description: "Show the set-up, counts and mail failures, or one member's proof",
  options: { member: user({ description: 'The member', optional: true }) },
  async run({ member: asked }, context) {
    if (!asked) return context.reply(await describeServer(context.guildId));
    const proof = await database.read(Proofs).findOneBy({ guildId: context.guildId, userId: asked.id });
    return context.reply(proof ? describeProof(proof) : `${account(asked.id)} has no proof here.`);
  },
});

export const lookup = defineCommand({
  description: 'Find the account that holds an address',
  sensitive: true,
  options: { address },
  async run(values, context) {
    await write((tx) => recognizeImported(tx, context.guildId, values.address));
    const where = { guildId: context.guildId, addressHash: hashAddress(values.address) };
    const proof = await database.read(Proofs).findOneBy(where);
    const isHeld = await database.read(Listed).existsBy({ ...where, list: 'held' });
    const unproved = isHeld
      ? 'A member proved it in another bot, as a further address.'
      : 'No account holds that address here.';
    const lines = [proof ? describeProof(proof) : unproved];
    for (const list of ['allowed', 'barred', 'banned'] as const) {
      if (!(await database.read(Listed).existsBy({ ...where, list }))) continue;
      lines.push(list === 'banned' ? 'A ban bars it.' : `It is on the list of ${list} addresses.`);
    }
    await context.reply(lines.join('\n'));
  },
});

/** The roles that a change to the member's proof could give or take. */
async function affectedRoleIds(memberKey: MemberKey): Promise<string[]> {
  const proof = await database.read(Proofs).findOneBy(memberKey);
  return proof ? allRolesOf(proof) : [];
}

export const grant = defineCommand({
  description: 'Verify a member by hand',
  options: {
    member: member({ description: 'The member' }),
    reason: text({ description: 'Why, for the record', max: 500 }),
  },
  examples: ['@Sam Showed a student card'],
  async run({ member: target, reason }, context) {
    const memberKey = memberKeyOf(target);
    assertMayChangeAccess(context, await affectedRoleIds(memberKey));
    const change = await write(async (tx) => {
      // An address that they proved before stays theirs, so that it does not come free for a second account.
      const { addressHash = null, domain = null } = (await tx.table(Proofs).findOneBy(memberKey)) ?? {};
      const record = { reason: reason.replace(/\S{1,64}@\S+\.\S+/g, '[address]'), grantedBy: context.user.id };
      return storeProof(tx, memberKey, { method: 'hand', addressHash, domain, provedAt: proofTime(), ...record });
    });
    const result = await applyRoleChange(change);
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
    const memberKey = { guildId: context.guildId, userId };
    assertOutranksRoles(context, await affectedRoleIds(memberKey));
    const result = await endProof(memberKey);
    if (!result) throw new UserError(`${account(userId)} has no proof here.`);
    await context.reply(`The proof of ${account(userId)} is revoked. ${describeRoleRemoval(result)}`.trim());
  },
});
