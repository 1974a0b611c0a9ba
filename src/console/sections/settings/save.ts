import { z } from 'zod';
import { changeFields, EditConflict, type Assignment } from '../../../lib/config/change-fields';
import { allFields, unknownField, valueOf, type Field } from '../../../lib/config/fields';
import { defineConsoleAction, type ConsoleContext } from '../../../lib/console/section';
import { UserError } from '../../../lib/errors';
import { isRecord } from '../../../lib/settings/schema';
import { code } from '../../../lib/text/escape';
import { listOf } from '../../../lib/text/phrases';
import { Refusal } from '../../server/answers';
import { withWarnings } from '../core-field';
import { assertSomeChannelAllows } from './access';
import { fieldVersion, FORCE, groupOf } from './form';
import { fromForm, toForm } from './form-values';
import { listedFields } from './listed-fields';

const input = z.looseObject({ seen: z.record(z.string(), z.string()), [FORCE]: z.boolean().default(false) });

type Input = z.output<typeof input>;

/** The change that the form makes to a field, if the member has edited it. */
function assignmentFor(field: Field, form: Input, { guildId, member }: ConsoleContext): Assignment[] {
  const holder = groupOf(field) ? form[groupOf(field) ?? ''] : form;
  const [given, version] = [isRecord(holder) ? holder[field.name] : undefined, form.seen[field.name]];
  if (given === undefined || fieldVersion(field, given) === version) return [];
  const [stored, value] = [valueOf(field, guildId), fromForm(field.shape, given, field.name)];
  assertSomeChannelAllows(member, field, { value });
  // A secret is typed without being shown, so it has no version to compare.
  if (field.shape.secret) return [{ field, value }];
  if (fieldVersion(field, toForm(field.shape, stored)) !== version) throw new EditConflict(field);
  return [{ field, value, seen: { value: stored } }];
}

async function saveForm(form: Input, context: ConsoleContext): Promise<string> {
  const named = allFields().filter(({ name }) => Object.hasOwn(form.seen, name));
  const fields = listedFields(context.member, named);
  const assignments = Object.keys(form.seen).flatMap((name) => {
    const field = fields.find((one) => one.name === name);
    if (field) return assignmentFor(field, form, context);
    if (!named.some((one) => one.name === name)) throw unknownField(name, listedFields(context.member));
    throw new Refusal(403, `You can't change ${code(name)}, so I saved nothing. Reload the page.`);
  });
  if (assignments.length === 0) throw new UserError('You have changed nothing, so there is nothing to save.');
  const { warnings } = await changeFields(context, assignments, { force: form[FORCE] });
  return withWarnings(`Saved ${listOf(assignments.map(({ field }) => code(field.name)))}.`, warnings);
}

export const save = defineConsoleAction({
  command: 'config set',
  input,
  run: (form, context) =>
    saveForm(form, context).catch((error: unknown) => {
      throw error instanceof EditConflict ? new Refusal(412, error.message) : error;
    }),
});
