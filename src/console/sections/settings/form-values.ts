/** Converts between a setting as it is stored and as its control holds it. */
import { UserError } from '../../../lib/errors';
import { isRecord } from '../../../lib/settings/schema';
import type { Shape } from '../../../lib/settings/shape';
import { formatDuration, parseDuration, SECOND } from '../../../lib/text/duration';
import { code } from '../../../lib/text/escape';
import { clip } from '../../../lib/text/phrases';

/** The longest text that is still typed on one line. */
export const SHORT_TEXT = 255;

/** How a list is drawn: as one picker, as lines of text, or as an entry under each item. */
export function listStyle({ kind, ...item }: Shape): 'picker' | 'lines' | 'entries' {
  if (kind === 'role' || kind === 'channel' || kind === 'choice') return 'picker';
  const isLong = kind === 'text' && 'max' in item && (item.max ?? 0) > SHORT_TEXT;
  return ['text', 'number', 'duration'].includes(kind) && !isLong ? 'lines' : 'entries';
}

export const choiceText = (choice: unknown): string => (typeof choice === 'string' ? choice : JSON.stringify(choice));

/** A switch has two states, so a boolean that may also be unset is a choice. */
export const asChoice = (shape: Shape): Shape =>
  shape.kind === 'boolean' && (shape.nullable || shape.optional)
    ? { ...shape, kind: 'choice', choices: [true, false] }
    : shape;

const durationText = (length: number): string =>
  length % SECOND === 0 ? formatDuration(length) : `${length / SECOND} seconds`;

export function toForm(declared: Shape, value: unknown): unknown {
  const shape = asChoice(declared);
  const isAbsent = value === null || value === undefined;
  switch (shape.kind) {
    case 'text':
      return value ?? '';
    case 'duration':
      return isAbsent ? '' : durationText(value as number);
    case 'choice':
      return isAbsent ? null : choiceText(value);
    case 'list': {
      const items = ((value ?? []) as unknown[]).map((item) => toForm(shape.item, item));
      return listStyle(shape.item) === 'lines' ? items.join('\n') : items;
    }
    case 'map':
      return Object.entries(value ?? {}).map(([key, item]) => ({
        key: toForm(shape.key, key),
        value: toForm(shape.value, item),
      }));
    case 'object': {
      if (!isRecord(value)) return null;
      return Object.fromEntries(Object.entries(shape.fields).map(([key, part]) => [key, toForm(part, value[key])]));
    }
    case 'json':
    case 'union':
      return isAbsent ? '' : JSON.stringify(value, null, 2);
    default:
      return value ?? null;
  }
}

const refusal = (name: string, typed: unknown, expected: string): UserError =>
  new UserError(`${code(name)}: ${code(clip(choiceText(typed ?? ''), 80))} is not ${expected}.`);

function readJson(name: string, typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    throw refusal(name, typed, 'JSON. Text needs "double quotes"');
  }
}

function readMap(shape: Shape & { kind: 'map' }, entries: readonly unknown[], name: string): object {
  const map = new Map<string, unknown>();
  for (const entry of entries) {
    const { key, value } = isRecord(entry) ? entry : { key: null, value: null };
    if (key === null || key === '') throw new UserError(`${code(name)} has an entry that is not filled in.`);
    if (map.has(choiceText(key)))
      throw new UserError(`${code(name)} has ${code(clip(choiceText(key), 80))} twice. Remove one of the entries.`);
    map.set(choiceText(key), fromForm(shape.value, value, name));
  }
  return Object.fromEntries(map);
}

const linesOf = (text: string): string[] => text.split('\n').flatMap((line) => line.trim() || []);

/** The value to store. It checks only what it has to parse, and leaves bounds and types to the schema. */
export function fromForm(declared: Shape, given: unknown, name: string): unknown {
  const shape = asChoice(declared);
  const isEmpty = given === null || given === undefined || given === '' || (Array.isArray(given) && !given.length);
  if (isEmpty && shape.optional) return undefined;
  if (isEmpty && shape.nullable) return null;

  if (shape.kind === 'choice') return shape.choices.find((choice) => choiceText(choice) === given) ?? given;
  if (shape.kind === 'map' && Array.isArray(given)) return readMap(shape, given, name);
  if (shape.kind === 'list' && (Array.isArray(given) || typeof given === 'string')) {
    const items: unknown[] = Array.isArray(given) ? given : linesOf(given);
    return items.map((item) => fromForm(shape.item, item, name));
  }
  if (shape.kind === 'object' && isRecord(given)) {
    const parts = Object.entries(shape.fields).map(([key, part]) => [
      key,
      fromForm(part, given[key], `${name}.${key}`),
    ]);
    return Object.fromEntries(parts.filter(([, value]) => value !== undefined));
  }
  if (typeof given !== 'string') return given;
  if (shape.kind === 'json' || shape.kind === 'union') return readJson(name, given);
  if (shape.kind !== 'duration' && shape.kind !== 'number') return given;
  const parsed = shape.kind === 'duration' ? parseDuration(given) : Number(given || NaN);
  if (parsed !== undefined && Number.isFinite(parsed)) return parsed;
  throw refusal(name, given, shape.kind === 'number' ? 'a number' : 'a length of time, such as `90s` or `2 days`');
}
