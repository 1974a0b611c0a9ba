import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PageLink, Shell } from '../protocol';
import { errorText } from './api';
import { ConsoleContext, type ConsoleState } from './contexts';
import { usePlace } from './location';
import { Section } from './section';
import { Toast, type Outcome } from './toast';

interface Props {
  shell: Shell;
  refreshShell: () => void;
  signOut: () => Promise<void>;
}

const initialsOf = (name: string): string =>
  name
    .split(/\s+/, 2)
    .map((word) => [...word][0])
    .join('');

function Sidebar({ shell, page, leave }: { shell: Shell; page?: PageLink; leave: () => void }): JSX.Element {
  return (
    <header class="sidebar">
      <div class="server">
        <span class="logo" aria-hidden="true">
          {initialsOf(shell.server.name)}
        </span>
        <span>
          <strong>{shell.server.name}</strong>
          <small>{shell.bot} console</small>
        </span>
      </div>
      <nav aria-label="Pages">
        {shell.pages.map(({ slug, title }) => (
          <a key={slug} href={`#/${slug}`} aria-current={slug === page?.slug ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <div class="account">
        <span>{shell.member.name}</span>
        <button class="button small" onClick={leave}>
          Sign out
        </button>
      </div>
    </header>
  );
}

export function Layout({ shell, refreshShell, signOut }: Props): JSX.Element {
  const { slug, query } = usePlace();
  const [revision, setRevision] = useState(0);
  const [outcome, setOutcome] = useState<Outcome>();
  const heading = useRef<HTMLHeadingElement>(null);
  const page = slug ? shell.pages.find((one) => one.slug === slug) : shell.pages[0];
  const title = page?.title ?? 'Nothing to show';

  const shownSlug = useRef(slug);
  useEffect(() => {
    document.title = `${title} · ${shell.server.name}`;
    if (shownSlug.current === slug) return;
    shownSlug.current = slug;
    setOutcome(undefined);
    refreshShell();
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [slug, title]);

  const state: ConsoleState = {
    shell,
    query,
    revision,
    reload() {
      setRevision((last) => last + 1);
      refreshShell();
    },
    announce: (told, isFailure = false) => setOutcome({ ...told, isFailure }),
  };
  const leave = (): void =>
    void signOut().catch((error: unknown) => state.announce({ message: errorText(error), users: {} }, true));

  return (
    <ConsoleContext.Provider value={state}>
      <div class="layout">
        <Sidebar shell={shell} page={page} leave={leave} />
        <main>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          <div class="blocks">
            {page?.sections.map((id) => (
              <Section key={id} id={id} />
            ))}
            {!page && <p class="card empty">There is no such page, its plugin is off, or it is not open to you.</p>}
          </div>
          <Toast outcome={outcome} close={() => setOutcome(undefined)} />
        </main>
      </div>
    </ConsoleContext.Provider>
  );
}
