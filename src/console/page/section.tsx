import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Rendered } from '../protocol';
import { api, errorText } from './api';
import { Blocks } from './blocks/block';
import { Note } from './blocks/notes';
import { SourceContext, useConsole } from './contexts';
import { useFocusOnNewBlock } from './use-focus';

/** One plugin's part of a page. Each loads alone, so a slow or broken one does not hold up the others. */
export function Section({ id }: { id: string }): JSX.Element {
  const { query, revision, reload } = useConsole();
  const [state, setState] = useState<{ wanted?: string; rendered?: Rendered; error?: string }>({});
  const wanted = JSON.stringify([query, revision]);

  useEffect(() => {
    const request = new AbortController();
    api.section({ section: id, query }, request.signal).then(
      (rendered) => request.signal.aborted || setState({ wanted, rendered }),
      // The blocks stay beside the error, so that nothing typed into them is lost.
      (error: unknown) => request.signal.aborted || setState((last) => ({ ...last, wanted, error: errorText(error) })),
    );
    return () => request.abort();
  }, [wanted]);

  const { rendered, error } = state;
  const element = useFocusOnNewBlock(rendered, JSON.stringify(query));
  return (
    <div ref={element} class="section" aria-busy={state.wanted !== wanted}>
      {!rendered && !error && <p class="card empty loading">Loading…</p>}
      {error && (
        <div class="card failure" role="alert">
          <Note text={error} tone="bad" />
          <button class="button small" onClick={reload}>
            Try again
          </button>
        </div>
      )}
      <SourceContext.Provider value={{ section: id, users: rendered?.users ?? {} }}>
        <Blocks blocks={rendered?.blocks ?? []} />
      </SourceContext.Provider>
    </div>
  );
}
