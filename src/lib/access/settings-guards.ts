import type { Guild, GuildMember, Role } from 'discord.js';
import { assertMayPost, assertMayRead, fetchChannel, isListedFor } from '../discord/channels';
import { assertOutranksRole, roleObstacle } from '../discord/ranks';
import { UserError } from '../errors';
import { isGuarded, type Changes } from '../settings/changes';
import type { RoleSource } from '../settings/fields';
import type { IdUse } from '../settings/references';
import type { Settings, SettingsChange } from '../settings/settings';
import { assertCanHandOut, reviewHandOut, type HandOutReview } from './hand-out';
import { sourceKey } from './protected-roles';

async function assertExists(guild: Guild, { id, reference: { kind, use } }: IdUse): Promise<void> {
  const found =
    kind === 'role' ? guild.roles.cache.get(id) : (guild.channels.cache.get(id) ?? (await fetchChannel(guild, id)));
  if (typeof found !== 'object') throw new UserError(`I found no ${kind} with the id ${id} here. Choose another.`);
  if (use === 'post' && 'isTextBased' in found && !found.isTextBased()) {
    throw new UserError(`<#${id}> takes no messages. Choose a text channel.`);
  }
}

/** Refuses a change unless its roles and channels exist, and the member passes the guards of its fields. */
export async function checkGuards(settings: Settings, change: SettingsChange<object>, changes: Changes): Promise<void> {
  const { by } = change;
  const { guild } = by.member;
  for (const use of changes.introduced) await assertExists(guild, use);
  // A command's option finds only the channels that the member can see. Other ways take an id.
  for (const { id, reference } of by.way ? changes.introduced : []) {
    const channel = reference.kind === 'channel' && !isGuarded({ reference }) && guild.channels.cache.get(id);
    if (channel && !(await isListedFor(by.member, channel))) {
      throw new UserError(`You can't see <#${id}>, so you can't name it. Ask someone who can.`);
    }
  }
  const guards = (settings.guards ?? {}) as Record<string, ((change: SettingsChange<object>) => unknown) | undefined>;
  for (const guard of new Set(changes.guardedFields.map((field) => guards[field]))) await guard?.(change);

  const touched = [...changes.removed, ...changes.added];
  const channelsTo = (use: string): Set<string> =>
    new Set(touched.filter(({ reference }) => reference.use === use).map(({ id }) => id));
  for (const id of channelsTo('post')) await assertMayPost(by, id);
  for (const id of channelsTo('read')) await assertMayRead(by, id);

  for (const { id, reference } of changes.removed) {
    const role = guild.roles.cache.get(id);
    if (role && reference.use === 'give' && reference.rankToRemove !== false) assertOutranksRole(by.member, role);
  }
}

/** Refuses roles that the member may not set up to be handed out. It stores nothing. */
export function reviewRoles(
  member: GuildMember,
  handOuts: readonly { roleId: string; source?: RoleSource }[],
  force?: boolean,
): HandOutReview[] {
  const bySource = new Map<string, { source?: RoleSource; roles: Set<Role> }>();
  for (const { roleId, source } of handOuts) {
    // A role that was deleted while the bot was offline needs no approval: nobody can get it.
    const role = member.guild.roles.cache.get(roleId);
    const group = bySource.get(sourceKey(source)) ?? { source, roles: new Set<Role>() };
    if (role) bySource.set(sourceKey(source), { source, roles: group.roles.add(role) });
  }
  return [...bySource.values()].map(({ source, roles }) => {
    if (source) return reviewHandOut(member, [...roles], { source, force });
    for (const role of roles) assertCanHandOut(member, role);
    return { warnings: [...roles].flatMap((role) => roleObstacle(role) ?? []) };
  });
}
