export type Subject = 'member' | 'role' | 'channel';

export interface Rule {
  subject: Subject;
  allow: boolean;
}

/**
 * A server's rules, by scope and then by a key such as `role:123`. The id alone would not do: a server's id is also
 * that of its everyone role, and in an old server that of its first channel. Version 0.1 stored the bare id as the key,
 * and such rules still hold.
 */
export type AccessRules = Record<string, Record<string, Rule>>;

/** The member, role or channel that a rule applies to. */
export interface SubjectRef {
  subject: Subject;
  id: string;
}

type RulesView = Readonly<Record<string, Readonly<Record<string, Readonly<Rule>>>>>;

/** The rule that decided. Without an `id`, the scope allows other channels only. */
export interface Ruling extends Rule {
  scope: string;
  id?: string;
}

export const pluginScope = (plugin: string): string => `plugin:${plugin}`;
export const commandScope = (path: string): string => `command:${path}`;

/** The scopes that cover a command, narrowest first: `sass add`, the group `sass`, the plugin. */
export function scopesOf(plugin: string, path: string): string[] {
  const words = path.split(' ');
  return [...words.map((_, cut) => commandScope(words.slice(0, words.length - cut).join(' '))), pluginScope(plugin)];
}

const keyOf = ({ subject, id }: SubjectRef): string => `${subject}:${id}`;

const idOf = (key: string): string => key.slice(key.indexOf(':') + 1);

export const rulesOn = (rules: RulesView, scope: string): (Rule & SubjectRef)[] =>
  Object.entries(rules[scope] ?? {}).map(([key, rule]) => ({ ...rule, id: idOf(key) }));

export function findRule(rules: RulesView, scope: string, named: SubjectRef): Rule | undefined {
  const rule = rules[scope]?.[keyOf(named)] ?? rules[scope]?.[named.id];
  return rule?.subject === named.subject ? rule : undefined;
}

/** Removes the scope's rules that match, and returns how many there were. */
export function removeRules(rules: AccessRules, scope: string, matches: (named: SubjectRef) => boolean): number {
  const all = Object.entries(rules[scope] ?? {});
  const kept = all.filter(([key, { subject }]) => !matches({ subject, id: idOf(key) }));
  if (kept.length > 0) rules[scope] = Object.fromEntries(kept);
  else delete rules[scope];
  return all.length - kept.length;
}

export function putRule(rules: AccessRules, scope: string, named: SubjectRef, allow: boolean): void {
  removeRules(rules, scope, (other) => keyOf(other) === keyOf(named));
  (rules[scope] ??= {})[keyOf(named)] = { subject: named.subject, allow };
}

function firstRuling(rules: RulesView, scope: string, subject: Subject, ids: readonly string[]): Ruling | undefined {
  for (const id of ids) {
    const rule = findRule(rules, scope, { subject, id });
    if (rule) return { ...rule, scope, id };
  }
  return undefined;
}

/** The rule that decides who may use a command, if any does. `roleIds` come highest first. */
export function decidingMemberRule(
  rules: RulesView,
  scopes: readonly string[],
  memberId: string,
  roleIds: readonly string[],
): Ruling | undefined {
  for (const scope of scopes) {
    const ruling = firstRuling(rules, scope, 'member', [memberId]) ?? firstRuling(rules, scope, 'role', roleIds);
    if (ruling) return ruling;
  }
  return undefined;
}

export const allowedChannels = (rules: RulesView, scope: string): string[] =>
  rulesOn(rules, scope)
    .filter(({ subject, allow }) => subject === 'channel' && allow)
    .map(({ id }) => id);

/** The rule that decides where a command works, if any does. `channelIds` are a channel and then its parents. */
export function decidingChannelRule(
  rules: RulesView,
  scopes: readonly string[],
  channelIds: readonly string[],
): Ruling | undefined {
  for (const scope of scopes) {
    const ruling = firstRuling(rules, scope, 'channel', channelIds);
    if (ruling) return ruling;
    if (allowedChannels(rules, scope).length > 0) return { scope, subject: 'channel', allow: false };
  }
  return undefined;
}
