import type { JSX } from 'preact';
import type { NotesBlock, Tone } from '../../../lib/console/blocks';
import { useConsole } from '../contexts';
import { Markdown } from '../markdown';

const ICONS: Record<Tone, { label: string; path: string }> = {
  good: { label: 'Fine', path: 'M6 10.4l2.7 2.7L14 7.5' },
  warning: { label: 'Warning', path: 'M10 5.5v5.5M10 14.3v.2' },
  bad: { label: 'Problem', path: 'M7 7l6 6M13 7l-6 6' },
  neutral: { label: 'Note', path: 'M10 9v5.5M10 5.7v.2' },
};

/** The sign with which a chat answer may start, which the icon replaces. */
const LEADING_SIGN = /^(?:⚠️|✅|❌) /;

export function Note({ text, tone }: { text: string; tone?: Tone }): JSX.Element {
  return (
    <div class="note">
      {tone && (
        <svg class={`icon ${tone}`} viewBox="0 0 20 20" role="img" aria-label={ICONS[tone].label}>
          <path d={ICONS[tone].path} />
        </svg>
      )}
      <Markdown text={tone ? text.replace(LEADING_SIGN, '') : text} />
    </div>
  );
}

export function Notes({ notes, more }: NotesBlock): JSX.Element {
  const list = (items: NotesBlock['notes']): JSX.Element | false =>
    items.length > 0 && (
      <ul class="notes">
        {items.map((note) => (
          <li>
            <Note {...note} />
          </li>
        ))}
      </ul>
    );
  return (
    <>
      {list(notes)}
      {more && more.notes.length > 0 && (
        <details class="more">
          <summary>{more.label}</summary>
          {list(more.notes)}
        </details>
      )}
    </>
  );
}

export function BotMessage({ text }: { text: string }): JSX.Element {
  const { bot } = useConsole().shell;
  return (
    <div class="bot-message">
      <span class="logo" aria-hidden="true">
        {[...bot][0]}
      </span>
      <div>
        <p>
          <strong>{bot}</strong> <span class="app-tag">APP</span>
        </p>
        <Markdown text={text} />
      </div>
    </div>
  );
}
