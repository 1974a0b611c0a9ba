import type { Guild } from 'discord.js';
import { z } from 'zod';
import { CORE } from '../access/plugins';
import { commandScope, findRule, pluginScope, rulesOn, type AccessRules } from '../access/rules';
import { isExemptFromRules } from '../access/target';
import { findEntry } from '../command/catalog';
import { leavesOf } from '../command/entries';
import { UserError } from '../errors';
import { findings } from '../plugins/findings';
import { brokenPlugins, plugins } from '../plugins/registry';
import { partSchema } from '../settings/schema';
import { ALL_PLUGINS } from '../settings/server';
import { code } from '../text/escape';
import { clip, listOf } from '../text/phrases';
import type { Field } from './fields';

export const isInstalled = (plugin: string): boolean => plugins.has(plugin) || brokenPlugins.has(plugin);

function assertPlugins(before: readonly string[], after: readonly string[]): void {
  const unknown = after.find((name) => !before.includes(name) && !isInstalled(name));
  if (unknown === undefined) return;
  const known = listOf([...plugins.keys()].map(code));
  throw new UserError(`There is no plugin ${code(clip(unknown, 80))}. There are ${known}.`);
}

/** Why no rule can be set on a scope such as `command:roll`, if none can. */
export function scopeProblem(scope: string): string | undefined {
  const name = scope.slice(scope.indexOf(':') + 1);
  if (scope === pluginScope(name)) return isInstalled(name) ? undefined : `There is no plugin ${code(clip(name, 80))}`;
  // A rule on one of a server's own commands may come before the command does.
  if (scope === commandScope(name) && findEntry(name.replace(/ \S+$/, ''))?.runnable?.customCommands) return undefined;
  const entry = findEntry(name);
  if (!entry || scope !== commandScope(entry.path)) return `There is no command ${code(clip(name, 80))}`;
  return leavesOf(entry).every(isExemptFromRules) ? `No rule applies to ${code(name)}` : undefined;
}

function checkRules(guild: Guild, before: AccessRules, after: AccessRules): void {
  for (const [scope, rules] of Object.entries(after)) {
    const problem = Object.hasOwn(before, scope) ? undefined : scopeProblem(scope);
    if (problem) throw new UserError(`${problem}. A rule's scope reads like \`command:roll\` or \`plugin:sass\`.`);
    for (const [key, { subject }] of Object.entries(rules)) {
      if (new RegExp(`^(?:${subject}:)?\\d{1,20}$`).test(key)) continue;
      throw new UserError(`The key of a rule on a ${subject} reads like \`${subject}:123\`. \`access\` is easier.`);
    }
    for (const named of rulesOn(after, scope)) {
      const { subject, id } = named;
      if (subject === 'member' || findRule(before, scope, named)) continue;
      if ((subject === 'role' ? guild.roles : guild.channels).cache.has(id)) continue;
      throw new UserError(`I found no ${subject} with the id ${id} here. Choose another.`);
    }
  }
}

type Reach = Record<string, string[]>;

const CHECKS: Record<string, (guild: Guild, before: never, after: never) => void> = {
  rules: checkRules,
  disabledPlugins(_, before: string[], after: string[]) {
    if (after.includes(CORE)) throw new UserError('The core is always on. `access deny` can close single commands.');
    assertPlugins(before, after);
  },
  controlRoles(_, before: Reach, after: Reach) {
    if (Object.values(after).some((names) => names.length === 0)) {
      throw new UserError('Name the plugins that each control role counts for, or `"*"` for all.');
    }
    assertPlugins([ALL_PLUGINS, ...Object.values(before).flat()], Object.values(after).flat());
  },
  noticeChannel(guild, before: string | null, after: string | null) {
    const finding = after && after !== before ? findings.channel(guild, after, 'That channel') : undefined;
    if (finding?.level === 'problem') throw new UserError(finding.text);
  },
};

/**
 * The checks of the core's commands that its schemas cannot make, since they need the loaded plugins and commands. A
 * value of the wrong type is left to the schema.
 */
export function checkCoreField(guild: Guild, { plugin, settings, path }: Field, before: unknown, after: unknown): void {
  const [key = ''] = path;
  if (plugin !== CORE || !z.safeParse(partSchema(settings.schema!, key)!, after).success) return;
  CHECKS[key]?.(guild, before as never, after as never);
}
