import type { GuildMember } from 'discord.js';
import { Document, isScalar, visit } from 'yaml';
import { isPluginOffered } from '../access/plugin-switches';
import { CORE } from '../access/plugins';
import { rulesOn } from '../access/rules';
import { isListedFor } from '../discord/channels';
import { isObfuscated } from '../discord/obfuscation';
import { fetchMember } from '../discord/servers';
import { plugins } from '../plugins/registry';
import { holdsVariable } from '../settings/differences';
import { withValueAt } from '../settings/paths';
import { isRecord } from '../settings/schema';
import { accessSettings, serverSettings } from '../settings/server';
import { partShape, type Shape } from '../settings/shape';
import { formatDuration, SECOND } from '../text/duration';
import { whyHidden } from './field-access';
import { allFields, valueOf } from './fields';
import { fileRulesShape, FORMAT, hasOwnSection, labelOf, type FileRule } from './file-format';

/** Each member who is not cached takes a request. Beyond this many, they are given by id alone. */
const MAX_MEMBERS_FETCHED = 50;

const HEADER = ` A server's settings, from Porter. \`config import\` reads this file, in this server or in another.
 A role or a channel is "name (id)", and its name alone will do.
 A setting that you take out of the file stays as it is. A list, and \`access\` too, is replaced whole.`;

type Names = Record<'role' | 'channel', Map<string, string>>;

/** The names of the server's roles, and of the channels that the member can see. */
async function namesFor(member: GuildMember | undefined): Promise<Names> {
  const names: Names = { role: new Map(), channel: new Map() };
  if (!member) return names;
  for (const { id, name } of member.guild.roles.cache.values()) names.role.set(id, name);
  for (const channel of member.guild.channels.cache.values()) {
    if (!isObfuscated(channel) && (await isListedFor(member, channel))) names.channel.set(channel.id, channel.name);
  }
  return names;
}

/** Whether a value is of this option of a union, as far as its type and its fixed parts tell. */
function fits(shape: Shape, value: unknown): boolean {
  if (shape.kind === 'choice') return shape.choices.includes(value);
  if (shape.kind === 'list') return Array.isArray(value);
  if (shape.kind === 'map') return isRecord(value);
  if (shape.kind === 'role' || shape.kind === 'channel') return typeof value === 'string' && /^\d+$/.test(value);
  if (shape.kind !== 'object')
    return typeof value === ({ text: 'string', duration: 'number' }[shape.kind as string] ?? shape.kind);
  const hasItsTags = (record: Record<string, unknown>): boolean =>
    Object.entries(shape.fields).every(
      ([key, field]) => field.kind !== 'choice' || field.optional || fits(field, record[key]),
    );
  return isRecord(value) && Object.keys(value).every((key) => key in shape.fields) && hasItsTags(value);
}

/** A stored value as the file has it. `readValue` is the reverse. */
function written(shape: Shape | undefined, value: unknown, names: Names): unknown {
  if (!shape || value === null || value === undefined) return value ?? null;
  if (shape.kind === 'union')
    return written(
      shape.options.find((option) => fits(option, value)),
      value,
      names,
    );
  if (shape.kind === 'json') return JSON.stringify(value);
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => written(shape.item, item, names));
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([key, item]) => partShape(shape, key) && item !== undefined);
    const keyOf = (key: string): unknown => (shape.kind === 'map' ? written(shape.key, key, names) : key);
    return Object.fromEntries(entries.map(([key, item]) => [keyOf(key), written(partShape(shape, key), item, names)]));
  }
  if (shape.kind === 'duration' && typeof value === 'number') {
    return value % SECOND === 0 ? formatDuration(value) : `${value / SECOND} seconds`;
  }
  const isId = (shape.kind === 'role' || shape.kind === 'channel') && typeof value === 'string';
  return isId ? labelOf(value, names[shape.kind].get(value)) : value;
}

async function rulesOf(guildId: string, member: GuildMember | undefined): Promise<FileRule[]> {
  const { rules } = accessSettings.get(guildId);
  const all: FileRule[] = [];
  let fetched = 0;
  for (const scope of Object.keys(rules)) {
    const [kind = '', ...name] = scope.split(':');
    for (const { subject, id, allow } of rulesOn(rules, scope)) {
      const guild = subject === 'member' ? member?.guild : undefined;
      const mayAsk = guild && (guild.members.cache.has(id) || fetched++ < MAX_MEMBERS_FETCHED);
      const person = mayAsk ? await fetchMember(guild, id) : undefined;
      all.push({ [kind]: name.join(':'), [subject]: labelOf(id, person?.user.username), allow });
    }
  }
  return all;
}

/**
 * A server's settings, access rules and plugin switches as YAML, and the fields that it leaves out. Without a member,
 * as while Discord cannot be reached, it has ids alone.
 */
export async function exportSettings(
  guildId: string,
  member?: GuildMember,
): Promise<{ text: string; leftOut: string[] }> {
  const names = await namesFor(member);
  const offered = [...plugins.values()].filter(({ name }) => isPluginOffered(guildId, name));
  const leftOut = offered.flatMap(({ name, settings }) =>
    settings.some(({ schema }) => !schema) ? [`${name} (it declares no schema)`] : [],
  );
  let settings: unknown = {};
  const comments = new Map<string, string | undefined>();
  for (const field of allFields().filter((one) => !hasOwnSection(one) && isPluginOffered(guildId, one.plugin))) {
    const value = written(field.shape, valueOf(field, guildId), names);
    const isSecret = field.shape.secret || holdsVariable(value);
    if (isSecret) leftOut.push(`${field.name} (a secret)`);
    else if (member && (await whyHidden(member, field)))
      leftOut.push(`${field.name} (for a channel that you can't read)`);
    else settings = withValueAt(settings, field.name.split('.'), value);
    comments.set(`settings.${field.name}`, field.shape.description);
  }
  const { disabledPlugins } = serverSettings.get(guildId);
  const switches = offered
    .filter(({ name }) => name !== CORE)
    .map(({ name }) => [name, disabledPlugins.includes(name) ? 'off' : 'on']);
  const access = written(fileRulesShape(), await rulesOf(guildId, member), names);
  const server = labelOf(guildId, member?.guild.name);
  const document = new Document(
    { porter: FORMAT, server, plugins: Object.fromEntries(switches) as object, access, settings },
    { aliasDuplicateObjects: false },
  );
  visit(document, {
    Pair(_, { key }, ancestors) {
      if (!isScalar(key)) return;
      const path = [
        ...ancestors.flatMap((node) => ('key' in node && isScalar(node.key) ? [node.key.value] : [])),
        key.value,
      ];
      const comment = comments.get(path.join('.'));
      if (comment) key.commentBefore = ` ${comment.replaceAll('\n', ' ')}`;
      key.spaceBefore =
        path.length === 1
          ? !['porter', 'server'].includes(String(key.value))
          : path.length === 2 && path[0] === 'settings' && key.value !== CORE;
    },
  });
  document.commentBefore = [HEADER, ...leftOut.map((name) => ` Left out: ${name}`)].join('\n');
  return { text: document.toString({ lineWidth: 0 }), leftOut };
}
