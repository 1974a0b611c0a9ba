/** Using buttons, selects and modals as Discord's own app does. */
import { ComponentType as Type, InteractionType } from 'discord-api-types/v10';
import { type Component, flatten } from './components';
import { lengthOf } from './form';
import { interact, type Interaction } from './interactions';
import { isEphemeral } from './message-json';
import type { Message, User } from './model';
import { assertCan } from './permissions';
import { type Entity, Resolved } from './resolved';
import { forbid } from './slash';
import type { World } from './world';

const ENTITIES: Partial<Record<Type, Entity[]>> = {
  [Type.UserSelect]: ['user'],
  [Type.RoleSelect]: ['role'],
  [Type.ChannelSelect]: ['channel'],
  [Type.MentionableSelect]: ['user', 'role'],
};

/** The values behind a select's chosen options, which may be named by label or by value. */
function chosen(select: Component, picks: string[], resolved: Resolved): string[] {
  const { min_values: min = 1, max_values: max = 1, options } = select;
  const isSkipped = picks.length === 0 && select.required === false;
  if (!isSkipped && (picks.length < min || picks.length > max)) forbid(`Choose between ${min} and ${max} options.`);
  return picks.map((pick) => {
    const option = options?.find(({ value }) => value === pick) ?? options?.find(({ label }) => label === pick);
    return option?.value ?? resolved.entity(pick, ENTITIES[select.type] ?? []) ?? forbid(`No option is "${pick}".`);
  });
}

export function useComponent(
  world: World,
  user: User,
  source: Message,
  customId: string,
  picks: string[] = [],
): Interaction {
  const { channel } = source;
  assertCan(user, channel);
  if (source.deleted || (isEphemeral(source) && source.origin?.user !== user)) forbid('That message is not in sight.');
  const part = flatten(source.components).find((one) => one.custom_id === customId) ?? forbid('That control is gone.');
  if (part.disabled) forbid('That control is disabled.');
  const resolved = new Resolved(world, channel);
  const choice = part.type !== Type.Button && { values: chosen(part, picks, resolved), resolved: resolved.json };
  const data = { id: part.id, custom_id: customId, component_type: part.type, ...choice };
  return interact(world, { type: InteractionType.MessageComponent, user, channel, source, data });
}

function typed(input: Component, label: string, given: string | undefined): string {
  const value = given ?? input.value ?? '';
  const { min_length: min = 0, max_length: max = 4000, required = true } = input;
  if (value === '') return required ? forbid(`"${label}" must be filled in.`) : value;
  if (lengthOf(value) < min || lengthOf(value) > max) forbid(`"${label}" must be ${min} to ${max} characters long.`);
  return value;
}

/** Submits the modal that `opener` was answered with. Fields are named by custom id or by label. */
export function submitModal(world: World, opener: Interaction, fields: Record<string, string | string[]>): Interaction {
  const { channel, source, origin } = opener;
  const modal = opener.modal ?? forbid('No modal is open.');
  const names = flatten(modal.components).flatMap((part) => [part.custom_id, part.label]);
  for (const key of Object.keys(fields)) if (!names.includes(key)) forbid(`The modal has no field "${key}".`);

  const resolved = new Resolved(world, channel);
  const fill = (part: Component, label = part.label ?? ''): object => {
    const { type, id, custom_id } = part;
    if (part.component) return { type, id, component: fill(part.component, label) };
    if (part.components) return { type, id, components: part.components.map((inner) => fill(inner)) };
    if (!custom_id) return { type, id };
    const given = [fields[custom_id] ?? fields[label] ?? []].flat();
    if (type === Type.TextInput) return { type, id, custom_id, value: typed(part, label, given[0]) };
    return { type, id, custom_id, values: chosen(part, given, resolved) };
  };
  const components = modal.components.map((part) => fill(part));
  const data = { custom_id: modal.custom_id, components, resolved: resolved.json };
  const type = InteractionType.ModalSubmit;
  return interact(world, { type, user: origin.user, channel, source, data, opener: origin });
}
