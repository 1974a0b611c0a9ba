import { useEffect } from 'preact/hooks';

/** The links that replace a page's forms. */
const LEAVING = '.sidebar nav a, .tabs a';

/** While a form has edits that are not saved, asks before the member leaves it. */
export function useUnsavedWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const { signal } = listening;
    function click(event: MouseEvent): void {
      const link = (event.target as Element).closest(LEAVING);
      if (link && !event.defaultPrevented && !confirm('Leave without saving?')) event.preventDefault();
    }
    addEventListener('click', click, { signal });
    addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [isUnsaved]);
}
