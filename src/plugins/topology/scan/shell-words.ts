/** Splits a line as a Unix shell does, up to a comment. `undefined` if a quote is left open. */
export function shellWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  for (const [token, double, single, escaped] of line.matchAll(
    /"((?:[^"\\]|\\.)*)"|'([^']*)'|\\(.)|\s+|[^\s"'\\]+|./gs,
  )) {
    if (token === '"' || token === "'") return undefined;
    if (word === undefined && token.startsWith('#')) break;
    if (token.trim()) word = (word ?? '') + (double?.replace(/\\(["\\])/g, '$1') ?? single ?? escaped ?? token);
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}
