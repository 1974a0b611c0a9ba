import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Choice, CommandOption, View } from '../web/protocol';
import { post, type EncodedFile, encodeFile } from './api';
import { entities, type Entity, matching, type Option } from './options';
import { useSession } from './session';
import type { SlashDraft } from './slash-line';
import { useSuggestions } from './suggestions';

type Value = string | boolean | EncodedFile;

const [BOOLEAN, ATTACHMENT] = [5, 11];
const ENTITIES: Record<number, Entity[]> = { 6: ['user'], 7: ['channel'], 8: ['role'], 9: ['user', 'role'] };
const TYPING_PAUSE = 120;

const asOption = ({ name, value }: Choice): Option => ({ label: name, value: String(value) });

/** What an option offers without asking the bot. */
function fixedOptions(view: View, { type, choices }: CommandOption): Option[] {
  if (Number(type) === BOOLEAN) return ['True', 'False'].map((label) => ({ label, value: label }));
  return choices?.map(asOption) ?? entities(view, ENTITIES[type] ?? []);
}

/** The value behind a field's text, which may be the label of something that was offered. */
function valueOf(view: View, option: CommandOption, text: string): Value {
  const plain = (label: string): string => label.trim().replace(/^[@#]/, '').toLowerCase();
  const value = fixedOptions(view, option).find(({ label }) => plain(label) === plain(text))?.value ?? text;
  return Number(option.type) === BOOLEAN && /^(True|False)$/.test(value) ? value === 'True' : value;
}

interface Props {
  draft: SlashDraft;
  close: () => void;
  onSent: () => void;
}

/** The composer while a slash command is being filled in: a field for each option. */
export function SlashForm({ draft: { command, values: typed }, close, onSent }: Props): JSX.Element {
  const { view, act, tell } = useSession();
  const [texts, setTexts] = useState(typed);
  const [picked, setPicked] = useState<Record<string, Value | undefined>>({});
  const [focused, setFocused] = useState<CommandOption>();
  const [answer, setAnswer] = useState<{ field: CommandOption; text: string; options: Option[] }>();
  const form = useRef<HTMLFormElement>(null);
  const text = texts[focused?.name ?? ''] ?? '';
  // Stale suggestions are dropped during render: an effect would run a frame late, and a quick Enter could pick one.
  const suggested = answer && answer.field === focused && answer.text === text ? answer.options : [];

  const values: Record<string, Value> = {};
  for (const option of command.options) {
    const value = picked[option.name] ?? valueOf(view, option, texts[option.name] ?? '');
    if (value !== '') values[option.name] = value;
  }

  const focus = (selector: string): void => form.current?.querySelector<HTMLElement>(selector)?.focus();
  useLayoutEffect(() => focus('input, button'), []);
  useEffect(() => {
    if (!focused?.autocomplete) return;
    let isCurrent = true;
    const action = {
      type: 'slash',
      name: command.name,
      values: { ...values, [focused.name]: text },
      focused: focused.name,
    };
    const ask = async (): Promise<void> => {
      const { choices = [] } = await post('act', { user: view.user, channel: view.channel, action });
      if (isCurrent) setAnswer({ field: focused, text, options: choices.map(asOption) });
    };
    const timer = setTimeout(() => void ask(), TYPING_PAUSE);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [focused, text]);

  const fill = ({ name }: CommandOption, shown: string, value?: Value): void => {
    setTexts((before) => ({ ...before, [name]: shown }));
    setPicked((before) => ({ ...before, [name]: value }));
  };
  const isSettled = !focused || picked[focused.name] !== undefined;
  const offered = isSettled ? [] : focused.autocomplete ? suggested : matching(fixedOptions(view, focused), text);
  const choose = ({ label, value }: Option): void => {
    fill(focused!, label, focused!.autocomplete ? value : valueOf(view, focused!, label));
    focus('label:focus-within + label input');
  };
  const suggestions = useSuggestions(offered, choose, !focused?.autocomplete && text !== '');

  async function submit(): Promise<void> {
    const missing = command.options.find(({ name, required }) => required && !(name in values));
    if (missing) return focus(`[name="${missing.name}"]`);
    if ((await act({ type: 'slash', name: command.name, values })).error) return;
    close();
    onSent();
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (suggestions.takes(event)) return;
    if (event.key === 'Escape' || (event.key === 'Backspace' && Object.keys(values).length === 0)) close();
  };
  const upload = (option: CommandOption, file: File | undefined): void =>
    void (
      file &&
      encodeFile(file).then(
        (value) => fill(option, '', value),
        (error: Error) => tell(error.message),
      )
    );

  return (
    <form
      ref={form}
      class="composer slash"
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      {suggestions.list}
      <p class="hint">{focused ? `${focused.name}: ${focused.description}` : command.description} · Esc cancels</p>
      <b>/{command.name}</b>
      {command.options.map((option) => (
        <label key={option.name}>
          {option.name}
          <input
            name={option.name}
            autocomplete="off"
            placeholder={option.required ? '' : 'optional'}
            onFocus={() => setFocused(option)}
            {...(Number(option.type) === ATTACHMENT
              ? { type: 'file', onChange: (event) => upload(option, event.currentTarget.files?.[0]) }
              : { value: texts[option.name] ?? '', onInput: (event) => fill(option, event.currentTarget.value) })}
            {...(option === focused && suggestions.aria)}
          />
        </label>
      ))}
      <button class="send">Send</button>
      <button class="send" type="button" aria-label="Cancel" onClick={close}>
        ×
      </button>
    </form>
  );
}
