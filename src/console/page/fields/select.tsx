import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ConsoleChoice } from '../../../lib/console/fields';
import type { Shell } from '../../protocol';
import { useConsole } from '../contexts';
import type { ControlProps } from './values';

type Props = ControlProps<'select' | 'role' | 'channel'>;

function choicesOf(field: Props['field'], { roles, channels }: Shell): readonly ConsoleChoice[] {
  if (field.type === 'select') return field.choices;
  if (field.type === 'role') return roles.map(({ id, name }) => ({ value: id, label: `@${name}` }));
  return channels
    .filter(({ takesMessages }) => takesMessages || !field.textOnly)
    .map(({ id, name, isCategory }) => ({ value: id, label: isCategory ? `${name} (category)` : `#${name}` }));
}

/** A stored value that is no choice stays one, so that saving the form does not drop it. */
function labelled(value: string, choices: readonly ConsoleChoice[]): ConsoleChoice {
  const label = /^\d{15,}$/.test(value) ? `Hidden or deleted (${value})` : value;
  return choices.find((choice) => choice.value === value) ?? { value, label };
}

const optionsOf = (choices: readonly ConsoleChoice[]): JSX.Element[] =>
  choices.map(({ value, label }) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

function MultiSelect({ input, value, change, choices }: Props & { choices: readonly ConsoleChoice[] }): JSX.Element {
  const chosen = (value ?? []) as string[];
  // Arrow keys change a closed select at each press, so a choice by keyboard waits for Enter or for the focus to leave.
  const [isTyping, setTyping] = useState(false);
  const [pending, setPending] = useState('');
  function add(added: string): void {
    setPending('');
    if (added) change([...chosen, added]);
  }
  return (
    <div class="chips">
      {chosen.map((one) => (
        <span key={one} class="chip">
          {labelled(one, choices).label}
          <button
            type="button"
            aria-label={`Remove ${labelled(one, choices).label}`}
            onClick={() => change(chosen.filter((other) => other !== one))}
          >
            ×
          </button>
        </span>
      ))}
      <select
        {...input}
        required={input.required && chosen.length === 0}
        value={pending}
        onPointerDown={() => setTyping(false)}
        onKeyDown={(event) => {
          setTyping(true);
          if (event.key !== 'Enter' || !pending) return;
          event.preventDefault();
          add(pending);
        }}
        onChange={({ currentTarget }) => (isTyping ? setPending : add)(currentTarget.value)}
        onBlur={() => add(pending)}
      >
        <option value="">Add…</option>
        {optionsOf(choices.filter((choice) => !chosen.includes(choice.value)))}
      </select>
    </div>
  );
}

export function Select(props: Props): JSX.Element {
  const { field, input, value, change } = props;
  const choices = choicesOf(field, useConsole().shell);
  if (field.multiple) return <MultiSelect {...props} choices={choices} />;
  const current = String(value ?? '');
  const isListed = current === '' || choices.some((choice) => choice.value === current);
  const hasEmptyChoice = choices.some((choice) => choice.value === '');
  const none = hasEmptyChoice ? undefined : (field.none ?? (current === '' ? 'Choose…' : undefined));
  return (
    <select
      {...input}
      value={current}
      onChange={({ currentTarget }) => change(currentTarget.value || (hasEmptyChoice ? '' : null))}
    >
      {none !== undefined && <option value="">{none}</option>}
      {optionsOf(isListed ? choices : [labelled(current, choices), ...choices])}
    </select>
  );
}
