import { isDeepStrictEqual } from 'node:util';
import type { Guild, GuildMember, Role } from 'discord.js';
import { database } from '../database/database';
import { inTurn } from '../database/queues';
import type { Transaction } from '../database/transaction';
import { assertMayPost, assertMayRead, fetchChannel, type Invoker } from '../discord/channels';
import { discordNow } from '../discord/clock';
import { assertOutranksRole, roleObstacle } from '../discord/ranks';
import { UserError } from '../errors';
import { changesBetween, type Changes } from '../settings/changes';
import type { RoleSource } from '../settings/fields';
import type { IdUse } from '../settings/references';
import type { Settings, SettingsChange, View } from '../settings/settings';
import { assertFitsSchema } from '../settings/validate';
import { filledIn, readValues, writeValues } from '../settings/values';
import { assertCanHandOut, approveHandOut } from './hand-out';
import { sourceKey, type HandOut } from './protected-roles';

/** How many times a change is attempted when another write lands between its guards and its own write. */
const MAX_ATTEMPTS = 5;

/** Who changes settings. A command's context is one, and so is `{ member }`. */
export interface SettingsChanger extends Invoker {
  message?: { createdTimestamp: number } | null;
  interaction?: { createdTimestamp: number } | null;
}

/** What {@link changeSettings} takes beside the edit. */
export interface ChangeSettingsOptions<Result> {
  /** The value of `forceOption`. It lets an admin set up a protected role to be handed out. */
  force?: boolean;
  /** Roles to check as if they were new, so that repeating a set-up with `--force` stores its override. */
  reapprove?: readonly HandOut[];
  /** Further writes in the same transaction as the change, such as scheduling a job. */
  inWrite?(tx: Transaction, result: Result): Promise<unknown>;
}

async function assertExists(guild: Guild, { id, reference: { kind, use } }: IdUse): Promise<void> {
  const found =
    kind === 'role' ? guild.roles.cache.get(id) : (guild.channels.cache.get(id) ?? (await fetchChannel(guild, id)));
  if (typeof found !== 'object') throw new UserError(`I found no ${kind} with the id ${id} here. Choose another.`);
  if (use === 'post' && 'isTextBased' in found && !found.isTextBased()) {
    throw new UserError(`<#${id}> takes no messages. Choose a text channel.`);
  }
}

async function checkGuards(settings: Settings, change: SettingsChange<object>, changes: Changes): Promise<void> {
  const { by } = change;
  const { guild } = by.member;
  for (const use of changes.introduced) await assertExists(guild, use);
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

/** Refuses roles that the member may not set up to be handed out, stores an admin's overrides, and returns warnings. */
async function approveRoles(
  member: GuildMember,
  handOuts: readonly { roleId: string; source?: RoleSource }[],
  request: { force?: boolean; tx: Transaction },
): Promise<string[]> {
  const bySource = new Map<string, { source?: RoleSource; roles: Set<Role> }>();
  for (const { roleId, source } of handOuts) {
    // A role that was deleted while the bot was offline needs no approval: nobody can get it.
    const role = member.guild.roles.cache.get(roleId);
    const group = bySource.get(sourceKey(source)) ?? { source, roles: new Set<Role>() };
    if (role) bySource.set(sourceKey(source), { source, roles: group.roles.add(role) });
  }
  const warnings: (string | undefined)[] = [];
  for (const { source, roles } of bySource.values()) {
    if (source) warnings.push(...(await approveHandOut(member, [...roles], { source, ...request })));
    for (const role of source ? [] : roles) {
      assertCanHandOut(member, role);
      warnings.push(roleObstacle(role));
    }
  }
  return [...new Set(warnings)].filter((warning) => warning !== undefined);
}

/**
 * Changes settings for a member, under the bounds and guards of the fields that change. A refusal stores nothing. It
 * returns what `edit` returned, and warnings for the answer, such as a role that is above the bot's. `edit` runs again
 * after a concurrent write, so it should change nothing but `draft`.
 *
 * @example
 * const { warnings } = await changeSettings(context, settings, (draft) => draft.roleIds.push(role.id), { force });
 */
export function changeSettings<T extends object, Result>(
  by: SettingsChanger,
  settings: Settings<T>,
  edit: (draft: T) => Result,
  { force, reapprove = [], inWrite }: ChangeSettingsOptions<Awaited<Result>> = {},
): Promise<{ result: Awaited<Result>; warnings: string[] }> {
  const guildId = by.member.guild.id;
  const at = (by.message ?? by.interaction)?.createdTimestamp ?? discordNow();

  // Guards may wait for Discord, so they run outside the transaction, which then checks that the settings are
  // unchanged.
  return inTurn(`settings:${guildId}:${settings.name}`, async () => {
    for (let tries = 0; tries < MAX_ATTEMPTS; tries++) {
      const before = await readValues(settings, guildId);
      const draft = structuredClone(before) as T;
      const result = await edit(draft);
      const after = filledIn(settings, draft);
      if (settings.schema) assertFitsSchema(settings.name, settings.schema, before, after);
      const change = { by, at, before: before as View<T>, after: after as View<T> };
      const changes = changesBetween(settings, guildId, before, after);
      await checkGuards(settings, change, changes);
      const given = changes.added.filter(({ reference }) => reference.use === 'give');
      const handOuts = [...given.map(({ id, source }) => ({ roleId: id, source })), ...reapprove];

      const warnings = await database.write(guildId, async (tx) => {
        if (!isDeepStrictEqual(await readValues(settings, guildId, tx), before)) return undefined;
        const found = await approveRoles(by.member, handOuts, { force, tx });
        const stored = structuredClone(after) as T;
        await settings.onChange?.(stored, change, tx);
        await writeValues(settings, guildId, stored, tx);
        await inWrite?.(tx, result);
        return found;
      });
      if (warnings) return { result, warnings };
    }
    throw new UserError('Those settings keep changing just now, so I changed nothing. Try again.');
  });
}
