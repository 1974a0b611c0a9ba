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
