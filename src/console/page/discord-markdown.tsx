/** Discord's Markdown as elements, for the console and the sandbox. Nothing that a user writes is read as HTML. */
import { parse } from 'discord-markdown-parser';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatTimestamp } from './timestamp';

export interface MarkdownNode {
  type: string;
  content?: string | MarkdownNode[];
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

/** Draws the nodes that depend on the page, such as mentions. It returns undefined for any other. */
export type DrawNode = (node: MarkdownNode, inner: ComponentChildren) => JSX.Element | undefined;

function draw(node: MarkdownNode, drawOwn: DrawNode): ComponentChildren {
  const inner = Array.isArray(node.content) ? node.content.map((child) => draw(child, drawOwn)) : node.content;
  const own = drawOwn(node, inner);
  if (own) return own;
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
    case 'url':
    case 'autolink':
    case 'link':
      return <Link to={node.target}>{inner}</Link>;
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

export function DiscordMarkdown({ text, drawOwn }: { text: string; drawOwn: DrawNode }): JSX.Element {
  const nodes = useMemo(() => parse(prepared(text), 'extended') as MarkdownNode[], [text]);
  return <>{nodes.map((node) => draw(node, drawOwn))}</>;
}
