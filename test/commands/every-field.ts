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

/** The verified role needs a domain, so that comes first. */
export const FIELDS = allFields().sort(
  (a, b) => Number(b.name === 'verification.domains') - Number(a.name === 'verification.domains'),
);

/** For each built-in field, a value other than its default, as it is stored. */
export async function samplesIn({ server, admin, controlRole }: Club, keep: object = {}) {
  const [room, given, named, verified] = [
    await server.createChannel('room'),
    await server.createRole('Given'),
    await server.createRole('Named'),
    await server.createRole('Verified'),
  ];
  const messageId = (await admin.in(room).says('React here')).message!.id;
  const special: Record<string, unknown> = {
    'core.prefixes': ['!', '$'],
    'core.controlRoles': { ...keep, [controlRole.id]: ['*'], [named.id]: ['utility'] },
    'core.disabledPlugins': ['utility'],
    'core.rules': { 'command:roll': { [`role:${named.id}`]: { subject: 'role', allow: false } } },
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
