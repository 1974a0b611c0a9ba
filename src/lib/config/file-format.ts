import { z } from 'zod';
import { CORE } from '../access/plugins';
import { setting } from '../settings/fields';
import { settingsShape, type Shape } from '../settings/shape';
import { findField, type Field } from './fields';

/** The version of the file's layout. */
export const FORMAT = 1;

/** The two fields that have a section of their own in the file, in place of one under `settings`. */
export const rulesField = (): Field => findField(`${CORE}.rules`)!;
export const switchesField = (): Field => findField(`${CORE}.disabledPlugins`)!;
export const hasOwnSection = ({ name }: Field): boolean => [`${CORE}.rules`, `${CORE}.disabledPlugins`].includes(name);

const fileRule = z.object({
  command: z.string().optional(),
  plugin: z.string().optional(),
  role: setting.role().optional(),
  channel: setting.channel().optional(),
  member: z.string().optional(),
  allow: z.boolean(),
});

/** An access rule as the file has it: a command or a plugin, and a role, a channel or a member. */
export type FileRule = z.output<typeof fileRule>;

const fileRules = z.array(fileRule);

export const fileRulesShape = (): Shape => settingsShape(fileRules);

/** A role, a channel, a member or a server as the file names it: `Committee (123)`. */
export const labelOf = (id: string, name?: string): string => (name ? `${name} (${id})` : id);

/** The reverse of {@link labelOf}. A person who edits the file may give a name alone, an id alone or a mention. */
export function parseLabel(text: string): { name?: string; id?: string } {
  const [, name, id] = /^(.*) \((\d{5,20})\)$/s.exec(text) ?? [];
  if (id) return { name, id };
  const [, mentioned, bare] = /^(?:<(?:@[!&]?|#)(\d{1,20})>|(\d{15,20}))$/.exec(text) ?? [];
  return (mentioned ?? bare) ? { id: mentioned ?? bare } : { name: text };
}
