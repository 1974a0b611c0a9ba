import { UserError } from '../errors';
import { isRecord } from '../settings/schema';
import type { Shape } from '../settings/shape';
import { parseDuration } from '../text/duration';
import { code } from '../text/escape';
import { clip } from '../text/phrases';
import { parseBoolean, parseInteger } from '../text/values';
import { whatItTakes } from './describe-shape';
import { unknownPart } from './known-parts';

export type IdShape = Shape & { kind: 'role' | 'channel' };

/** Thrown for a role, a channel or a message that this server lacks. */
export class Unplaced extends UserError {}

export interface Reader {
  /** The id of a role or a channel. It throws `Unplaced` if there is none. */
  idOf(shape: IdShape, text: string): string | Promise<string>;
  /** Given, an entry of a list or a map that cannot be placed is reported here and left out. */
  onUnplaced?(place: string, reason: string): void;
  /** The values come from another server. */
  isForeign?: boolean;
}

const NONE = /^(?:none|null|off|never)$/i;

function readScalar(shape: Shape, text: string): unknown {
  const typed = text.trim();
  switch (shape.kind) {
    case 'text':
      return text;
    case 'boolean':
      return parseBoolean(typed);
    case 'duration':
      return typed === '0' ? 0 : parseDuration(typed);
    case 'number':
      return (
        parseInteger(typed) ?? (/^[+-]?\d*\.?\d+(?:e[+-]?\d{1,3})?%?$/.test(typed) ? parseFloat(typed) : undefined)
      );
    case 'choice':
      return [typed, typed.toLowerCase()]
        .map((word, fold) => shape.choices.find((one) => (fold ? String(one).toLowerCase() : String(one)) === word))
        .find((one) => one !== undefined);
    case 'json':
      try {
        return JSON.parse(typed);
      } catch {
        return text;
      }
    default:
      return undefined;
  }
}

/** The results for the entries that can be placed. */
async function placed<T, R>(entries: T[], place: string, reader: Reader, read: (entry: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const entry of entries) {
    try {
      results.push(await read(entry));
    } catch (error) {
      if (!(error instanceof Unplaced) || !reader.onUnplaced) throw error;
      reader.onUnplaced(place, error.message);
    }
  }
  return results;
}

async function readObject(
  shape: Shape & { kind: 'object' },
  input: object,
  place: string,
  reader: Reader,
): Promise<object> {
  const keys = Object.keys(shape.fields);
  const result: Record<string, unknown> = {};
  for (const [typed, item] of Object.entries(input)) {
    const key = keys.find((one) => one === typed) ?? keys.find((one) => one.toLowerCase() === typed.toLowerCase());
    if (key === undefined) throw unknownPart(shape, typed, place);
    if (Object.hasOwn(result, key)) throw new UserError(`${code(key)} stands twice in ${code(place)}. Keep one.`);
    result[key] = await readValue(shape.fields[key]!, item, `${place}.${key}`, reader);
  }
  for (const [key, field] of Object.entries(shape.fields)) {
    if (result[key] !== undefined) continue;
    if (field.optional) delete result[key];
    else if (field.default !== undefined) result[key] = structuredClone(field.default);
    else if (field.kind === 'list') result[key] = [];
    else throw new UserError(`${code(key)} is missing.\n${whatItTakes({ name: place, shape })}`);
  }
  return result;
}

async function readKind(shape: Shape, input: unknown, place: string, reader: Reader): Promise<unknown> {
  const read = (part: Shape, item: unknown): Promise<unknown> => readValue(part, item, place, reader);
  if (shape.kind === 'list') {
    const isNone = input === null || (typeof input === 'string' && NONE.test(input));
    const given = isNone ? [] : Array.isArray(input) ? input : [input];
    const items = await placed(given, place, reader, (item) => read(shape.item, item));
    return shape.item.kind === 'role' || shape.item.kind === 'channel' ? [...new Set(items)] : items;
  }
  if (shape.kind === 'map' && (input === null || isRecord(input))) {
    const entry = async ([key, item]: [string, unknown]): Promise<[string, unknown]> => [
      String(await read(shape.key, key)),
      await read(shape.value, item),
    ];
    const entries = await placed(Object.entries(input ?? {}), place, reader, entry);
    if (new Map(entries).size < entries.length) throw new UserError(`Two keys of ${code(place)} mean the same.`);
    return Object.fromEntries(entries);
  }
  if (shape.kind === 'object' && input !== null && !Array.isArray(input)) {
    // A value on its own stands for the first part, as a domain does for a domain and its roles.
    return readObject(shape, isRecord(input) ? input : { [Object.keys(shape.fields)[0] ?? '']: input }, place, reader);
  }
  if (shape.kind === 'union') {
    // Text takes anything, so it comes last.
    const options = [...shape.options].sort(
      (one, other) => Number(one.kind === 'text') - Number(other.kind === 'text'),
    );
    for (const option of options) {
      try {
        return await read(option, input);
      } catch (error) {
        if (error instanceof Unplaced || !(error instanceof UserError)) throw error;
      }
    }
  }
  if (shape.kind === 'json' && typeof input !== 'string') return input;
  if (shape.kind === 'choice' && input === null) return readScalar(shape, 'null');
  if (typeof input !== 'string') return undefined;
  return shape.kind === 'role' || shape.kind === 'channel'
    ? reader.idOf(shape, input.trim())
    : readScalar(shape, input);
}

/** Turns what a person wrote into the value that is stored. `place` names it in a refusal. Bounds are not checked. */
export async function readValue(shape: Shape, input: unknown, place: string, reader: Reader): Promise<unknown> {
  const takesWords = ['text', 'boolean', 'choice', 'json', 'union'].includes(shape.kind);
  const isNone = input === null || (!takesWords && typeof input === 'string' && NONE.test(input.trim()));
  if (isNone && shape.nullable) return null;
  if (isNone && shape.optional) return undefined;
  if (shape.local && reader.isForeign)
    throw new Unplaced(`${code(clip(String(input), 80))} belongs to the other server`);
  const value = await readKind(shape, isNone && shape.kind === 'map' ? null : input, place, reader);
  if (value !== undefined) return value;
  const given = typeof input === 'string' && !shape.secret ? code(clip(input, 80)) : 'That';
  throw new UserError(`${given} won't do. ${whatItTakes({ name: place, shape })}`);
}
