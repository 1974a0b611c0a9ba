import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Field, Fields, Hint } from './field';
import { blankOf, initialValues, type ControlProps, type Values } from './values';

/** A list may have a thousand entries with a picker each, so it starts with this many. */
const ENTRIES_SHOWN = 20;

export function List({ field: { label, hint, item }, value, change }: ControlProps<'list'>): JSX.Element {
  const items = (value ?? []) as unknown[];
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? items : items.slice(0, ENTRIES_SHOWN);

  function add(): void {
    if (items.length >= ENTRIES_SHOWN) setWhole(true);
    change([...items, blankOf(item)]);
  }

  return (
    <fieldset class="wide list">
      <legend>{label}</legend>
      <Hint text={hint} />
      {shown.map((one, at) => (
        <div class="entry">
          {item.type === 'group' && !item.optional ? (
            <Fields fields={item.fields} values={one as Values} change={(next) => change(items.with(at, next))} />
          ) : (
            <Field
              field={{ ...item, name: `${at}`, label: `Entry ${at + 1}` }}
              value={one}
              change={(next) => change(items.with(at, next))}
            />
          )}
          <button
            type="button"
            class="icon-button"
            aria-label={`Remove entry ${at + 1} of ${label}`}
            onClick={() => change(items.toSpliced(at, 1))}
          >
            ×
          </button>
        </div>
      ))}
      <div class="buttons">
        {shown.length < items.length && (
          <button type="button" class="button small" onClick={() => setWhole(true)}>
            Show all {items.length}
          </button>
        )}
        <button type="button" class="button small" onClick={add}>
          Add to {label}
        </button>
      </div>
    </fieldset>
  );
}

export function Group({ field, value, change }: ControlProps<'group'>): JSX.Element {
  const { label, hint, fields, optional, collapsed } = field;
  const inner = value ? <Fields fields={fields} values={value as Values} change={change} /> : null;
  if (optional) {
    const toggle = (isOn: unknown): void => change(isOn ? initialValues(fields) : null);
    return (
      <div class="wide group" role="group" aria-label={label}>
        <Field field={{ type: 'boolean', name: field.name, label, hint }} value={Boolean(value)} change={toggle} />
        {inner}
      </div>
    );
  }
  return (
    // An invalid field has to be visible for the browser to point at it.
    <details class="wide group" open={!collapsed} onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
      <summary>
        <strong>{label}</strong>
        <Hint text={hint} />
      </summary>
      {inner}
    </details>
  );
}
