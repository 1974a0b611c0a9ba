import { CORE, plugins } from './plugins';
import type { RoleSource } from '../settings/fields';
import { idUses } from '../settings/references';
import type { Settings } from '../settings/settings';
import { accessSettings, serverSettings, type AccessSettings } from '../settings/server';
import { code, quote } from '../text/escape';
import { listOf } from '../text/phrases';
import { findRule, scopesOf } from './rules';
import { allTargets, isExemptFromRules } from './target';

export type { RoleSource };

/** A role that a set-up hands out. */
export interface HandOut {
  roleId: string;
  source: RoleSource;
}

/** One reason why a role is protected. */
export interface Protection {
  /** The plugin that may still give the role. */
  owner: string;
  /** The reason as a predicate, such as "is a control role". */
  reason: string;
}

/** All callers of `giveRole` that name no source share one key. */
export const sourceKey = (source?: RoleSource): string => (source ? `${source.plugin}:${source.id}` : 'unnamed');

/** Whether an access rule lets the role's holders use a command that is not for everyone. */
function opensCommands(guildId: string, roleId: string): boolean {
  const { rules } = accessSettings.get(guildId);
  const allowing = Object.keys(rules).filter((scope) => findRule(rules, scope, { subject: 'role', id: roleId })?.allow);
  return (
    allowing.length > 0 &&
    allTargets(guildId)
      // No rule replaces a Discord permission, so a role opens no command that needs one.
      .filter((entry) => entry.audience !== 'everyone' && entry.needs.length === 0 && !isExemptFromRules(entry))
      .some(({ plugin, path }) => scopesOf(plugin, path).some((scope) => allowing.includes(scope)))
  );
}

/** Why the role is protected, if it is. A plugin that is switched off keeps its roles protected. */
export function protectionsOf(guildId: string, roleId: string): Protection[] {
  const found: Protection[] = [];
  if (serverSettings.get(guildId).controlRoles[roleId]) found.push({ owner: CORE, reason: 'is a control role' });
  else if (opensCommands(guildId, roleId)) {
    found.push({ owner: CORE, reason: 'opens restricted commands through an `access` rule' });
  }
  for (const plugin of plugins.values()) {
    if (!plugin.protectedRoles?.(guildId).includes(roleId)) continue;
    found.push({ owner: plugin.name, reason: `is meant to be given only by ${code(plugin.name)}` });
  }
  return found;
}

/** The protections that count against a source: none, if its own plugin protects the role. */
export function protectionsAgainst(guildId: string, roleId: string, source?: RoleSource): Protection[] {
  const protections = protectionsOf(guildId, roleId);
  return protections.some(({ owner }) => owner === source?.plugin) ? [] : protections;
}

/** The reasons as a clause, such as "it is a control role and is meant to be given only by `verification`". */
export const describeProtections = (protections: readonly Protection[]): string =>
  `it ${listOf(protections.map(({ reason }) => reason))}`;

export const protectedBecause = (role: { name: string }, protections: readonly Protection[]): string =>
  `**${quote(role.name)}** is protected: ${describeProtections(protections)}.`;

export const ASK_AN_ADMIN = 'Only an admin can have me hand it out in another way. Choose another role, or ask one.';

/** The protections that keep a source from giving the role now: none, if an override covers them all. */
export function blockingProtections(guildId: string, roleId: string, source?: RoleSource): Protection[] {
  const protections = protectionsAgainst(guildId, roleId, source);
  const override = accessSettings
    .get(guildId)
    .overrides.find((each) => each.roleId === roleId && each.source === sourceKey(source));
  return protections.every(({ owner }) => override?.owners.includes(owner)) ? [] : protections;
}

/** Stores the override for a role and a source, in place of an earlier one. With no protections, it only removes that. */
export function setOverride(
  draft: AccessSettings,
  roleId: string,
  source: RoleSource | undefined,
  protections: readonly Protection[],
): void {
  const key = sourceKey(source);
  draft.overrides = draft.overrides.filter((each) => each.roleId !== roleId || each.source !== key);
  if (protections.length > 0) {
    draft.overrides.push({ roleId, source: key, owners: protections.map(({ owner }) => owner) });
  }
}

/** The roles that the schema marks as handed out by a named set-up. */
function handOutsOf(settings: Settings, guildId: string): HandOut[] {
  const uses = settings.schema ? idUses(settings.schema, settings.get(guildId), guildId) : [];
  return uses.flatMap(({ id, reference, source }) =>
    source && reference.use === 'give' ? { roleId: id, source } : [],
  );
}

/** What all plugins declare that they hand out in the server. */
export const handOutsIn = (guildId: string): HandOut[] =>
  [...plugins.values()].flatMap(
    (plugin) => plugin.handedOutRoles?.(guildId) ?? plugin.settings.flatMap((each) => handOutsOf(each, guildId)),
  );
