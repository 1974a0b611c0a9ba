/** A port's type and its number: `Gi` and `1/0/1`. */
export function partsOf(name: string): { type: string; number: string } {
  const at = name.search(/\d/);
  return at < 0 ? { type: name.trim(), number: '' } : { type: name.slice(0, at).trim(), number: name.slice(at).trim() };
}

const lettersOf = (type: string): string => type.toLowerCase().replace(/[\s_-]/g, '');

/** Whether `short` is the start of the first word, then perhaps the start of the second, and so on. */
function abbreviates(short: string, [word, ...others]: string[]): boolean {
  if (!short || !word) return !short;
  for (let length = 1; length <= short.length && word.startsWith(short.slice(0, length)); length++) {
    if (abbreviates(short.slice(length), others)) return true;
  }
  return false;
}

function isShortFor(short: string, long: string): boolean {
  const words = long.split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/, 8).map(lettersOf);
  return short !== '' && abbreviates(lettersOf(short), words.filter(Boolean));
}

/**
 * Whether two names can mean one port, as `Gi1/0/1` and `GigabitEthernet1/0/1` do, or `BE1` and `Bundle-Ether1`.
 * Either may be the short one, since some teams keep short names in NetBox.
 */
export function isSamePort(one: string, other: string): boolean {
  const [a, b] = [partsOf(one), partsOf(other)];
  if (!a.number || a.number.toLowerCase() !== b.number.toLowerCase()) return false;
  return isShortFor(a.type, b.type) || isShortFor(b.type, a.type);
}
