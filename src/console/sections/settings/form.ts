import { whyHidden } from '../../../lib/config/field-access';
import { valueOf, type Field } from '../../../lib/config/fields';
import type { ConsoleBlock } from '../../../lib/console/blocks';
import type { ConsoleField } from '../../../lib/console/fields';
import type { ConsoleContext } from '../../../lib/console/section';
import { isAdmin } from '../../../lib/discord/permissions';
import { partShape, settingsShape, type Shape } from '../../../lib/settings/shape';
import { code } from '../../../lib/text/escape';
import { listOf } from '../../../lib/text/phrases';
import { versionOf } from '../../server/version';
import { fieldFor, labelOf } from './controls';
import { toForm } from './form-values';

/** Field names have a dot, so none is this. */
export const FORCE = 'force';

const FORCE_FIELD: ConsoleField = {
  type: 'boolean',
  name: FORCE,
  label: 'Force',
  hint: 'Hands out a protected role all the same, as `--force` does. It counts for this change only',
};

/** The name of the group that holds a field, such as `automod.floods`, if one does. */
export const groupOf = ({ name, path }: Field): string | undefined =>
  path.length > 1 ? name.slice(0, -path.slice(1).join('.').length - 1) : undefined;

/** It includes the name, so that one field's version cannot be used to test a guess at a hidden one. */
export const fieldVersion = ({ name }: Field, formValue: unknown): string => versionOf([name, formValue]);

const handsOutRoles = (shape: Shape): boolean => JSON.stringify(shape).includes('"use":"give"');

/** The control for a field, or nothing if the member may not see its value. A secret text can be replaced unseen. */
async function inputFor(field: Field, { member, guildId }: ConsoleContext): Promise<ConsoleField | undefined> {
  const { name, path, shape } = field;
  const label = labelOf(path.slice(path.length > 1 ? 1 : 0).join(' '));
  const hidden = await whyHidden(member, field);
  if (hidden === 'secret' && shape.kind === 'text') {
    const placeholder = valueOf(field, guildId) ? 'Set. Type here to replace it' : 'Not set';
    return { type: 'text', secret: true, name, label, hint: shape.description, placeholder, value: '' };
  }
  if (hidden) return undefined;
  const { value: reset, ...control } = fieldFor(name, shape, member);
  return { ...control, label, reset, value: toForm(shape, valueOf(field, guildId)) };
}

function placeInGroup(inputs: ConsoleField[], field: Field, input: ConsoleField): void {
  const [name, [key = '']] = [groupOf(field), field.path];
  if (!name) return void inputs.push(input);
  const group = inputs.find((one) => one.name === name);
  if (group?.type === 'group') return void (group.fields = [...group.fields, input]);
  const hint = partShape(field.settings.schema && settingsShape(field.settings.schema), key)?.description;
  inputs.push({ type: 'group', name, label: labelOf(key), hint, fields: [input] });
}

/** A plugin's form. It carries a version of each field, so that only a clash on one field refuses a save. */
export async function formFor(
  title: string,
  about: string | undefined,
  fields: readonly Field[],
  context: ConsoleContext,
): Promise<ConsoleBlock> {
  const [inputs, hidden, seen]: [ConsoleField[], string[], Record<string, string>] = [[], [], {}];
  for (const field of fields) {
    const input = await inputFor(field, context);
    if (!input) hidden.push(code(field.name));
    else {
      seen[field.name] = fieldVersion(field, input.value);
      placeInGroup(inputs, field, input);
    }
  }
  const groups = inputs.flatMap((input) => (input.type === 'group' && !input.optional ? [input] : []));
  for (const group of groups) group.collapsed = groups.length > 2;
  if (isAdmin(context.member) && fields.some(({ shape }) => handsOutRoles(shape))) inputs.push(FORCE_FIELD);
  const leftOut = `Left out, as secret or of a channel that is closed to you: ${listOf(hidden)}.`;
  return {
    type: 'form',
    title,
    description: [about, hidden.length > 0 && leftOut].filter(Boolean).join('\n'),
    fields: inputs,
    submit: { label: 'Save', action: 'save', values: { seen }, basedOn: null },
  };
}
