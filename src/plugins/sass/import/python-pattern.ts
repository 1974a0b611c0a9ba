const GLOBAL_FLAGS = /\(\?([aiLmsux]+)\)/;
/** An escape, a class, a comment, flags for the whole pattern, or a repetition without its lower bound. */
const DIFFERS = new RegExp(
  [/\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\[^]/, /\[\^?\]?(?:\\[^]|[^\]\\])*\]/, /\(\?#[^)]*\)/, GLOBAL_FLAGS, /\{,\d*\}/]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const ESCAPE = /\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\[^]/g;

const hex = (character: string): string => `\\x{${character.codePointAt(0)!.toString(16)}}`;

function translateEscape(escape: string): string {
  if (escape.length > 2) return `\\x{${escape.slice(2)}}`;
  if (escape === '\\Z') return '\\z';
  const character = escape.charAt(1);
  if (/\s/.test(character)) return hex(character);
  // RE2 takes a backslash only before ASCII.
  return character > '\x7f' ? character : escape;
}

/** A pattern of Python's as a keyword, which ignores case unless it says otherwise. What RE2 lacks stays, to be refused. */
export function fromPython(pattern: string): string {
  const flags = new Set<string>();
  const body = pattern
    .replace(DIFFERS, (token, given?: string) => {
      for (const flag of given ?? '') flags.add(flag);
      if (given || token.startsWith('(?#')) return '';
      return token.startsWith('{') ? `{0${token.slice(1)}` : token.replace(ESCAPE, translateEscape);
    })
    // A keyword is stored without the space at its ends.
    .replace(/^\s|\s$/g, hex);
  const others = [...flags].filter((flag) => !'iu'.includes(flag)).join('');
  const setting = others + (flags.has('i') ? '' : '-i');
  return setting ? `(?${setting})${body}` : body;
}
