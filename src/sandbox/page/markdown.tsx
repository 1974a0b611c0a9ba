import { parse } from 'discord-markdown-parser';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { cssColor, personIn, type Session, useSession } from './session';
import { formatTimestamp } from './timestamp';

interface Node {
  type: string;
  content?: string | Node[];
  id?: string;
  name?: string;
  fullName?: string;
  target?: string;
  level?: number;
  timestamp?: string;
  format?: string;
}

const TAGS = {
  strong: 'strong',
  em: 'em',
  underline: 'u',
  strikethrough: 's',
  inlineCode: 'code',
  blockQuote: 'blockquote',
  codeBlock: 'pre',
} as const;

/** A link that opens in a new tab, if it leads to the web. Any other scheme is only text. */
export function Link({ to, children }: { to?: string; children: ComponentChildren }): JSX.Element {
  if (!to || !/^https?:\/\//i.test(to)) return <>{children}</>;
  return (
    <a href={to} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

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

function draw(node: Node, session: Session): ComponentChildren {
  const { view } = session;
  const inner = Array.isArray(node.content) ? node.content.map((child) => draw(child, session)) : node.content;
  if (node.type in TAGS) {
    const Tag = TAGS[node.type as keyof typeof TAGS];
    return <Tag>{inner}</Tag>;
  }
  switch (node.type) {
    case 'br':
    case 'newline':
      return '\n';
    case 'heading':
      return <span class={`heading level-${node.level}`}>{inner}</span>;
    case 'subtext':
      return <span class="subtext">{inner}</span>;
    case 'spoiler':
      return <Spoiler>{inner}</Spoiler>;
    case 'url':
    case 'autolink':
    case 'link': {
      const [, server, channel] = /^https:\/\/discord\.com\/channels\/(\d+)\/(\d+)/.exec(node.target ?? '') ?? [];
      if (server === view.server.id) return channelLink(session, channel, node.type === 'link' ? inner : undefined);
      return <Link to={node.target}>{inner}</Link>;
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
    case 'everyone':
    case 'here':
      return <span class="mention">@{node.type}</span>;
    case 'slashCommand':
      return <span class="mention">/{node.fullName}</span>;
    case 'timestamp':
      return <span class="timestamp">{formatTimestamp(Number(node.timestamp) * 1000, node.format)}</span>;
    case 'emoji':
      return `:${node.name}:`;
    case 'twemoji':
      return node.name;
    default:
      return inner;
  }
}

const CODE_BULLET_OR_FALSE_LINK =
  /```[^]*?```|`[^`]+`|^( *)[-*] |\]\((?!<?https?:\/\/[^\s(]*(?:\([^\s()]*\)[^\s(]*)*?(?: "[^"]*")?\))/gm;

/**
 * Works around the parser, which has no lists, takes any `[a](b)` for a link, and needs seconds for many unclosed ones.
 */
const prepared = (text: string): string =>
  text.replace(CODE_BULLET_OR_FALSE_LINK, (match, indent?: string) => {
    if (match === '](') return ']\\(';
    return indent === undefined ? match : `${indent} • `;
  });

/** Discord's markdown, built as elements: nothing that a user writes is ever read as HTML. */
export function Markdown({ text }: { text: string }): JSX.Element {
  const session = useSession();
  const nodes = useMemo(() => parse(prepared(text), 'extended') as Node[], [text]);
  return <>{nodes.map((node) => draw(node, session))}</>;
}
