/** The numbers, times and switches of each rule, read from the schema, for `automod rule` and `automod set`. */
import { code, formatDuration, listOf, parseDuration, UserError, z } from 'porterbot';
import { schema } from './schema';

/** Each has a command of its own. */
const SET_ELSEWHERE = ['enabled', 'action', 'muteFor', 'mirror'];

export interface Threshold {
  name: string;
  kind: 'count' | 'time' | 'switch';
  description: string;
}

function inner(field: z.ZodType): z.ZodType {
  const isWrapper = field instanceof z.ZodDefault || field instanceof z.ZodPrefault;
  return isWrapper ? inner(field.unwrap() as z.ZodType) : field;
}

function fieldsOf(field: z.ZodType): [string, z.ZodType][] {
  const object = inner(field);
  return object instanceof z.ZodObject ? Object.entries(object.shape as Record<string, z.ZodType>) : [];
}

export function thresholdsOf(rule: keyof typeof schema.shape): Threshold[] {
  return fieldsOf(schema.shape[rule]).flatMap(([name, field]) => {
    const value = inner(field);
    const number = value.meta()?.unit === 'milliseconds' ? 'time' : 'count';
    const kind = value instanceof z.ZodBoolean ? 'switch' : value instanceof z.ZodNumber ? number : undefined;
    return kind && !SET_ELSEWHERE.includes(name) ? { name, kind, description: field.description ?? '' } : [];
  });
}

export function findThreshold(rule: keyof typeof schema.shape, typed: string): Threshold {
  const all = thresholdsOf(rule);
  const found = all.find(({ name }) => name.toLowerCase() === typed.toLowerCase().replace(/[-_]/g, ''));
  if (found) return found;
  const names = listOf(
    all.map(({ name }) => code(name)),
    'or',
  );
  throw new UserError(names ? `For ${code(rule)} you can set ${names}.` : `${code(rule)} has no thresholds.`);
}

export function parseThreshold({ name, kind }: Threshold, typed: string): number | boolean {
  const switches: Record<string, boolean> = { on: true, yes: true, true: true, off: false, no: false, false: false };
  const count = /^\d{1,9}$/.test(typed) ? Number(typed) : undefined;
  const state = Object.hasOwn(switches, typed.toLowerCase()) ? switches[typed.toLowerCase()] : undefined;
  const value = kind === 'time' ? parseDuration(typed) : kind === 'count' ? count : state;
  if (value !== undefined) return value;
  const expected = { time: 'a time, such as `30s` or `2m`', count: 'a whole number', switch: '`on` or `off`' };
  throw new UserError(`${code(name)} takes ${expected[kind]}.`);
}

export function formatThreshold({ kind }: Threshold, value: unknown): string {
  if (kind === 'switch') return value ? 'on' : 'off';
  return kind === 'time' ? formatDuration(Number(value)) : String(value);
}
