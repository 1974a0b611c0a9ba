const FENCE = '```';

/**
 * Where to end a page of at most `size` characters: after a line, or else a word, and never inside a surrogate pair.
 */
function cutPoint(text: string, size: number): number {
  for (const separator of ['\n', ' ']) {
    const at = text.lastIndexOf(separator, size - 1);
    if (at > size / 4) return at + 1;
  }
  return /[\ud800-\udbff]/.test(text.charAt(size - 1)) ? size - 1 : size;
}

/** Pages of at most `size` characters. A block of code that crosses a page's end is closed there and opened again. */
export function splitPages(text: string, size: number): string[] {
  const room = size - 2 * (FENCE.length + 1);
  const pages: string[] = [];
  let inCode = false;
  for (let from = 0; from < text.length;) {
    const ahead = text.slice(from, from + room + 1);
    const part = ahead.length > room ? ahead.slice(0, cutPoint(ahead, room)) : ahead;
    const opening = inCode ? `${FENCE}\n` : '';
    if (part.split(FENCE).length % 2 === 0) inCode = !inCode;
    if (part.trim() !== '') pages.push(`${opening}${part.trimEnd()}${inCode ? `\n${FENCE}` : ''}`);
    from += part.length;
  }
  return pages;
}
