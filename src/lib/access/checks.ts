import type { GuildBasedChannel, GuildMember, PermissionsString } from 'discord.js';
import { missingPermissions, permissionNames, isAdmin } from '../discord/permissions';
import { accessSettings } from '../settings/server';
import { code } from '../text/escape';
import { listOf } from '../text/phrases';
import { describeRuling } from './describe';
import { isPluginEnabled, isPluginOffered, isPluginOn, isServerAllowed, whyPluginIsOff } from './plugin-switches';
import { controlRoleOf, isOwner } from './privileges';
import { allowedChannels, decidingChannelRule, decidingMemberRule, scopesOf } from './rules';
import { describeAudience, isExemptFromRules, type Attempt, type Audience, type Group } from './target';

export interface Verdict {
  allow: boolean;
  /** The reason for the verdict, as a clause for `access why` and `access log`. */
  because: string;
  /** The message shown to the user on a refusal. */
  message?: string;
  /** A refused prefix command gets no answer. */
  quiet?: boolean;
}

/** An access check. It returns undefined when it does not apply. */
export type Check = (attempt: Attempt) => Verdict | undefined;

/** A precondition's refusal. `because` is a clause for `access why`, and `message` is what the person is told. */
export const refuse = (because: string, message: string, quiet = false): Verdict => ({
  allow: false,
  because,
  message,
  quiet,
});

export const checkServer: Check = ({ guildId, member, target }) => {
  if (guildId !== null && !isServerAllowed(guildId)) {
    return refuse(
      'the server is not in ALLOWED_GUILDS',
      "I don't work in this server: it is not in ALLOWED_GUILDS.",
      true,
    );
  }
  if (member || (guildId === null && target.dm)) return undefined;
  return refuse('it works only in a server', `${code(target.path)} works only in a server. Try it there.`);
};

export const checkPlugin: Check = ({ member, target: { plugin } }) => {
  if (!member || isPluginOn(member.guild.id, plugin)) return undefined;
  const guildId = member.guild.id;
  const message = whyPluginIsOff(guildId, plugin);
  if (!isPluginOffered(guildId, plugin)) return refuse('the server is not in NETWORK_GUILDS', message);
  if (isPluginEnabled(guildId, plugin)) return refuse(`a service that ${code(plugin)} requires is off`, message);
  // The plugin may be off so that another bot can answer its commands, so only admins are told of the refusal.
  return refuse(`the plugin ${code(plugin)} is switched off`, message, !isAdmin(member));
};

/** Why the person belongs to the audience, if they do. */
function audienceReason({ userId, member, channel, target }: Attempt, audience: Group): string | undefined {
  if (audience === 'everyone') return 'it is open to everyone by default';
  if (audience === 'owners') return isOwner(userId) ? 'they are an owner of the bot' : undefined;
  if (!member) return undefined;
  if (audience !== 'admins' && audience !== 'controllers' && audience !== 'anyControllers') {
    const lacks = missingPermissions(member, [audience], channel).length > 0;
    return lacks ? undefined : `they have ${permissionNames([audience])}`;
  }
  if (isAdmin(member)) return 'they are an admin';
  const roleId = audience !== 'admins' && controlRoleOf(member, audience === 'controllers' ? target.plugin : undefined);
  return roleId ? `they hold the control role <@&${roleId}>` : undefined;
}

export function checkAudience(attempt: Attempt, audience: Audience): Verdict {
  const because = [audience]
    .flat()
    .map((group) => audienceReason(attempt, group))
    .find(Boolean);
  if (because) return { allow: true, because };
  const who = describeAudience(audience);
  return refuse(
    `by default it is only for ${who}`,
    `You can't use ${code(attempt.target.path)}: it is only for ${who}.`,
  );
}

/** Checks the command's required Discord permissions. No rule overrides them: the bot must not escalate privileges. */
function checkNeeds({ member, channel, target }: Attempt): Verdict | undefined {
  const lacking: readonly PermissionsString[] = member
    ? missingPermissions(member, target.needs, channel)
    : target.needs;
  if (lacking.length === 0) return undefined;
  const names = permissionNames(lacking);
  return refuse(
    `it needs ${names}, which no rule can replace`,
    `You can't use ${code(target.path)}: you need the ${names} permission.`,
  );
}

const rolesByRank = (member: GuildMember): string[] =>
  [...member.roles.cache.values()].sort((one, other) => other.comparePositionTo(one)).map(({ id }) => id);

export const checkMember: Check = (attempt) => {
  const { member, target } = attempt;
  const scopes = target.unruled || isExemptFromRules(target) ? [] : scopesOf(target.plugin, target.path);
  const ruling =
    member && decidingMemberRule(accessSettings.get(member.guild.id).rules, scopes, member.id, rolesByRank(member));
  if (!ruling) return checkNeeds(attempt) ?? checkAudience(attempt, target.audience);
  const because = describeRuling(ruling, member.guild.id);
  if (ruling.allow) return checkNeeds(attempt) ?? { allow: true, because };
  return refuse(because, `You can't use ${code(target.path)}: ${because}. An admin can change that with \`access\`.`);
};

/** A thread, its channel, and that channel's category. */
const channelAndParents = (channel: GuildBasedChannel | null): string[] =>
  [channel?.id, channel?.parentId, channel?.parent?.parentId].filter((id) => typeof id === 'string');

export const checkChannel: Check = ({ member, channel, target }) => {
  if (!member || target.unruled || isExemptFromRules(target)) return undefined;
  const { rules } = accessSettings.get(member.guild.id);
  const ruling = decidingChannelRule(rules, scopesOf(target.plugin, target.path), channelAndParents(channel));
  if (!ruling) return undefined;
  const because = describeRuling(ruling, member.guild.id);
  if (ruling.allow) return { allow: true, because };
  const places = listOf(
    allowedChannels(rules, ruling.scope).map((id) => `<#${id}>`),
    'or',
  );
  const message = `You can't use ${code(target.path)} in this channel. Try ${places || 'another'}.`;
  return refuse(places && !ruling.id ? `${because}: ${places}` : because, message);
};

/** Runs the checks in the order of their preconditions. A refusal, if there is one, is the last verdict. */
export function verdictsOn(attempt: Attempt, withChannel = true): Verdict[] {
  const verdicts: Verdict[] = [];
  for (const check of [checkServer, checkPlugin, checkMember, ...(withChannel ? [checkChannel] : [])]) {
    const verdict = check(attempt);
    if (verdict) verdicts.push(verdict);
    if (verdict?.allow === false) break;
  }
  return verdicts;
}

export const refusalFor = (attempt: Attempt, withChannel = true): Verdict | undefined =>
  verdictsOn(attempt, withChannel).find(({ allow }) => !allow);
