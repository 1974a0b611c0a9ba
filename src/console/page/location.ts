/** The page and its query are kept after the #, as in `#/keywords?q=dns`, so that Back and bookmarks work. */
import { useEffect, useState } from 'preact/hooks';
import type { QueryChange } from '../../lib/console/blocks';

export interface Place {
  slug: string;
  query: Record<string, string>;
}

function currentPlace(): Place {
  const [, slug = '', search = ''] = /^#\/([^?]*)\??(.*)/s.exec(location.hash) ?? [];
  return {
    slug: new URLSearchParams(`slug=${slug}`).get('slug') ?? '',
    query: Object.fromEntries(new URLSearchParams(search)),
  };
}

/** The address of the present page with its query changed. */
export function hrefWith(change: QueryChange): string {
  const { slug, query } = currentPlace();
  const kept = Object.entries({ ...query, ...change }).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#/${slug}${kept.length > 0 ? `?${new URLSearchParams(kept)}` : ''}`;
}

/** With `replace`, the change adds no step to the browser's history, as suits a filter that is being typed. */
export function changeQuery(change: QueryChange, replace = false): void {
  const url = new URL(hrefWith(change), location.href);
  if (replace) location.replace(url);
  else location.assign(url);
}

/** Takes a sign-in link's token out of the address, so that it stays out of bookmarks and off the screen. */
export function takeToken(): string | undefined {
  const token = /^#token=(.*)/.exec(location.hash)?.[1];
  if (token !== undefined) history.replaceState(null, '', location.pathname);
  return token;
}

export function usePlace(): Place {
  const [place, setPlace] = useState(currentPlace);
  useEffect(() => {
    const follow = (): void => setPlace(currentPlace());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return place;
}
