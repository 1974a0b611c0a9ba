/** A quoted name before its address. It may hold commas, semicolons, and the address itself. */
const QUOTED_NAME = /"(?:[^"\\]|\\.){0,200}" ?(?=<)/g;
const FIELD_NAME = /^\s*(?:to|cc|bcc):/i;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const MAX_ENTRY_LENGTH = 600;

/** The ways in which mail programs and people wrap an address. The first group is the address. */
const WRAPPINGS = [
  /^[^<>@]*(?:\([^<>()]*\) ?|(?<=^|['"])[^\s<>,;]+ ?)?<([^<>]+)>$/,
  /^[^()@]*\(([^()]+@[^()]+)\)$/,
  /^[^[\]@]*\[((?:mailto:)?[^[\]]+@[^[\]]+)\]$/,
  /^[^@,;]+(?: [-–]|:) +(\S+@\S+)$/,
  /^(?:[-*•]|\d{1,6}[.)]) +(\S+@\S+)$/,
  /^['"‘“](\S+)['"’”]$/,
];

/** An entry without what stands round its address, as in `Sam Lee <sam@uni.example>;` or `mailto:sam@uni.example`. */
export function unwrap(entry: string): string {
  if (entry.length > MAX_ENTRY_LENGTH) return entry;
  const text = entry
    .replace(INVISIBLE, '')
    .trim()
    .replace(/ ?[;,]$/, '');
  const inner = WRAPPINGS.reduce((found, wrapping) => wrapping.exec(found)?.[1] ?? found, text);
  return inner.trim().replace(/^mailto:/i, '');
}

function entriesOf(line: string): string[] {
  return line
    .replace(FIELD_NAME, '')
    .replace(QUOTED_NAME, '')
    .split(/;|(?<=>)/)
    .flatMap((piece) => {
      const parts = piece.split(/[,\t]/);
      // Before a bracket, a comma may also be that of `Lee, Sam`.
      return piece.includes('<') ? parts.filter((part) => /[@<]/.test(part)) : parts;
    })
    .flatMap((part) => {
      const words = part.split(/\s+/).filter(Boolean);
      return !part.includes('<') && words.every((word) => word.includes('@')) ? words : [part.trim()];
    });
}

/** The entries of text that was copied from a mail's To field, or `undefined` if the text is a table. */
export function splitRecipients(text: string): string[] | undefined {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  const start = lines.findIndex((line) => line.includes('@'));
  const hasHeader = lines.slice(0, start).some((title) => /[,;\t|]/.test(title));
  if (start < 0 || hasHeader) return undefined;
  const rows = lines.slice(start).map(entriesOf);
  const entries = rows.flat();
  const isAddress = (entry: string): boolean => entry.includes('@');

  if (entries.some((entry) => /@.*>$/.test(entry.slice(-MAX_ENTRY_LENGTH)))) {
    // A table has other cells in every row. A mail program leaves out the address of only a few, such as a group.
    return rows.length === 1 || rows.some((row) => row.every(isAddress)) ? entries : undefined;
  }
  const hasColumns = rows.length > 1 && rows.every(({ length }) => length === rows[0]!.length);
  return entries.length > rows.length && entries.every(isAddress) && !hasColumns ? entries : undefined;
}
