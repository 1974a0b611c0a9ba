import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DiscordMarkdown, type MarkdownNode } from '../../console/page/discord-markdown';
import { cssColor, personIn, type Session, useSession } from './session';

export { Link } from '../../console/page/discord-markdown';

function Spoiler({ children }: { children: ComponentChildren }): JSX.Element {
  const [isShown, setShown] = useState(false);
  if (isShown) return <span class="spoiler">{children}</span>;
  return (
    <button class="spoiler" aria-label="Show the spoiler" onClick={() => setShown(true)}>
      <span>{children}</span>
    </button>
  );
}

function channelLink({ view, go }: Session, id: string | undefined, label?: ComponentChildren): JSX.Element {
  const channel = view.channels.find((one) => one.id === id);
  if (!channel?.isVisible) return <span class="mention">#{channel ? 'No Access' : 'unknown'}</span>;
  return (
    <button class="mention" onClick={() => go({ channel: id })}>
      {label ?? `#${channel.name}`}
    </button>
  );
}

function draw(node: MarkdownNode, inner: ComponentChildren, session: Session): JSX.Element | undefined {
  const { view } = session;
  switch (node.type) {
    case 'spoiler':
      return <Spoiler>{inner}</Spoiler>;
    case 'url':
    case 'autolink':
    case 'link': {
      const [, server, channel] = /^https:\/\/discord\.com\/channels\/(\d+)\/(\d+)/.exec(node.target ?? '') ?? [];
      if (server === view.server.id) return channelLink(session, channel, node.type === 'link' ? inner : undefined);
      return undefined;
    }
    case 'user':
      return <span class="mention">@{personIn(view, node.id ?? '').name}</span>;
    case 'role': {
      const role = view.roles.find(({ id }) => id === node.id);
      const name = role?.name ?? (node.id === view.server.id ? 'everyone' : 'unknown-role');
      return (
        <span class="mention" style={{ color: cssColor(role?.color) }}>
          @{name}
        </span>
      );
    }
    case 'channel':
      return channelLink(session, node.id);
    default:
      return undefined;
  }
}

export function Markdown({ text }: { text: string }): JSX.Element {
  const session = useSession();
  return <DiscordMarkdown text={text} drawOwn={(node, inner) => draw(node, inner, session)} />;
}
