import type { GuildMember, Role } from 'discord.js';
import type { Transaction } from '../database/transaction';
import { visibleTo } from '../discord/channels';
import { isAdmin } from '../discord/permissions';
import { assertCanAssign, roleObstacle, uncheckedChannelsWarning } from '../discord/ranks';
import { UserError } from '../errors';
import { accessSettings } from '../settings/server';
import {
  ASK_AN_ADMIN,
  blockingProtections,
  handOutsIn,
  protectedBecause,
  protectionsAgainst,
  protectionsOf,
  setOverride,
  type RoleSource,
} from './protected-roles';

/** The set-up and options for {@link approveHandOut}. */
export interface HandOutRequest {
  source: RoleSource;
  /** The value of `forceOption`. */
  force?: boolean;
  /** The transaction to use, if the caller is already in a write that holds this server's lock. */
  tx?: Transaction;
}

/**
 * Call it before storing a set-up that hands out roles. It refuses unless the member outranks each role and none can
 * moderate or is protected. For an admin who used `--force`, it stores the override that lets `giveRole` give a
 * protected role for this source. Returns warnings for the answer, such as a role that is above the bot's.
 *
 * @example
 * const warnings = await approveHandOut(context.member, [role], { source, force });
 */
export async function approveHandOut(
  member: GuildMember,
  roles: readonly Role[],
  request: HandOutRequest,
): Promise<string[]> {
  const review = reviewHandOut(member, roles, request);
  await review.storeOverrides?.(request.tx);
  return review.warnings;
}

export interface HandOutReview {
  warnings: string[];
  /** Absent if the overrides stay as they are. */
  storeOverrides?(tx?: Transaction): Promise<void>;
}

/** The checks of {@link approveHandOut}, which store nothing. */
export function reviewHandOut(
  member: GuildMember,
  roles: readonly Role[],
  { source, force }: HandOutRequest,
): HandOutReview {
  const { guild } = member;
  const checked = roles.map((role) => ({ role, protections: protectionsAgainst(guild.id, role.id, source) }));
  const risks = checked
    .filter(({ protections }) => protections.length > 0)
    .map(({ role, protections }) => protectedBecause(role, protections));
  for (const role of roles) assertCanAssign(member, role);
  if (risks.length > 0 && !isAdmin(member)) throw new UserError([...risks, ASK_AN_ADMIN].join(' '));
  if (risks.length > 0 && !force) {
    const warning = 'This would be another way to get it. If you mean that, repeat the command with `--force`.';
    throw new UserError(`⚠️ ${risks.join(' ')} ${warning} Nothing was changed.`);
  }

  const { overrides } = accessSettings.get(guild.id);
  const isAffected = risks.length > 0 || overrides.some(({ roleId }) => roles.some(({ id }) => id === roleId));
  const storeOverrides = (tx?: Transaction): Promise<void> =>
    accessSettings.update(
      guild.id,
      (draft) => checked.forEach(({ role, protections }) => setOverride(draft, role.id, source, protections)),
      tx,
    );
  const warnings = [
    ...risks.map((risk) => `${risk} On your word, ${source.label} hands it out all the same.`),
    ...roles.map((role) => roleObstacle(role)),
    roles.length > 0 ? uncheckedChannelsWarning(guild) : undefined,
  ].filter((warning) => warning !== undefined);
  return { warnings, ...(isAffected && { storeOverrides }) };
}

/**
 * What the role's protection means for each set-up that offers it. Show it when a command has made a role protected.
 * A set-up in a channel that the member cannot see is not named. A plugin that protects the role itself passes its name,
 * which leaves its own set-ups out.
 */
export async function protectionWarnings(member: GuildMember, roleId: string, owner?: string): Promise<string[]> {
  const [guildId, role] = [member.guild.id, `<@&${roleId}>`];
  if (protectionsOf(guildId, roleId).length === 0) return [];
  const sources = handOutsIn(guildId)
    .filter((handOut) => handOut.roleId === roleId && handOut.source.plugin !== owner)
    .map(({ source }) => source);
  const visible = await visibleTo(member, sources, ({ channelId }) => channelId);
  return sources.map((source) => {
    const label = visible.includes(source) ? source.label : "a set-up in a channel that you or I can't see";
    return blockingProtections(guildId, roleId, source).length > 0
      ? `Members no longer get ${role} through ${label}. An admin can take it out, or set it up again with \`--force\`.`
      : `Members get ${role} through ${label}.`;
  });
}

/**
 * Refuses unless `member` may set the role up to be handed out by a plugin that names no source to `giveRole`. Prefer
 * `approveHandOut`, with which an admin can override a protection for one set-up alone.
 */
export function assertCanHandOut(member: GuildMember, role: Role): void {
  assertCanAssign(member, role);
  const protections = (isAdmin(member) ? blockingProtections : protectionsOf)(role.guild.id, role.id);
  if (protections.length === 0) return;
  const remedy = isAdmin(member) ? 'Choose another role, or see `config protected-roles allow`.' : ASK_AN_ADMIN;
  throw new UserError(`${protectedBecause(role, protections)} ${remedy}`);
}
