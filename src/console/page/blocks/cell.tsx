import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { ConsoleCell } from '../../../lib/console/blocks';
import { SourceContext } from '../contexts';
import { hrefWith } from '../location';
import { Markdown } from '../markdown';
import { formatTimestamp } from '../timestamp';

export const formatFigure = (value: string | number): string =>
  typeof value === 'number' ? value.toLocaleString() : value;

export function Cell({ value }: { value: ConsoleCell }): JSX.Element {
  const { users } = useContext(SourceContext);
  if (value === null || value === '') return <span class="muted">–</span>;
  if (typeof value !== 'object') return <span class="text">{formatFigure(value)}</span>;
  if ('markdown' in value) return <Markdown text={value.markdown} />;
  if ('code' in value) return <code>{value.code}</code>;
  if ('badge' in value) return <span class={`badge ${value.tone ?? 'neutral'}`}>{value.badge}</span>;
  if ('time' in value) {
    const text = new Date(value.time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
    return <time title={formatTimestamp(value.time, 'R')}>{text}</time>;
  }
  const [text, title] = 'user' in value ? [users[value.user] ?? value.user, value.user] : [value.link];
  if (!value.query) return <span title={title}>{text}</span>;
  return (
    <a href={hrefWith(value.query)} title={title}>
      {text}
    </a>
  );
}
