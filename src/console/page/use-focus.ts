import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/**
 * When a link brings up a further block, such as a member's record above a long table, moves the focus and the view to
 * it. The ref goes on the element that holds the blocks.
 */
export function useFocusOnNewBlock(rendered: object | undefined, query: string): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const last = useRef<{ headings: Element[]; query: string }>(undefined);
  useEffect(() => {
    if (!rendered) return;
    const headings = Array.from(element.current?.querySelectorAll<HTMLElement>(':scope > * > .block-head h2') ?? []);
    const before = last.current;
    last.current = { headings, query };
    if (!before || before.query === query || document.activeElement?.closest('input, select, .tabs')) return;
    headings.find((heading) => !before.headings.includes(heading))?.focus();
  }, [rendered]);
  return element;
}
