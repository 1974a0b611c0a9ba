/** The limits that `jsonFits` checks. */
export interface JsonLimits {
  /** How far arrays and objects may nest. */
  depth: number;
  /** Roughly how many values there may be. */
  values?: number;
}

const [QUOTE, BACKSLASH, COMMA, OPEN, CLOSE] = [...'"\\,{}'].map((sign) => sign.charCodeAt(0));

/**
 * Whether JSON text is within limits. Check it first: `JSON.parse` cannot be interrupted, and needs 20 times the text's
 * size in memory for `[{},{},…]`.
 */
export function jsonFits(text: string, { depth, values = Infinity }: JsonLimits): boolean {
  let [level, count] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const sign = text.charCodeAt(at);
    // A square bracket differs from a curly one by this bit.
    const bracket = sign | 0x20;
    if (sign === QUOTE) {
      while (++at < text.length && text.charCodeAt(at) !== QUOTE) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (bracket === CLOSE) level--;
    else if (bracket === OPEN && ++level > depth) return false;
    else if ((bracket === OPEN || sign === COMMA) && ++count > values) return false;
  }
  return true;
}

/** A string, so that digits in it are skipped; a whole number of 16 digits or more; or what only Python's JSON has. */
const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"?|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])|NaN|-?Infinity/g;

function exactToken(token: string): string {
  if (token.startsWith('"') || Number.isSafeInteger(Number(token))) return token;
  return /\d/.test(token) ? `"${token}"` : 'null';
}

/** Parses JSON as Python writes it. A whole number beyond 2^53, which `JSON.parse` would round, becomes a string. */
export const parseExactJson = (text: string): unknown => JSON.parse(text.replace(TOKEN, exactToken));
