import { isDeepStrictEqual } from 'node:util';
import { mentionOf } from '../access/describe';
import { isRecord } from '../settings/schema';
import { partShape, type Shape } from '../settings/shape';
import { formatDuration } from '../text/duration';
import { code } from '../text/escape';
import { clip, plural } from '../text/phrases';
import type { ShownDifference } from './history';

export const HIDDEN = { secret: 'a secret, which is not shown', channel: "for a channel that you can't read" };

/** Above `most` entries, or that many times ten characters, a value is cut short. */
interface Style {
  guildId: string;
  most: number;
}

function joined<T>(items: readonly T[], { most }: Style, show: (item: T) => string): string {
  const more = items.length > most ? [plural(items.length - most, 'more', 'more')] : [];
  return [...items.slice(0, most).map(show), ...more].join(', ');
}

/** The key of an access rule holds an id that its schema cannot mark. */
function describeKey(shape: Shape | undefined, key: string, style: Style): string {
  const [, subject, id] = /^(member|role|channel):(\d+)$/.exec(key) ?? [];
  if (id) return mentionOf(subject as 'role', id, style.guildId);
  return shape?.kind === 'map' ? describeValue(shape.key, key, style) : key;
}

/** A value as Markdown on one line, with mentions for its roles and channels. */
export function describeValue(shape: Shape | undefined, value: unknown, style: Style): string {
  if (value === null || value === undefined || (typeof value === 'object' && Object.keys(value).length === 0)) {
    return 'none';
  }
  const nested = (part: Shape | undefined, item: unknown): string => {
    const text = describeValue(part, item, style);
    if (item === null || typeof item !== 'object') return text;
    const inner = Object.keys(item).length > 0 ? text : '';
    return Array.isArray(item) ? `[${inner}]` : `{ ${inner} }`;
  };
  if (shape?.kind === 'list' && Array.isArray(value)) return joined(value, style, (item) => nested(shape.item, item));
  if ((shape?.kind === 'object' || shape?.kind === 'map') && isRecord(value)) {
    const show = ([key, item]: [string, unknown]): string =>
      `${describeKey(shape, key, style)}: ${nested(partShape(shape, key), item)}`;
    return joined(
      Object.entries(value).filter(([key]) => partShape(shape, key)),
      style,
      show,
    );
  }
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (shape?.kind === 'duration' && typeof value === 'number') return formatDuration(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (shape?.kind === 'role' || shape?.kind === 'channel') return mentionOf(shape.kind, text, style.guildId);
  return code(clip(text.replaceAll('\n', '\\n'), style.most * 10));
}

const MOST_IN_A_DIFFERENCE = 12;

/** What a long list gained and lost, since two such lists are hard to compare by eye. */
function listChanges({ shape, before, after }: ShownDifference, style: Style): string | undefined {
  if (!Array.isArray(before) || !Array.isArray(after) || (before.length <= 3 && !before.some(isRecord)))
    return undefined;
  const only = (one: unknown[], other: unknown[]): unknown[] =>
    one.filter((item) => !other.some((each) => isDeepStrictEqual(each, item)));
  const parts = Object.entries({ removed: only(before, after), added: only(after, before) })
    .filter(([, items]) => items.length > 0)
    .map(([verb, items]) => `${verb} ${describeValue(shape, items, style)}`);
  return parts.join('; ') || undefined;
}

/** One line, such as "`welcome.channelId`: none → #welcome". */
export function describeDifference(difference: ShownDifference, guildId: string): string {
  const { field, keys, keyShapes, shape, before, after, hidden } = difference;
  const style = { guildId, most: MOST_IN_A_DIFFERENCE };
  const place = [code(field), ...keys.map((key, index) => describeKey(keyShapes[index], key, style))].join(' › ');
  if (hidden) return `${place}: changed (${HIDDEN[hidden]})`;
  const [from, to] = [before, after].map((value) => describeValue(shape, value, style));
  // Two texts that differ only after the cut would read the same.
  const [wholeFrom, wholeTo] = [before, after].map((value) => describeValue(shape, value, { guildId, most: 200 }));
  return `${place}: ${listChanges(difference, style) ?? (from === to ? `${wholeFrom} → ${wholeTo}` : `${from} → ${to}`)}`;
}
