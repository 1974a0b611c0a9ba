import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { ConsoleContext, SourceContext } from './contexts';
import { DiscordMarkdown, Link, type MarkdownNode } from './discord-markdown';

/** A longer address, such as one that grants permissions, is shown without its query. */
const LONG_URL = 70;

/** Discord's Markdown, with the names that the member may know in place of mentions. */
export function Markdown({ text }: { text: string }): JSX.Element {
  const shell = useContext(ConsoleContext)?.shell;
  const { users } = useContext(SourceContext);

  function mentionOf({ type, id = '' }: MarkdownNode): string | undefined {
    if (type === 'user') return `@${users[id] ?? (id === shell?.member.id ? shell.member.name : id)}`;
    if (type === 'role') return `@${shell?.roles.find((role) => role.id === id)?.name ?? 'unknown role'}`;
    if (type !== 'channel') return undefined;
    return `#${shell?.channels.find((channel) => channel.id === id)?.name ?? 'hidden or deleted'}`;
  }
  function drawOwn(node: MarkdownNode): JSX.Element | undefined {
    const { type, target = '' } = node;
    if ((type === 'url' || type === 'autolink') && target.length > LONG_URL)
      return <Link to={target}>{target.replace(/[?#].*/s, '…')}</Link>;
    const mention = mentionOf(node);
    return mention === undefined ? undefined : <span class="mention">{mention}</span>;
  }

  return (
    <span class="markdown">
      <DiscordMarkdown text={text} drawOwn={drawOwn} />
    </span>
  );
}
