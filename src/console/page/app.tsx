import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Shell } from '../protocol';
import { api, ApiError, errorText, sessionEvents } from './api';
import { Layout } from './layout';
import { takeToken } from './location';
import { Markdown } from './markdown';

type State = { shell: Shell } | { signedOut: string } | { failure: string } | undefined;

function Notice({ title, text, children }: { title: string; text: string; children: JSX.Element }): JSX.Element {
  return (
    <main class="gate">
      <div class="card">
        <span class="logo" aria-hidden="true">
          P
        </span>
        <h1>{title}</h1>
        <p role="alert">
          <Markdown text={text} />
        </p>
        {children}
      </div>
    </main>
  );
}

/** Signs in with the link's token if there is one, and then shows the console or why it is closed. */
export function App(): JSX.Element | null {
  const [state, setState] = useState<State>();

  async function open(token?: string): Promise<void> {
    try {
      if (token !== undefined) {
        setState(undefined);
        await api.signIn(token);
      }
      setState({ shell: await api.shell() });
    } catch (error) {
      const isSignedOut = error instanceof ApiError && error.status === 401;
      // While the console is open, its sections report a passing failure, and what is typed in its forms is kept.
      if (!isSignedOut) setState((shown) => (shown && !('failure' in shown) ? shown : { failure: errorText(error) }));
    }
  }

  useEffect(() => {
    sessionEvents.addEventListener('signedout', (event) =>
      setState({ signedOut: (event as CustomEvent<string>).detail }),
    );
    addEventListener('hashchange', () => location.hash.startsWith('#token=') && void open(takeToken()));
    void open(takeToken());
  }, []);

  const signOut = (): Promise<void> => api.signOut().then(() => setState({ signedOut: 'You are signed out.' }));

  if (!state) return null;
  if ('shell' in state) return <Layout shell={state.shell} refreshShell={() => void open()} signOut={signOut} />;
  if ('failure' in state) {
    return (
      <Notice title="The console cannot open" text={state.failure}>
        <button class="button primary" onClick={() => void open()}>
          Try again
        </button>
      </Notice>
    );
  }
  return (
    <Notice title="Sign in from Discord" text={state.signedOut}>
      <p class="muted">
        Run <code>/console</code> in your server for a new link.
      </p>
    </Notice>
  );
}
