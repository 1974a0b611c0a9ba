import type { GuildMember } from 'discord.js';
import {
  code,
  fetchMember,
  fetchServer,
  formatDuration,
  prefixesOf,
  quote,
  refusalToUse,
  timestamp,
  UserError,
  type Context,
  type RichMessage,
} from 'porterbot';
import { proofTime } from './clock';
import { CODE_LIFETIME } from './code';
import { defaultDomain } from './domains';
import { assertMailWorks, assertMayVerify, describeDomains, redeemCode, requestCode } from './flow';
import { endOf, isEnding } from './lifetime';
import { restoreRoles, memberKeyOf } from './proofs';
import { dmServerOf, setDmServer } from './records/dm-server';
import type { RoleResult } from './roles';
import { requireSetup, settings } from './settings';
import { offersSignOn } from './sign-on/link';

export const MOVED_HERE = 'Your verification has moved here from your earlier Discord account.';

export const command = (context: Context, words: string): string => code(context.prefix + words);

/** The server that a command is about: its own, or for a DM the one where the member last ran `verify`. */
export async function serverIdOf(context: Context, words: string): Promise<string> {
  const guildId = context.guildId ?? (await dmServerOf(context.user.id));
  if (guildId) return guildId;
  throw new UserError(`I don't know which server this is for. Run ${command(context, words)} there first.`);
}

/** Answers a step of the flow. In a DM, that server's access rules hold, and every answer names it. */
export async function answerStep(
  context: Context,
  words: string,
  step: (member: GuildMember) => Promise<RichMessage | undefined>,
): Promise<void> {
  const guild = context.guild ?? (await fetchServer(await serverIdOf(context, 'verify')));
  if (!guild) throw new UserError(`I have left that server. Run ${command(context, 'verify')} in one that I am in.`);
  const heading = context.guild ? '' : `**${quote(guild.name)}**: `;
  try {
    const member = context.member ?? (await fetchMember(guild, context.user.id));
    if (!member) throw new UserError('You are not in that server. Join it first.');
    const refusal = context.guild ? undefined : refusalToUse(member, words);
    if (refusal) throw new UserError(refusal);
    const answer = await step(member);
    if (answer) await context.reply({ ...answer, content: heading + (answer.content ?? '') });
  } catch (error) {
    throw error instanceof UserError ? new UserError(heading + error.message) : error;
  }
}

function describeGrant(result: RoleResult, context: Context): string {
  const again = command(context, 'verify');
  switch (result.state) {
    case 'changed':
      return 'You are verified, and I have given you your role.';
    case 'unchanged':
      return 'You are verified, and have your role.';
    case 'screening':
      return "Your proof is saved. You get your role once you have accepted the server's rules.";
    case 'absent':
      return 'Your proof is saved. You get your role when you join the server again.';
    case 'delayed':
      return `Your proof is saved, but Discord did not answer. I will keep trying to give you your role.`;
    case 'blocked':
      return `${result.problem}\nThe admins have been told. Your proof is saved: run ${again} once they have mended this.`;
  }
}

/** Restores what a proof is good for. Returns the whole answer if that is all, or nothing if a new proof is needed. */
export async function begin(member: GuildMember, context: Context): Promise<string | undefined> {
  const setup = requireSetup(member.guild.id);
  await setDmServer(memberKeyOf(member));
  const [proof, result] = (await restoreRoles(member)) ?? [];
  if (proof && result && !isEnding(proof.provedAt, setup, proofTime())) {
    const end = endOf(proof.provedAt, setup);
    const until = end < Infinity ? ` Your proof lasts until ${timestamp(end, 'D')}.` : '';
    return describeGrant(result, context) + until;
  }
  assertMayVerify(member);
  if (!offersSignOn(member.guild.id)) assertMailWorks();
  return undefined;
}

export function instructions({ guild }: GuildMember, context: Context): string {
  const setup = settings.get(guild.id);
  // A prefix of letters, or a mention, is unknown in DMs.
  const prefix = [context.prefix, ...prefixesOf(null)].find((one) => /^[\p{P}\p{S}]+$/u.test(one));
  const domain = defaultDomain(setup.domains);
  const example = domain ? `, such as ${code(`${prefix}emailuser abc123`)} for ${code(`abc123@${domain}`)}` : '';
  return [
    `${offersSignOn(guild.id) ? 'Or show by mail' : 'Show'} that you have an address at ${describeDomains(setup)}. Send me here:`,
    `1. ${code(`${prefix}emailuser <name or address>`)}${example}. I will mail you a code.`,
    `2. ${code(`${prefix}code xxxx-yyyy-zzzz`)}, with that code.`,
    `I keep only a hash of your address, and ${code(`${prefix}delete`)} erases it.`,
  ].join('\n');
}

/** `next` finishes the sentence on where the code goes. */
export async function takeAddress(member: GuildMember, typed: string, context: Context, next: string): Promise<string> {
  const { interaction } = context;
  await requestCode(
    member,
    typed,
    interaction && { applicationId: interaction.applicationId, token: interaction.token },
  );
  const lasts = formatDuration(CODE_LIFETIME);
  return `A mail is on its way; look in your spam folder too. Its code lasts ${lasts}. When you have it, ${next}.`;
}

export async function takeCode(member: GuildMember, typed: string, context: Context): Promise<string> {
  const retry = command(context, context.guild ? 'verify' : 'emailuser');
  const result = await redeemCode(member, typed, retry);
  return describeGrant(result, context) + (result.hasMoved ? ` ${MOVED_HERE}` : '');
}

/** What became of the roles of a proof that has ended, if there is anything to say. */
export function describeRoleRemoval(result: RoleResult | undefined): string {
  if (result?.state === 'changed') return 'The role is taken away.';
  if (result?.state === 'delayed') return 'I could not reach the server, so the role goes a little later.';
  return result?.state === 'blocked' ? 'I could not take the role away, and have told the admins why.' : '';
}
