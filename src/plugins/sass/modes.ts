import { keyOf } from './matching/matcher';

/** How a keyword may match a message. */
export const MATCH_MODES = ['word', 'whole', 'start', 'part', 'regex'] as const;

/** A server's own commands are kept in its bank too, as keywords that only a prefix fires. */
export const MODES = [...MATCH_MODES, 'command'] as const;
export type Mode = (typeof MODES)[number];

export const MODE_LABELS: Record<Mode, string> = {
  word: 'whole words',
  whole: 'whole message',
  start: 'start of a message',
  part: 'any part',
  regex: 'regular expression',
  command: 'command',
};

// Folded text has no capitals, so only a key that has a mode in front starts with one.
const isMarked = (key: string): boolean => key >= 'A' && key < '[';

/** The key of a text that is already in the form in which its mode compares it. */
export const markedKey = (mode: Mode, compared: string): string =>
  mode === 'word' ? compared : `${mode.toUpperCase()}:${compared}`;

/** What tells the keywords of a bank apart: their mode, and their text as it is compared. */
export const keyFor = (mode: Mode, keyword: string): string =>
  markedKey(mode, mode === 'regex' ? keyword.trim() : keyOf(keyword));

export const modeOf = ({ key }: { key: string }): Mode =>
  isMarked(key) ? (key.slice(0, key.indexOf(':')).toLowerCase() as Mode) : 'word';

/** A key without the mark of its mode. */
export const comparedText = ({ key }: { key: string }): string =>
  isMarked(key) ? key.slice(key.indexOf(':') + 1) : key;

/** Reads a mode's name or its label, in any letter case. */
export function parseMode(typed: string): Mode | undefined {
  const text = typed.trim().toLowerCase();
  return MODES.find((mode) => text === mode || text === MODE_LABELS[mode]);
}
