/** RE2's `\w`, `\d`, `\s` and `\b` know only ASCII. This rewrites them to cover every script, as most dialects do. */
import { UserError } from 'porterbot/logic';

const WORD = String.raw`\p{L}\p{M}\p{N}_`;
const SETS: Record<string, string> = { w: WORD, d: String.raw`\p{Nd}`, s: String.raw`\s\p{Z}` };

/** Quoted text, a class, an escape, the opening of a group or a flag setting, or any other character. */
export const TOKEN =
  /\\Q[^]*?(?:\\E|$)|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|\\[pPx]\{[^}]*\}|\\[^]|\(\?(?:P?<\w+>|[a-zA-Z-]*[:)])|[^]/g;
const NON_ASCII_LETTER = /(?![\0-\x7f])\p{L}|\\p/u;

function widenEscape(escape: string, inClass: boolean): string {
  const letter = escape.charAt(1);
  const set = SETS[letter.toLowerCase()];
  if (!set || escape.length > 2) return escape;
  if (letter in SETS) return inClass ? set : `[${set}]`;
  // RE2 cannot put the opposite of several sets into a class.
  return inClass ? escape : `[^${set}]`;
}

/** Whether only `edge` tokens, or `.*`, stand between a `\b` and the pattern's end in the direction of `outward`. */
function isAtEdge(outward: readonly string[], edge: RegExp, anything: string): boolean {
  const rest = outward.slice(outward.findIndex((token) => !edge.test(token)));
  return outward.every((token) => edge.test(token)) || rest[0] === '|' || rest.slice(0, 2).join('') === anything;
}

/** RE2 cannot look ahead, so such a boundary takes the character beside the word, which is harmless only at an edge. */
function widenBoundary(tokens: readonly string[], at: number): string {
  if (isAtEdge(tokens.slice(0, at).reverse(), /^\(/, '*.')) return `(?:^|[^${WORD}])`;
  if (isAtEdge(tokens.slice(at + 1), /^\)$/, '.*')) return `(?:[^${WORD}]|$)`;
  throw new UserError(
    'In an expression with letters beyond ASCII, `\\b` works only at the start or the end. Use `\\W` or a space there.',
  );
}

/** The pattern for RE2, and whether a match may hold a character on each side that only marks a word's boundary. */
export function forAllScripts(pattern: string): { source: string; takesEdges: boolean } {
  const tokens = pattern.match(TOKEN) ?? [];
  const takesEdges = NON_ASCII_LETTER.test(pattern) && tokens.some((token) => token === '\\b');
  const widened = tokens.map((token, at) => {
    if (token === '\\b') return takesEdges ? widenBoundary(tokens, at) : token;
    if (token.startsWith('[')) return token.replace(/\\[^]/g, (escape) => widenEscape(escape, true));
    return token.startsWith('\\') ? widenEscape(token, false) : token;
  });
  return { source: widened.join(''), takesEdges };
}

const EDGES = new RegExp(`^[^${WORD}]|[^${WORD}]$`, 'gu');

export const withoutEdges = (match: string): string => match.replace(EDGES, '');
