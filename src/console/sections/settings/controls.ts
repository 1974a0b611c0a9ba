/** Chooses a control for each part of a settings schema. */
import type { GuildMember } from 'discord.js';
import type { ConsoleControl, ConsoleField } from '../../../lib/console/fields';
import type { Shape } from '../../../lib/settings/shape';
import { quote } from '../../../lib/text/escape';
import { asChoice, choiceText, listStyle, SHORT_TEXT, toForm } from './form-values';

/** A key in words: `autoRoleIds` reads "Auto roles". */
export function labelOf(key: string): string {
  const words = key.replace(/(?<=[a-z])Id(s?)$/, '$1').replace(/(?<=[a-z\d])(?=[A-Z])|[_.-]/g, ' ');
  const label = words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
  return label.replace(/\b(?:dm|id|url|vlan|api)(?=s?\b)/gi, (initials) => initials.toUpperCase());
}

/** What a preview puts in place of the placeholders that the bot's messages have in common. */
const samplesFor = ({ id, guild }: GuildMember): Record<string, string> => ({
  user: `<@${id}>`,
  server: quote(guild.name),
  count: String(guild.memberCount),
});

function textControl(shape: Shape & { max?: number }, member: GuildMember): ConsoleControl {
  const isMessage = (shape.max ?? 0) > SHORT_TEXT || /\{\w+\}/.test(String(shape.default));
  const preview = isMessage && !shape.plain ? samplesFor(member) : undefined;
  return { type: 'text', maxLength: shape.max, lines: isMessage ? 3 : 1, preview };
}

function listControl({ item }: Shape & { kind: 'list' }, member: GuildMember): ConsoleControl {
  const control = controlFor(item, member);
  if (listStyle(item) === 'lines') return { type: 'text', lines: 2, placeholder: 'One a line' };
  return listStyle(item) === 'picker'
    ? ({ ...control, multiple: true } as ConsoleControl)
    : { type: 'list', item: control };
}

/** A map is a list of pairs. Their parts have no names, so a description serves as the label. */
function mapControl(shape: Shape & { kind: 'map' }, member: GuildMember): ConsoleControl {
  const fields = (['key', 'value'] as const).map((part) => {
    const { hint, ...field } = fieldFor(part, shape[part], member);
    return { ...field, label: hint ?? labelOf(field.type === 'role' || field.type === 'channel' ? field.type : part) };
  });
  return { type: 'list', item: { type: 'group', fields } };
}

function controlFor(declared: Shape, member: GuildMember): ConsoleControl {
  const shape = asChoice(declared);
  const none = shape.nullable || shape.optional ? 'None' : undefined;
  switch (shape.kind) {
    case 'text':
      return textControl(shape, member);
    case 'duration':
      return { type: 'text', placeholder: none ? 'None, or a time such as 2 days' : 'A time such as 10 minutes' };
    case 'number':
      return { type: 'number', min: shape.min, max: shape.max, step: shape.integer ? 1 : undefined };
    case 'boolean':
      return { type: 'boolean' };
    case 'choice': {
      const values = shape.choices.filter((choice) => choice !== null).map(choiceText);
      return { type: 'select', choices: values.map((value) => ({ value, label: value })), none };
    }
    case 'role':
    case 'channel':
      return { type: shape.kind, none, textOnly: shape.use === 'post' || shape.use === 'read' };
    case 'list':
      return listControl(shape, member);
    case 'map':
      return mapControl(shape, member);
    case 'object': {
      const fields = Object.entries(shape.fields).map(([key, part]) => fieldFor(key, part, member));
      return { type: 'group', fields, optional: none !== undefined };
    }
    default:
      return { type: 'text', lines: 4, placeholder: 'JSON' };
  }
}

function hintOf(shape: Shape): string | undefined {
  const isLines = shape.kind === 'list' && listStyle(shape.item) === 'lines';
  return isLines && shape.description ? `${shape.description}. One a line` : shape.description;
}

/** The field for a part of a schema, holding its default. */
export const fieldFor = (key: string, shape: Shape, member: GuildMember): ConsoleField => ({
  ...controlFor(shape, member),
  name: key,
  label: labelOf(key),
  hint: hintOf(shape),
  value: shape.default === undefined ? undefined : toForm(shape, shape.default),
});
