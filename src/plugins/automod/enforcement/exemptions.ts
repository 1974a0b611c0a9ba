import { PermissionsBitField, type GuildMember } from 'discord.js';
import { isController } from 'porterbot';
import type { Hit } from '../post';
import type { Config } from '../schema';

/** Whoever holds one of these counts as a moderator. */
export const MODERATING = new PermissionsBitField([
  'Administrator',
  'ManageGuild',
  'BanMembers',
  'KickMembers',
  'ModerateMembers',
  'ManageMessages',
]).freeze();

const isModerator = (member: GuildMember): boolean =>
  member.permissions.any(MODERATING) || isController(member, 'automod') || isController(member, 'moderation');

const holdsAny = (member: GuildMember, roleIds: readonly string[]): boolean =>
  roleIds.some((id) => member.roles.cache.has(id));

/** The hits that count for this member. A webhook has no member. */
export function withoutExempt(hits: readonly Hit[], member: GuildMember | null, config: Config): Hit[] {
  if (!member) return [...hits];
  if ((config.exemptModerators && isModerator(member)) || holdsAny(member, config.exemptRoles)) return [];
  return hits.filter(({ rule }) => !holdsAny(member, config[rule].exemptRoles));
}
