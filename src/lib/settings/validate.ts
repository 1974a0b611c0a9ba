import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { UserError } from '../errors';
import { code } from '../text/escape';
import { clip } from '../text/phrases';
import { partSchema, schemaFor, type Schema } from './schema';

type Issue = z.core.$ZodIssue;

/** A value that does not fit the schema. */
export class InvalidSetting extends UserError {
  constructor(
    message: string,
    readonly place: { name: string; path: string[] },
  ) {
    super(message);
  }
}

const valueAt = (value: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((outer, key): unknown => Reflect.get(Object(outer) as object, key), value);

/** A list's length, or how many plain values an object holds at any depth. */
function sizeOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Array.isArray(value)
    ? value.length
    : Object.values(value).reduce((sum: number, item) => sum + sizeOf(item), 0);
}

/** A key for an issue that ignores list indices, so that it still matches after its entry has moved. */
const kindOf = ({ code: kind, message, path }: Issue): string =>
  JSON.stringify([kind, message, path.filter((key) => typeof key === 'string')]);

/** Whether an invalid value is unchanged, or is a list or an object that is no further outside its size limits. */
function isNoWorse(issue: Issue, now: unknown, earlier: unknown): boolean {
  if (issue.path.length === 0 || isDeepStrictEqual(now, earlier)) return true;
  if (typeof now !== 'object' || now === null || !['too_big', 'too_small', 'custom'].includes(issue.code)) return false;
  return issue.code === 'too_small' ? sizeOf(now) >= sizeOf(earlier) : sizeOf(now) <= sizeOf(earlier);
}

function schemaAt(
  schema: Schema | undefined,
  value: unknown,
  [key, ...rest]: readonly PropertyKey[],
): Schema | undefined {
  if (!schema || key === undefined) return schema;
  return schemaAt(partSchema(schemaFor(schema, value), String(key)), valueAt(value, [key]), rest);
}

/** All validation issues of a value, which is at `path` in the settings called `name`. */
function issuesOf(name: string, schema: Schema, value: unknown, path: readonly PropertyKey[] = []): Issue[] {
  // Words the issues for which the schema has no message of its own.
  const error: z.core.$ZodErrorMap = (issue) => {
    const field = [name, ...path, ...(issue.path ?? [])].filter((key) => typeof key === 'string').join('.');
    const usual = z.config().localeError?.(issue) ?? 'Invalid input';
    return `${code(clip(field, 200))} can't be that. ${clip(typeof usual === 'string' ? usual : usual.message, 500)}.`;
  };
  return (z.safeParse(schema, value, { error }).error?.issues ?? []).flatMap((issue) => {
    const found = { ...issue, path: [...path, ...issue.path] };
    // zod skips the items of a list that is too long. Such a list may still be accepted, so its items are checked here.
    const list = valueAt(value, issue.path);
    const element = issue.code === 'too_big' && Array.isArray(list) && schemaAt(schema, value, [...issue.path, 0]);
    if (!element) return found;
    return [found, ...list.flatMap((item, index) => issuesOf(name, element, item, [...found.path, index]))];
  });
}

/**
 * Refuses a change that does not fit the schema. A value that was stored under wider bounds may stay, and does not keep
 * anything else from being changed.
 */
export function assertFitsSchema(name: string, schema: z.ZodObject, before: object, after: object): void {
  const issues = issuesOf(name, schema, after);
  const earlier =
    issues.length > 0 ? issuesOf(name, schema, before).map((issue) => ({ kind: kindOf(issue), ...issue })) : [];
  const fresh = issues.find((issue) => {
    const [kind, now] = [kindOf(issue), valueAt(after, issue.path)];
    return !earlier.some((old) => old.kind === kind && isNoWorse(issue, now, valueAt(before, old.path)));
  });
  if (fresh) throw new InvalidSetting(fresh.message, { name, path: fresh.path.map(String) });
}
