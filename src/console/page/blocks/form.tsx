import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FormBlock } from '../../../lib/console/blocks';
import type { SentCall } from '../../protocol';
import { useConsole } from '../contexts';
import { Fields } from '../fields/field';
import { asQuery, initialValues, valuesFromQuery, type Values } from '../fields/values';
import { changeQuery } from '../location';
import { useUnsavedWarning } from '../unsaved';
import { useAction } from '../use-action';
import { Note } from './notes';
import { Result } from './result';

interface Props extends Pick<FormBlock, 'fields' | 'submit'> {
  /** Given in a dialog, which it closes. */
  close?: () => void;
}

/** Edits stay with the call that they began on, so that a reload cannot hide another person's change from the check. */
interface Draft {
  values: Values;
  submit: Props['submit'];
}

export function Form({ fields, submit, close }: Props): JSX.Element {
  const { query } = useConsole();
  const action = useAction();
  const [draft, setDraft] = useState<Draft>();
  const call = 'action' in submit ? ((draft?.submit ?? submit) as SentCall) : undefined;
  const values = draft?.values ?? (call ? initialValues(fields) : valuesFromQuery(fields, query));

  function discard(): void {
    setDraft(undefined);
    action.clear();
  }

  async function send(form: HTMLFormElement): Promise<void> {
    if (action.isBusy) return;
    if (!call) {
      changeQuery(asQuery(values));
      return setDraft(undefined);
    }
    if (call.confirm && !close && !confirm(call.confirm)) return;
    const { error, result } = await action.run(call, values);
    if (error || result) return;
    for (const input of Array.from(form.querySelectorAll<HTMLInputElement>('[type=file]'))) input.value = '';
    setDraft(undefined);
    close?.();
  }

  const isUnsaved = Boolean(draft && call?.basedOn && !close);
  useUnsavedWarning(isUnsaved);
  return (
    <>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void send(event.currentTarget);
        }}
      >
        {close && call?.confirm && <p class="text">{call.confirm}</p>}
        <Fields fields={fields} values={values} change={(next) => setDraft({ values: next, submit: call ?? submit })} />
        <div class={`form-foot ${isUnsaved ? 'unsaved' : ''}`}>
          {action.error && (
            <div class="failure" role="alert">
              <Note text={action.error} tone="bad" />
              {action.isConflict && (
                <button type="button" class="button small" onClick={discard}>
                  Discard mine and show theirs
                </button>
              )}
            </div>
          )}
          <button class={`button primary ${call?.danger ? 'danger' : ''}`} aria-disabled={action.isBusy}>
            {submit.label}
            {action.isBusy && '…'}
          </button>
          {(close ?? isUnsaved) && (
            <button type="button" class="button" onClick={close ?? discard}>
              {close ? 'Cancel' : 'Discard'}
            </button>
          )}
          {isUnsaved && <span class="muted">Not saved yet</span>}
        </div>
      </form>
      <div aria-live="polite">{action.result && <Result result={action.result} dismiss={close ?? discard} />}</div>
    </>
  );
}
