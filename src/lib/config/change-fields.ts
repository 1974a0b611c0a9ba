import { isDeepStrictEqual } from 'node:util';
import { changeManySettings, type ChangeSettingsOptions, type SettingsChanger } from '../access/change-settings';
import type { SettingsEdit, SettingsOutcome } from '../access/change-settings';
import { messageOf, UserError } from '../errors';
import { withInternalParts } from '../settings/internal-parts';
import { valueAt, withValueAt } from '../settings/paths';
import { withDefaults } from '../settings/schema';
import { InvalidSetting } from '../settings/validate';
import { code } from '../text/escape';
import { checkCoreField } from './core-checks';
import { whatItTakes } from './describe-shape';
import { canSeeChannelsOf, fullRefusalToChange, type FieldRequest } from './field-access';
import { fieldHolding, valueIn, type Field } from './fields';
import { assertKnownParts } from './known-parts';
import { warningsAfter } from './warnings';

export interface Assignment {
  field: Field;
  /** As it is stored: ids, milliseconds. `undefined` resets the field. */
  value: unknown;
  /** The value that the member was shown. If the field has another by now, nothing is changed. */
  seen?: { value: unknown };
}

/** Thrown when a field is no longer what the member was shown. */
export class EditConflict extends UserError {
  constructor(readonly field: Field) {
    super(`${code(field.name)} has been changed in the meantime, so I changed nothing. Look at it, and try again.`);
  }
}

export type ChangeFieldsOptions = Pick<ChangeSettingsOptions<void>, 'force' | 'dryRun' | 'inWrite'> &
  Omit<FieldRequest, 'value'>;

function editFor(by: SettingsChanger, { field, value, seen }: Assignment): SettingsEdit {
  const { settings, path } = field;
  const top = path[0]!;
  return {
    settings,
    edit(draft) {
      const before = valueIn(field, draft);
      // JSON has no `undefined`, so a form sends `null` for a value that is absent.
      if (seen && !isDeepStrictEqual(before ?? null, seen.value ?? null)) throw new EditConflict(field);
      const given = withValueAt(draft, path, value === undefined ? structuredClone(field.shape.default) : value);
      const merged = withInternalParts(settings.schema!, withDefaults(settings.schema!, given), draft);
      Reflect.set(draft, top, valueAt(merged, [top]));
      checkCoreField(by.member.guild, field, before, valueIn(field, draft));
    },
  };
}

/** Adds to a refusal of the schema what the field does take. */
function explainInvalid(error: unknown): never {
  const field = error instanceof InvalidSetting ? fieldHolding(error.place) : undefined;
  throw field ? new UserError(`${messageOf(error)}\n${whatItTakes(field)}`) : error;
}

/**
 * Sets fields of any plugins for a member, all or nothing. Each passes its command's access decision, its bounds and
 * its guards. Every way but a plugin's own commands goes through here.
 */
export async function changeFields(
  by: SettingsChanger & { way: string },
  assignments: readonly Assignment[],
  { channel, evenIfOff, ...options }: ChangeFieldsOptions = {},
): Promise<SettingsOutcome> {
  const { member } = by;
  for (const { field, value } of assignments) {
    const request = { value: value === undefined ? field.shape.default : value, channel, evenIfOff };
    const refusal = by.isOperator ? undefined : await fullRefusalToChange(member, field, request);
    if (refusal) throw new UserError(refusal);
    if (!(await canSeeChannelsOf(member, field))) {
      throw new UserError(`${code(field.name)} belongs to a channel that you can't see. Ask someone who can.`);
    }
    assertKnownParts(field.shape, value, field.name);
  }
  const edits = assignments.map((assignment) => editFor(by, assignment));
  const { differences, warnings } = await changeManySettings(by, edits, options).catch(explainInvalid);
  const further = await warningsAfter(member, differences, options.dryRun ?? false);
  return { differences, warnings: [...new Set([...warnings, ...further])] };
}
