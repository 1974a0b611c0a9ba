import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Rendered } from '../protocol';
import { SourceContext } from './contexts';
import { Note } from './blocks/notes';

export type Outcome = Pick<Rendered, 'message' | 'users'> & { isFailure: boolean };

const SHOWN_MS = 7000;

/** What the last action answered. A failure, or an answer of several lines, stays until it is closed. */
export function Toast({ outcome, close }: { outcome?: Outcome; close: () => void }): JSX.Element {
  useEffect(() => {
    if (!outcome || outcome.isFailure || outcome.message?.includes('\n')) return;
    const timer = setTimeout(close, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  return (
    <div role="status">
      {outcome?.message && (
        <div class="toast">
          <SourceContext.Provider value={{ section: '', users: outcome.users }}>
            <Note text={outcome.message} tone={outcome.isFailure ? 'bad' : 'good'} />
          </SourceContext.Provider>
          <button class="icon-button" aria-label="Dismiss" onClick={close}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}
