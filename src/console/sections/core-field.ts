import { changeFields } from '../../lib/config/change-fields';
import { findField, valueOf } from '../../lib/config/fields';
import type { ConsoleContext } from '../../lib/console/section';

/** Edits a copy of one of the core's fields, and stores it as `config set` would. Returns the warnings. */
export async function editCoreField<T>(
  context: ConsoleContext,
  name: string,
  edit: (value: T) => T,
): Promise<string[]> {
  const field = findField(`core.${name}`);
  if (!field) throw new Error(`The core has no field ${name}.`);
  const seen = { value: valueOf(field, context.guildId) };
  const { warnings } = await changeFields(context, [{ field, value: edit(structuredClone(seen.value) as T), seen }]);
  return warnings;
}

export const withWarnings = (outcome: string, warnings: readonly string[]): string =>
  [outcome, ...new Set(warnings)].join('\n⚠️ ');
