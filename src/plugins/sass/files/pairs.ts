/** A parser keeps only the last of two equal keys. So the readers of JSON and YAML number each key, and `pairsOf` undoes that. */
export const numberedKey = (number: number, key: string): string => `${number}:${key}`;

/** The pairs of a Python dict, or of an object whose keys are numbered. A key may come more than once. */
export function pairsOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  return Object.entries(value).map(([key, field]) => [key.slice(key.indexOf(':') + 1), field]);
}
