import type { JSX } from 'preact';
import { post } from './api';
import { useSession } from './session';
import { Tour } from './tour';

export const TABS = ['Tour', 'Inbox', 'Log'] as const;
export type Tab = (typeof TABS)[number];

function Inbox(): JSX.Element {
  const { mails } = useSession().view;
  return (
    <>
      <p class="hint">Every mail that the bot sends ends up here. None leaves your machine.</p>
      {mails.toReversed().map(({ to, from, subject, text, at }) => (
        <article key={at} class="mail">
          <h3>{subject}</h3>
          <p class="hint">
            To {to}, from {from}, at {new Date(at).toLocaleTimeString()}
          </p>
          <p class="text">{text}</p>
        </article>
      ))}
    </>
  );
}

function Log(): JSX.Element {
  const { view, tell } = useSession();
  const ask = (path: string): void => void post(path).then(({ error }) => error && tell(error));
  const startOver = (): void => {
    if (confirm('Throw away the demo server and all that the bot has stored in the sandbox?')) ask('start-over');
  };
  return (
    <>
      <div class="row">
        <button class="button" onClick={() => ask('restart')}>
          Restart the bot
        </button>
        <button class="button danger" onClick={startOver}>
          Start over
        </button>
      </div>
      <div class="log" tabIndex={0}>
        <pre>{view.log}</pre>
      </div>
    </>
  );
}

/** All three tabs stay mounted, so that the tour keeps its ticks and scroll position. */
export const Panel = ({ tab }: { tab: Tab }): JSX.Element => (
  <div class="panel">
    {Object.entries({ Tour, Inbox, Log }).map(([name, Content]) => (
      <aside key={name} aria-label={name} hidden={name !== tab} tabIndex={-1}>
        <Content />
      </aside>
    ))}
  </div>
);
