import { RESTJSONErrorCodes as Code, type GuildMember, type Role } from 'discord.js';
import { isDiscordError, isForbidden, needsTwoFactor, TWO_FACTOR_REMEDY } from '../discord/errors';
import { roleDanger, roleObstacle } from '../discord/ranks';
import { UserError } from '../errors';
import { notifyAdmins } from '../messages/notices';
import { reportTwoFactor } from '../messages/two-factor';
import { quote } from '../text/escape';
import { clip } from '../text/phrases';
import { keepEarlierHandOuts } from './earlier-hand-outs';
import { blockingProtections, describeProtections, type RoleSource } from './protected-roles';

const MAX_REASON_LENGTH = 512;

/** Why the source may not give the role, with the remedy. */
export function protectionProblem(role: Role, source?: RoleSource): string | undefined {
  const protections = blockingProtections(role.guild.id, role.id, source);
  if (protections.length === 0) return undefined;
  const remedy = source
    ? `An admin can take it out of ${source.label}, or set that up again with \`--force\`.`
    : 'An admin can choose another role, or use `config protected-roles allow`.';
  return `I don't hand out **${quote(role.name)}** this way, because ${describeProtections(protections)}. ${remedy}`;
}

async function change(
  member: GuildMember,
  action: 'add' | 'remove',
  roleId: string,
  reason: string,
  source?: RoleSource,
): Promise<boolean> {
  const { guild } = member;
  const refuse = async (problem: string): Promise<never> => {
    await notifyAdmins(guild.id, `role:${roleId}`, `${problem}\nIt was needed for: ${quote(reason)}`);
    throw new UserError(problem);
  };
  const gone = `The role with the id ${roleId} no longer exists. \`doctor\` shows where it is still set.`;
  const role = guild.roles.cache.get(roleId);
  if (!role) return action === 'remove' || refuse(gone);
  // At the first start after an upgrade, a plugin may give roles before the overrides for old set-ups are stored.
  await keepEarlierHandOuts();
  // Checked each time, since the role may have gained powers or become protected after it was set up.
  const danger = action === 'add' && (roleDanger(role) ?? protectionProblem(role, source));
  const problem = danger || roleObstacle(role);
  if (problem) return refuse(problem);

  try {
    await member.roles[action](roleId, clip(reason, MAX_REASON_LENGTH));
    return true;
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMember)) return false;
    if (isDiscordError(error, Code.UnknownRole)) return action === 'remove' || refuse(gone);
    if (needsTwoFactor(error)) {
      await reportTwoFactor(guild.id);
      throw new UserError(TWO_FACTOR_REMEDY);
    }
    if (!isForbidden(error)) throw error;
    const obstacle = roleObstacle(role, await guild.members.fetchMe());
    const unexplained = `Discord would not let me change **${quote(role.name)}**. Check that my role is above it.`;
    return refuse(obstacle ?? unexplained);
  }
}

/**
 * Gives a role, and returns `false` if the member has left. If the role is gone, above the bot's, protected or has
 * gained moderating powers, admins get one notice and a `UserError` says the same. `reason` goes to Discord's audit
 * log. With a `source`, a plugin can give the roles that it protects itself, and those that an admin has allowed for
 * it.
 */
export const giveRole = (member: GuildMember, roleId: string, reason: string, source?: RoleSource): Promise<boolean> =>
  change(member, 'add', roleId, reason, source);

/** Removes a role, and handles failures as {@link giveRole} does. */
export const takeRole = (member: GuildMember, roleId: string, reason: string): Promise<boolean> =>
  change(member, 'remove', roleId, reason);
