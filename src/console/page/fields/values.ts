import type { QueryChange } from '../../../lib/console/blocks';
import type { ConsoleControl, ConsoleField } from '../../../lib/console/fields';

export type Values = Record<string, unknown>;

/** What a control is given, whichever field it draws. */
export interface ControlProps<Type extends ConsoleControl['type']> {
  field: ConsoleField & { type: Type };
  /** The attributes that tie the input to its label and hint. */
  input: { id: string; 'aria-describedby'?: string; required?: boolean };
  value: unknown;
  change: (value: unknown) => void;
}

/** The value of a control that nothing has been entered into. */
export function blankOf(control: ConsoleControl): unknown {
  if (control.type === 'text') return '';
  if (control.type === 'boolean') return false;
  if (control.type === 'group') return control.optional ? null : initialValues(control.fields);
  if (control.type === 'list' || ('multiple' in control && control.multiple)) return [];
  if (control.type === 'select' && control.none === undefined) return control.choices[0]?.value ?? null;
  return control.type === 'file' ? undefined : null;
}

export const initialValues = (fields: readonly ConsoleField[]): Values =>
  Object.fromEntries(fields.map((field) => [field.name, field.value === undefined ? blankOf(field) : field.value]));

function fromText(field: ConsoleField, text: string): unknown {
  if (field.type === 'boolean') return text === 'true';
  if (field.type === 'number') return Number(text);
  return 'multiple' in field && field.multiple ? text.split(',') : text;
}

export function valuesFromQuery(fields: readonly ConsoleField[], query: Record<string, string>): Values {
  const given = fields.flatMap((field) => {
    const text = query[field.name];
    return text === undefined ? [] : [[field.name, fromText(field, text)] as const];
  });
  return { ...initialValues(fields), ...Object.fromEntries(given) };
}

export const asQuery = (values: Values): QueryChange =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value === false ? '' : String(value ?? '')]));
