import { secrets } from '../../lib/secrets';
import { isRecord } from '../../lib/settings/schema';

const withSortedKeys = (_key: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1))) : value;

/** Stands for a stored value in the browser. It is keyed, so that it does not reveal a value that the form hides. */
export const versionOf = (value: unknown): string =>
  secrets.hash('console.version', JSON.stringify(value ?? null, withSortedKeys)).slice(0, 32);
