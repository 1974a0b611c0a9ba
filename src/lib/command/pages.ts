import { randomBytes } from 'node:crypto';
import { ButtonStyle, ComponentType, type APIButtonComponent } from 'discord.js';
import type { Target } from '../access/target';
import { normalise, type Outgoing, type RichMessage } from '../messages/outgoing';
import { HOUR } from '../text/duration';

export const PAGE_BUTTON = 'core.page';
const LIFETIME = HOUR;
const MAX_STORED = 500;

/** A long answer for `context.paginate`. */
export interface Pages {
  count: number;
  /** Renders a page, counted from 0, each time that it is shown. */
  page(index: number): Outgoing | Promise<Outgoing>;
}

/** Pages that have been sent. They are kept in memory, so their buttons stop working after a restart. */
export interface StoredPages extends Pages {
  id: string;
  /** Whoever turns a page must be allowed this command. */
  target: Target;
  channelId: string | null;
  /** When the pages expire, on the monotonic clock. */
  until: number;
}

const storedPages = new Map<string, StoredPages>();

export function storePages(pages: Pages, target: Target, channelId: string | null): StoredPages {
  for (const [id, { until }] of storedPages)
    if (until < performance.now() || storedPages.size >= MAX_STORED) storedPages.delete(id);
  const stored = {
    ...pages,
    target,
    channelId,
    id: randomBytes(9).toString('base64url'),
    until: performance.now() + LIFETIME,
  };
  storedPages.set(stored.id, stored);
  return stored;
}

export const findPages = (id: string): StoredPages | undefined => storedPages.get(id);

/** A page with its buttons under it. */
export async function pageOf(stored: StoredPages, index: number): Promise<RichMessage> {
  const button = (label: string, to: number | string, disabled: boolean): APIButtonComponent => ({
    type: ComponentType.Button,
    style: ButtonStyle.Secondary,
    custom_id: `${PAGE_BUTTON}:${stored.id}:${to}`,
    label,
    disabled,
  });
  const buttons = [
    button('Previous', index - 1, index === 0),
    button(`${index + 1} / ${stored.count}`, 'here', true),
    button('Next', index + 1, index + 1 >= stored.count),
  ];
  const page = normalise(await stored.page(index));
  return { ...page, components: [...(page.components ?? []), { type: ComponentType.ActionRow, components: buttons }] };
}
