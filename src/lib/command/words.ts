export interface Word {
  /** The word without its quotes. */
  text: string;
  start: number;
  end: number;
  quoted: boolean;
}

/** Phones pick either curly quote at either end, so any of these closes any other. */
const QUOTES = '"“”„‟';

const isSpace = (character: string): boolean => /\s/.test(character);

/** The quote that ends a group: one that is followed by space or by nothing, and has no backslash before it. */
function closingQuote(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const isLast = at + 1 === text.length || isSpace(text.charAt(at + 1));
    if (isLast && QUOTES.includes(text.charAt(at)) && text.charAt(at - 1) !== '\\') return at;
  }
  return -1;
}

/** Splits at white space. Double quotes group words; an apostrophe, or a quote that is never closed, is plain text. */
export function splitWords(text: string): Word[] {
  const words: Word[] = [];
  const run = /\S+/g;
  let mayClose = true;
  for (let match = run.exec(text); match; match = run.exec(text)) {
    const start = match.index;
    const opens = mayClose && QUOTES.includes(text.charAt(start));
    const close = opens ? closingQuote(text, start + 1) : -1;
    if (close < 0) {
      // Having found no closing quote once, looking again from every later quote would take quadratic time.
      if (opens) mayClose = false;
      words.push({ text: match[0], start, end: run.lastIndex, quoted: false });
      continue;
    }
    const inner = text.slice(start + 1, close).replace(/\\(["“”„‟])/g, '$1');
    words.push({ text: inner.trim(), start, end: close + 1, quoted: true });
    run.lastIndex = close + 1;
  }
  return words;
}
