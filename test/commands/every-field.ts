import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Club } from 'porterbot/testing';
import { allFields, type Field } from '../../src/lib/config/fields';
import type { Shape } from '../../src/lib/settings/shape';
import { registerPlugins } from '../support/storage';

const folder = join(__dirname, '..', '..', 'src', 'plugins');
registerPlugins(
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, jest.requireActual(join(folder, name, 'plugin')).default]),
  ),
);

export const FIELDS = allFields();

/** The verified role needs a domain, and some commands need another first or also set a field beside their own. */
function roundOf({ name }: Field): number {
  if (name === 'verification.domains') return 0;
  if (/^verification\.roleId|^moderation\.logChannel|muteFor$|trap\.channel/.test(name)) return 1;
  return name === 'automod.mode' ? 3 : 2;
}

/** All fields, in groups that can be set side by side. */
export const ROUNDS = [0, 1, 2, 3].map((round) => FIELDS.filter((field) => roundOf(field) === round));

/** For each built-in field, a value other than its default, as it is stored. */
export async function samplesIn({ server, admin, controlRole }: Club, keep: object = {}) {
  const [room, given, named, verified] = [
    await server.createChannel('room'),
    await server.createRole('Given'),
    await server.createRole('Named'),
    await server.createRole('Verified'),
  ];
  const watched = await server.createChannel('watched');
  const messageId = (await admin.in(room).says('React here')).message!.id;
  const special: Record<string, unknown> = {
    'core.prefixes': ['!', '$'],
    'core.controlRoles': { ...keep, [controlRole.id]: ['*'], [named.id]: ['utility'] },
    'core.disabledPlugins': ['utility'],
    'core.rules': { 'command:roll': { [`role:${named.id}`]: { subject: 'role', allow: false } } },
    'moderation.watched': [watched.id],
    'verification.roleId': verified.id,
    'verification.text': 'Here: {code}',
    'automod.links.denied': ['denied.example'],
    'sass.keywords': { '=tea': { chance: 50 } },
    'netbox.feeds': { [room.id]: [{ site: ['oslo'] }] },
    'roles.bindings': [{ channelId: room.id, messageId, key: '🎲', emoji: '🎲', roleId: given.id, mode: 'keep' }],
  };
  function sample(shape: Shape): unknown {
    switch (shape.kind) {
      case 'text':
        return 'word.example';
      case 'number':
        return [shape.min ?? 1, shape.max].find((one) => one !== shape.default);
      case 'duration':
        return shape.max === shape.default ? shape.min : shape.max;
      case 'boolean':
        return !shape.default;
      case 'choice':
        return shape.choices.find((one) => one !== shape.default);
      case 'role':
        return (shape.use === 'give' ? given : named).id;
      case 'channel':
        return room.id;
      case 'list':
        return [sample(shape.item)];
      case 'object':
        return Object.fromEntries(
          Object.entries(shape.fields).flatMap(([key, part]) => (part.optional ? [] : [[key, sample(part)]])),
        );
      default:
        throw new Error(`Give a sample of the ${shape.kind} "${shape.description}".`);
    }
  }
  return new Map(FIELDS.map((field): [Field, unknown] => [field, special[field.name] ?? sample(field.shape)]));
}

/** A stored value as a person types it. */
export function typed(shape: Shape, value: any, isNested = false): string {
  const entries = (partOf: (key: string) => Shape) =>
    `{ ${Object.entries(value).map(([key, item]) => `"${key}": ${typed(partOf(key), item, true)}`)} }`;
  if (shape.kind === 'object') return entries((key) => shape.fields[key]!);
  if (shape.kind === 'map') return entries(() => shape.value);
  if (shape.kind === 'list') return `[${value.map((item: unknown) => typed(shape.item, item, true))}]`;
  const text = shape.kind === 'duration' ? `${value / 1000}s` : String(value);
  return isNested ? JSON.stringify(text) : text;
}

/** The line that gives the field this value through its plugin's own command. */
export function ownCommand({ name, shape, path }: Field, value: any, guildId: string): string {
  const text = typed(shape, value);
  const [first] = [value].flat();
  const state = value ? 'on' : 'off';
  const lines: Record<string, () => string> = {
    'core.prefixes': () => `config prefix ${value.join(' ')}`,
    'core.controlRoles': () => `config control-role add ${Object.keys(value).at(-1)} utility`,
    'core.bareChannels': () => `config bare ${first}`,
    'core.noticeChannel': () => `config notices ${value}`,
    'core.disabledPlugins': () => `plugins disable ${first}`,
    'core.rules': () => 'access deny roll Named',
    'moderation.logChannel': () => `setlog ${value}`,
    'moderation.unlogged': () => `modlog ignore ${first}`,
    'moderation.watched': () => `modlog watch ${first}`,
    'moderation.warningsLapse': () => `warnrule lapse ${text}`,
    'moderation.autoMute': () => `warnrule mute ${value.warnings} ${value.duration / 1000}s`,
    'verification.roleId': () => `verification setup ${value} word.example`,
    'verification.guestRoleId': () => `verification guest-role ${value}`,
    'verification.domains': () => `verification domain add ${first.pattern} ${first.roleIds[0]}`,
    'verification.claims': () => `verification claim add ${first.claim} ${first.value} ${first.roleIds[0]}`,
    'verification.allowsMoves': () => `verification set moves ${state}`,
    'verification.acceptsShared': () => `verification set shared ${state}`,
    'verification.lifetime': () => `verification set lifetime ${value.length / 1000}s`,
    'verification.yearlyEnd': () => `verification set yearly-end ${value.day} January`,
    'verification.alumniRoleId': () => `verification set alumni ${value}`,
    'verification.subject': () => `verification set subject ${value}`,
    'verification.text': () => `verification set text ${value}`,
    'automod.mode': () => `automod ${value}`,
    'automod.exemptModerators': () => `automod exempt moderators ${state}`,
    'automod.exemptBots': () => `automod exempt bots ${state}`,
    'automod.exemptRoles': () => `automod exempt role ${first}`,
    'automod.exemptChannels': () => `automod exempt channel ${first}`,
    'automod.*.enabled': () => `automod rule ${path[0]} ${state}`,
    'automod.*.action': () => `automod action ${path[0]} ${value}`,
    'automod.*.muteFor': () => `automod action ${path[0]} mute ${text}`,
    'automod.*.exemptRoles': () => `automod exempt role ${first} --rule ${path[0]}`,
    'automod.*.exemptChannels': () => `automod exempt channel ${first} --rule ${path[0]}`,
    'automod.*.*': () => `automod set ${path.join(' ')} ${text}`,
    'automod.trap.channel': () => `automod trap ${value}`,
    'automod.words.allowed': () => `automod words allow ${first}`,
    'automod.words.mirror': () => `automod words mirror ${state}`,
    'automod.links.allowed': () => `automod links allow ${first}`,
    'automod.links.denied': () => `automod links deny ${first}`,
    'netbox.feeds': () => `feed add ${Object.keys(value)[0]} site:oslo`,
    'roles.bindings': () =>
      `reactionrole add https://discord.com/channels/${guildId}/${first.channelId}/${first.messageId} 🎲 ${first.roleId} keep`,
    'roles.menus': () => `rolemenu create ${first.title} ${first.entries[0].roleId} --style ${first.style} --single`,
    'sass.useShared': () => `sass set shared ${state}`,
    'sass.server.cooldown': () => `sass set cooldown ${text}`,
    'sass.server.chance': () => `sass set chance ${value}%`,
    'sass.server.ignored': () => `sass set ignore ${first}`,
    'sass.keywords': () => 'sass set chance 50% tea',
    'topology.accepted': () => `topology accept ${first}`,
    'topology.watch': () => `topology watch ${value.channelId} ${value.every / 1000}s`,
    'welcome.channelId': () => `setwelcome ${value}`,
    'welcome.greeting': () => `setwelcome room ${value}`,
    'welcome.dm': () => `welcome dm ${value}`,
    'welcome.farewellChannelId': () => `welcome farewell ${value}`,
    'welcome.farewell': () => `welcome farewell room ${value}`,
    'welcome.afterRoleId': () => `welcome after ${value}`,
    'welcome.autoRoleIds': () => `autorole add ${first}`,
  };
  const general = [name.replace(/\.\w+\./, '.*.'), name.replace(/\.\w+\.\w+/, '.*.*')];
  const line = [name, ...general].map((key) => lines[key]).find(Boolean);
  if (!line) throw new Error(`Give the command that sets ${name}.`);
  return `!${line()}`;
}
