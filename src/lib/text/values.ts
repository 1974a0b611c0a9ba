/** Reads on/off, yes/no, true/false and 1/0. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^(?:on|yes|true|1)$/i.test(text)) return true;
  return /^(?:off|no|false|0)$/i.test(text) ? false : undefined;
}

/** Reads a whole number, with or without commas between its thousands. */
export function parseInteger(text: string): number | undefined {
  const plain = text.normalize('NFKC');
  if (!/^[+-]?(?:\d{1,16}|\d{1,3}(?:,\d{3}){1,5})$/.test(plain)) return undefined;
  const value = Number(plain.replaceAll(',', ''));
  return Number.isSafeInteger(value) ? value + 0 : undefined;
}

/** Turns each typed `\n` into a line break, which a slash option cannot hold. `\\n` stands for `\n` itself. */
export const withLineBreaks = (text: string): string =>
  text.replace(/\\?\\n/g, (found) => (found === '\\n' ? '\n' : '\\n'));
