import type { JSX, TargetedEvent } from 'preact';
import { useState } from 'preact/hooks';
import { BotMessage } from '../blocks/notes';
import type { ControlProps } from './values';

const MAX_ROWS = 12;

const filledIn = (text: string, samples: Record<string, string>): string =>
  text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(samples, name.toLowerCase()) ? samples[name.toLowerCase()]! : whole,
  );

export function TextInput({ field, input, value, change }: ControlProps<'text'>): JSX.Element {
  const { placeholder, maxLength, lines = 1, preview, secret } = field;
  const text = String(value ?? '');
  const common = {
    ...input,
    placeholder,
    value: text,
    // With the maxlength attribute, the browser would cut pasted text short without a word.
    ref: (element: HTMLInputElement | HTMLTextAreaElement | null) =>
      element?.setCustomValidity(text.length > (maxLength ?? Infinity) ? `Use at most ${maxLength} characters.` : ''),
    onInput: (event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>) => change(event.currentTarget.value),
  };
  let control = <input {...common} type="text" autocomplete="off" />;
  if (secret) control = <input {...common} type="password" autocomplete="new-password" />;
  // A single-line input would drop the line breaks of a stored value.
  else if (lines > 1 || text.includes('\n'))
    control = <textarea {...common} rows={Math.max(lines, Math.min(text.split('\n').length, MAX_ROWS))} />;
  if (!preview) return control;
  return (
    <div class="with-preview">
      {control}
      {text.trim() !== '' && (
        <div role="group" aria-label="Preview">
          <BotMessage text={filledIn(text, preview)} />
        </div>
      )}
    </div>
  );
}

export function NumberInput({ field: { min, max, step }, input, value, change }: ControlProps<'number'>): JSX.Element {
  // What is typed stays while it means the same number, or `1.0` could never become `1.05`.
  const [typed, setTyped] = useState('');
  const numberIn = (text: string): number | null => (text === '' ? null : Number(text));
  return (
    <input
      {...{ ...input, min, max }}
      type="number"
      step={step ?? 'any'}
      value={numberIn(typed) === value ? typed : String(value ?? '')}
      onInput={({ currentTarget }) => {
        setTyped(currentTarget.value);
        change(numberIn(currentTarget.value));
      }}
    />
  );
}

export function Switch({ input, value, change }: ControlProps<'boolean'>): JSX.Element {
  return (
    <input
      {...input}
      type="checkbox"
      role="switch"
      checked={value === true}
      onChange={({ currentTarget }) => change(currentTarget.checked)}
    />
  );
}

export function FileInput({ field: { accept }, input, change }: ControlProps<'file'>): JSX.Element {
  return (
    <input {...input} type="file" accept={accept} onChange={({ currentTarget }) => change(currentTarget.files?.[0])} />
  );
}
