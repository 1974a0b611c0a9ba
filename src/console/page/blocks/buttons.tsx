import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ConsoleButton } from '../../../lib/console/blocks';
import type { ConsoleField } from '../../../lib/console/fields';
import type { SentCall } from '../../protocol';
import { useConsole } from '../contexts';
import { Dialog } from '../dialog';
import { hrefWith } from '../location';
import { useAction } from '../use-action';
import { Form } from './form';
import { Result } from './result';

type CallButton = SentCall & { fields?: readonly ConsoleField[] };

const targetOf = ({ action, values }: CallButton): string => JSON.stringify([action, values]);

function ActionButton({ call, size }: { call: CallButton; size: string }): JSX.Element {
  const { announce } = useConsole();
  const action = useAction();
  // The call is kept while its dialog is open, since a reload may put another row in this place.
  const [opened, setOpened] = useState<CallButton>();
  const shown = opened && targetOf(opened) === targetOf(call) ? call : opened;

  async function press(): Promise<void> {
    if (action.isBusy) return;
    if (call.fields ?? call.confirm) return setOpened(call);
    const { error } = await action.run(call);
    if (error) announce({ message: error, users: {} }, true);
  }

  return (
    <>
      <button
        type="button"
        class={`button ${size} ${call.danger ? 'danger' : ''}`}
        aria-disabled={action.isBusy}
        onClick={() => void press()}
      >
        {call.label}
        {action.isBusy && '…'}
      </button>
      {shown && (
        <Dialog title={shown.label} close={() => setOpened(undefined)}>
          <Form fields={shown.fields ?? []} submit={shown} close={() => setOpened(undefined)} />
        </Dialog>
      )}
      {action.result && (
        <Dialog title={call.label} close={action.clear}>
          <Result result={action.result} dismiss={action.clear} />
        </Dialog>
      )}
    </>
  );
}

export function Buttons({ buttons, small }: { buttons: readonly ConsoleButton[]; small?: boolean }): JSX.Element {
  const size = small ? 'small' : '';
  return (
    <div class="buttons">
      {buttons.map((button) =>
        'action' in button ? (
          <ActionButton call={button as CallButton} size={size} />
        ) : (
          <a class={`button ${size}`} href={hrefWith(button.query)}>
            {button.label}
          </a>
        ),
      )}
    </div>
  );
}
