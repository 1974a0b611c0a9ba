import type { GuildMember } from 'discord.js';
import { mayList } from '../../../lib/config/field-access';
import { allFields, type Field } from '../../../lib/config/fields';
import { plugins } from '../../../lib/plugins/registry';
import { ALL_PLUGINS } from '../../../lib/settings/server';
import type { Shape } from '../../../lib/settings/shape';

/** These are edited on Access and Overview. */
const EDITED_ELSEWHERE = ['core.rules', 'core.disabledPlugins'];

/** The schema of control roles cannot list the plugins, which are known only once they have loaded. */
function withPluginPicker(field: Field): Field {
  const { name, shape } = field;
  if (name !== 'core.controlRoles' || shape.kind !== 'map' || shape.value.kind !== 'list') return field;
  const item: Shape = { ...shape.value.item, kind: 'choice', choices: [ALL_PLUGINS, ...[...plugins.keys()].sort()] };
  return { ...field, shape: { ...shape, value: { ...shape.value, item, description: 'Plugins' } } };
}

/** Those of the fields that the member's forms hold. */
export const listedFields = (member: GuildMember, fields: readonly Field[] = allFields()): Field[] =>
  fields.filter((field) => !EDITED_ELSEWHERE.includes(field.name) && mayList(member, field)).map(withPluginPicker);
