/** Joins items as `a, b and c`. With more items than `most`, `a, b and 7 more`. */
export function listOf(items: readonly string[], joint: 'and' | 'or' = 'and', most = Infinity): string {
  const named = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return named.length < 2 ? named.join('') : `${named.slice(0, -1).join(', ')} ${joint} ${named.at(-1)}`;
}

/** A count with its noun, such as `1 reply` or `1,200 replies`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

/** Truncates to at most `length` characters, ending in … if any were cut. It never splits a surrogate pair. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
