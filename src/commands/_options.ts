import { ChannelType } from 'discord.js';
import { commandScope, pluginScope, type SubjectRef, type Subject } from '../lib/access/rules';
import { matching } from '../lib/command/autocomplete';
import { customEntries, findEntry, rootEntries } from '../lib/command/catalog';
import { leavesOf, withDescendants, type Entry } from '../lib/command/entries';
import { findChannel, findMember, findRole, idIn, serverOf } from '../lib/command/options/lookup';
import { Mismatch, type Asker, type Suggestion } from '../lib/command/options/option';
import { custom, shown } from '../lib/command/options/plain';
import { hiddenFromBot, isListedFor } from '../lib/discord/channels';
import { isObfuscated } from '../lib/discord/obfuscation';
import { UserError } from '../lib/errors';
import { plugins } from '../lib/plugins/registry';
import { accessSettings } from '../lib/settings/server';
import { code } from '../lib/text/escape';
import { listOf } from '../lib/text/phrases';

/** Strips a leading prefix, since people often include it when they name a command. */
export const withoutPrefix = (typed: string): string => typed.replace(/^[^\p{L}\p{N}]+/u, '').toLowerCase();

export function parsePlugin(typed: string): string {
  if (plugins.has(typed.toLowerCase())) return typed.toLowerCase();
  throw new Mismatch(`There is no plugin ${shown(typed)}. There are ${listOf([...plugins.keys()].map(code))}.`);
}

export const suggestPlugins = (typed: string): string[] => matching(plugins.keys(), typed);

const commandPaths = (guildId: string | null): string[] =>
  [...rootEntries().flatMap(withDescendants), ...customEntries(guildId)].map(({ path }) => path);

export interface Scope {
  key: string;
  /** The commands that a rule on this scope covers. */
  covers: Entry[];
}

/** A name that is both a plugin's and a command's stands for the plugin, which covers the command too. */
export function findScope(typed: string, guildId?: string): Scope | undefined {
  const name = withoutPrefix(typed);
  if (plugins.has(name))
    return {
      key: pluginScope(name),
      covers: rootEntries()
        .filter(({ plugin }) => plugin === name)
        .flatMap(leavesOf),
    };
  const entry = findEntry(name, guildId);
  if (entry) return { key: commandScope(entry.path), covers: leavesOf(entry) };
  // Rules outlast their command, and have to be cleared somehow.
  const key = commandScope(name);
  return guildId && key in accessSettings.get(guildId).rules ? { key, covers: [] } : undefined;
}

export function parseScope(typed: string, asker?: Pick<Asker, 'guild'>): Scope {
  const scope = findScope(typed, asker?.guild?.id);
  if (!scope) throw new Mismatch(`There is no command or plugin ${shown(typed)}. \`help\` lists them.`);
  return scope;
}

export const suggestScopes = (typed: string, asker?: Pick<Asker, 'guild'>): string[] =>
  matching(new Set([...plugins.keys(), ...commandPaths(asker?.guild?.id ?? null)]), typed);

export const scopeOption = custom({
  description: 'A command or a plugin',
  takes: 'words',
  parse: parseScope,
  suggest: suggestScopes,
});

/** The role, member and channel that the text could mean. A match by id, mention or `everyone` beats one by name. */
async function subjectsCalled(typed: string, asker: Asker): Promise<SubjectRef[]> {
  const guild = serverOf(asker);
  const found = typed.startsWith('@') ? undefined : findChannel(asker, typed);
  const channel = found && asker.member && (await isListedFor(asker.member, found)) ? found : undefined;
  const role = typed.startsWith('#') ? undefined : findRole(guild, typed);
  const id = idIn(typed, '@') ?? idIn(typed, '@&') ?? idIn(typed, '#');
  const isSettled = typed.startsWith('#') || role?.id === guild.id || (id && [role?.id, channel?.id].includes(id));
  const member = isSettled ? undefined : await findMember(asker, typed);
  const all = Object.entries({ role, member, channel }).flatMap(([subject, match]) =>
    match ? [{ subject: subject as Subject, id: match.id }] : [],
  );
  const byId = all.filter((named) => named.id === id);
  return byId.length > 0 ? byId : all;
}

export async function findSubject(typed: string, asker: Asker): Promise<SubjectRef | undefined> {
  const found = await subjectsCalled(typed, asker);
  if (found.length <= 1) return found[0];
  const kinds = listOf(found.map(({ subject }) => `a ${subject}`));
  if (found.every(({ id }) => id === asker.guild?.id))
    throw new UserError(
      `${shown(typed)} stands for ${kinds}. Write \`@everyone\` for the role, or mention the channel.`,
    );
  throw new UserError(`${shown(typed)} is the name of ${kinds}. Use a mention or an id.`);
}

export async function parseSubject(typed: string, asker: Asker): Promise<SubjectRef> {
  const found = await findSubject(typed, asker);
  if (found) return found;
  const channel = serverOf(asker).channels.cache.get(idIn(typed, '#') ?? '');
  if (channel && isObfuscated(channel)) throw new Mismatch(hiddenFromBot(channel.id));
  throw new Mismatch(`I found no role, member or channel ${shown(typed)}. Use a mention, an id or the whole name.`);
}

export function suggestSubjects(typed: string, asker: Asker): Suggestion[] {
  const { roles, channels, members } = serverOf(asker);
  // Whether the asker is in a private thread would take a request for each, so none is suggested.
  const visible = channels.cache.filter(
    (channel) =>
      channel.type !== ChannelType.PrivateThread &&
      !isObfuscated(channel) &&
      asker.member?.permissionsIn(channel).has('ViewChannel'),
  );
  const all = [
    ...roles.cache.map(({ id, name }) => ({ name: `Role: ${name}`, value: `<@&${id}>` })),
    ...visible.map(({ id, name }) => ({ name: `Channel: ${name}`, value: `<#${id}>` })),
    ...members.cache.map(({ id, displayName }) => ({ name: `Member: ${displayName}`, value: `<@${id}>` })),
  ];
  return all.filter(({ name }) => name.toLowerCase().includes(withoutPrefix(typed)));
}
