import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { UserError } from '../errors';
import { code } from '../text/escape';
import { clip } from '../text/phrases';

type Issue = z.core.$ZodIssue;

const valueAt = (value: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((outer, key): unknown => Reflect.get(Object(outer) as object, key), value);

/** A list's length, or how many plain values an object holds at any depth. */
function sizeOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Array.isArray(value)
    ? value.length
    : Object.values(value).reduce((sum: number, item) => sum + sizeOf(item), 0);
}

/** The same for one fault wherever in its list the faulty entry stands. */
const kindOf = ({ code: kind, message, path }: Issue): string =>
  JSON.stringify([kind, message, path.filter((key) => typeof key === 'string')]);

/** Whether a value with a fault is as it was, or is a list or an object that has come no further from its bounds. */
function isNoWorse(issue: Issue, now: unknown, earlier: unknown): boolean {
  if (issue.path.length === 0 || isDeepStrictEqual(now, earlier)) return true;
  if (typeof now !== 'object' || now === null || !['too_big', 'too_small', 'custom'].includes(issue.code)) return false;
  return issue.code === 'too_small' ? sizeOf(now) >= sizeOf(earlier) : sizeOf(now) <= sizeOf(earlier);
}

/**
 * Refuses a change that does not fit the schema. A value that was stored under wider bounds may stay, and does not keep
 * anything else from being changed.
 */
export function assertFitsSchema(name: string, schema: z.ZodObject, before: object, after: object): void {
  // This words the issues for which the schema has no message of its own.
  const error: z.core.$ZodErrorMap = (issue) => {
    const field = [name, ...(issue.path ?? []).filter((key) => typeof key === 'string')].join('.');
    const usual = z.config().localeError?.(issue) ?? 'Invalid input';
    return `${code(clip(field, 200))} can't be that. ${clip(typeof usual === 'string' ? usual : usual.message, 500)}.`;
  };
  const issuesOf = (value: object): Issue[] => schema.safeParse(value, { error }).error?.issues ?? [];
  const issues = issuesOf(after);
  const earlier = issues.length > 0 ? issuesOf(before).map((issue) => ({ kind: kindOf(issue), ...issue })) : [];
  const fresh = issues.find((issue) => {
    const [kind, now] = [kindOf(issue), valueAt(after, issue.path)];
    return !earlier.some((old) => old.kind === kind && isNoWorse(issue, now, valueAt(before, old.path)));
  });
  if (fresh) throw new UserError(fresh.message);
}
