/** What admins do with proofs, with the answers that the commands and the console both give. */
import type { GuildMember } from 'discord.js';
import { code, database, quote, timestamp, UserError } from 'porterbot';
import { readAddress, type Address } from './address';
import { grantProof, lookUpAddress, revokeProof } from './admin';
import { describeRoleRemoval } from './dialog';
import { endOf } from './lifetime';
import { Alumni, Proofs, type MemberKey, type Proof } from './records/tables';
import { settings } from './settings';

export const MAX_REASON_LENGTH = 500;

/** Reads an address at any domain. A bare name is completed with the server's first. */
export function parseAddress(typed: string, guildId: string): Address {
  const read = readAddress(typed, settings.get(guildId).domains);
  if (typeof read === 'string') throw new UserError('That is not one e-mail address.');
  return read;
}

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

export async function describeMember(memberKey: MemberKey): Promise<string> {
  const proof = await database.read(Proofs).findOneBy(memberKey);
  if (proof) return describeProof(proof);
  const alumnus = await database.read(Alumni).findOneBy(memberKey);
  const ended = alumnus ? ` It ran out on ${timestamp(alumnus.since, 'D')}, which earned <@&${alumnus.roleId}>.` : '';
  return `${account(memberKey.userId)} has no proof here.${ended}`;
}

export async function answerLookUp(guildId: string, address: Address): Promise<string> {
  const { proof, lists } = await lookUpAddress(guildId, address);
  const unproved = lists.includes('held')
    ? 'A member proved it in another bot, as a further address.'
    : 'No account holds that address here.';
  const lines = [proof ? describeProof(proof) : unproved];
  for (const list of lists.filter((name) => name !== 'held')) {
    lines.push(list === 'banned' ? 'A ban bars it.' : `It is on the list of ${list} addresses.`);
  }
  return lines.join('\n');
}

export async function answerGrant(by: GuildMember, target: GuildMember, reason: string): Promise<string> {
  const result = await grantProof(by, target, reason);
  if (result.state === 'blocked') throw new UserError(`${result.problem}\nThe proof is saved all the same.`);
  const hasRole = result.state === 'changed' || result.state === 'unchanged';
  return `${account(target.id)} ${hasRole ? 'is verified' : 'has a proof, and gets the role later'}.`;
}

export async function answerRevoke(by: GuildMember, userId: string): Promise<string> {
  const result = await revokeProof(by, userId);
  if (!result) throw new UserError(`${account(userId)} has no proof here.`);
  return `The proof of ${account(userId)} is revoked. ${describeRoleRemoval(result)}`.trim();
}
