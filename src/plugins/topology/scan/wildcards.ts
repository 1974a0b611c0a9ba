/** Whether a name fits a pattern with `*` and `?`, in any letter case. */
export function fitsWildcards(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 'i').test(name);
}
