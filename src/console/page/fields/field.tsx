import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { ConsoleField } from '../../../lib/console/fields';
import { Markdown } from '../markdown';
import { FileInput, NumberInput, Switch, TextInput } from './inputs';
import { MemberInput } from './member';
import { Group, List } from './nested';
import { Select } from './select';
import type { ControlProps, Values } from './values';

function controlFor({ field, ...props }: ControlProps<ConsoleField['type']>): JSX.Element {
  switch (field.type) {
    case 'text':
      return <TextInput field={field} {...props} />;
    case 'number':
      return <NumberInput field={field} {...props} />;
    case 'boolean':
      return <Switch field={field} {...props} />;
    case 'select':
    case 'role':
    case 'channel':
      return <Select field={field} {...props} />;
    case 'member':
      return <MemberInput field={field} {...props} />;
    case 'file':
      return <FileInput field={field} {...props} />;
    case 'list':
      return <List field={field} {...props} />;
    case 'group':
      return <Group field={field} {...props} />;
  }
}

export function Hint({ id, text }: { id?: string; text?: string }): JSX.Element | null {
  if (!text) return null;
  return (
    <p class="hint" id={id}>
      <Markdown text={text} />
    </p>
  );
}

export function Field({ field, value, change }: Omit<ControlProps<ConsoleField['type']>, 'input'>): JSX.Element {
  const id = useId();
  const { type, label, hint, required, reset } = field;
  const hintId = hint ? `${id}-hint` : undefined;
  const control = controlFor({ field, value, change, input: { id, required, 'aria-describedby': hintId } });
  if (type === 'list' || type === 'group') return control;
  const isWide = type === 'text' && (field.lines ?? 1) > 2;
  return (
    <div class={`field ${type}-field ${isWide ? 'wide' : ''}`}>
      <div class="label">
        <label for={id}>{label}</label>
        {reset !== undefined && JSON.stringify(reset) !== JSON.stringify(value) && (
          <button type="button" class="link" aria-label={`Reset ${label}`} onClick={() => change(reset)}>
            Reset
          </button>
        )}
      </div>
      {control}
      <Hint id={hintId} text={hint} />
    </div>
  );
}

interface Props {
  fields: readonly ConsoleField[];
  values: Values;
  change: (values: Values) => void;
}

export function Fields({ fields, values, change }: Props): JSX.Element | null {
  if (fields.length === 0) return null;
  return (
    <div class="fields">
      {fields.map((field) => (
        <Field
          key={field.name}
          field={field}
          value={values[field.name]}
          change={(value) => change({ ...values, [field.name]: value })}
        />
      ))}
    </div>
  );
}
