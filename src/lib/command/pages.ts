import { randomBytes } from 'node:crypto';
import { ButtonStyle, ComponentType, type APIButtonComponent } from 'discord.js';
import type { Target } from '../access/target';
import { normalise, type Outgoing, type RichMessage } from '../messages/outgoing';
import { HOUR } from '../text/duration';

export const PAGE_BUTTON = 'core.page';
const LIFETIME = HOUR;
const MOST_BOOKS = 500;

export interface Pages {
  count: number;
  /** Makes a page, counted from 0, each time that it is turned to. */
  page(index: number): Outgoing | Promise<Outgoing>;
}

/** Pages that have been sent. They are kept in memory, so their buttons lapse at a restart. */
export interface Book extends Pages {
  id: string;
  /** Whoever turns a page must be allowed this command. */
  target: Target;
  channelId: string | null;
  /** On the monotonic clock. */
  until: number;
}

const books = new Map<string, Book>();

export function openBook(pages: Pages, target: Target, channelId: string | null): Book {
  for (const [id, { until }] of books) if (until < performance.now() || books.size >= MOST_BOOKS) books.delete(id);
  const book = {
    ...pages,
    target,
    channelId,
    id: randomBytes(9).toString('base64url'),
    until: performance.now() + LIFETIME,
  };
  books.set(book.id, book);
  return book;
}

export const findBook = (id: string): Book | undefined => books.get(id);

/** A page with its buttons under it. */
export async function pageOf(book: Book, index: number): Promise<RichMessage> {
  const button = (label: string, to: number | string, disabled: boolean): APIButtonComponent => ({
    type: ComponentType.Button,
    style: ButtonStyle.Secondary,
    custom_id: `${PAGE_BUTTON}:${book.id}:${to}`,
    label,
    disabled,
  });
  const buttons = [
    button('Previous', index - 1, index === 0),
    button(`${index + 1} / ${book.count}`, 'here', true),
    button('Next', index + 1, index + 1 >= book.count),
  ];
  const page = normalise(await book.page(index));
  return { ...page, components: [...(page.components ?? []), { type: ComponentType.ActionRow, components: buttons }] };
}
