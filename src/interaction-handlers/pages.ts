import { findBook, PAGE_BUTTON, pageOf } from '../lib/command/pages';
import { Component, type ComponentContext } from '../lib/components/component';
import { UserError } from '../lib/errors';

async function turn(context: ComponentContext, id = '', to = ''): Promise<void> {
  const book = findBook(id);
  if (!book || book.until < performance.now() || book.channelId !== context.interaction.channelId) {
    throw new UserError('These pages have lapsed. Run the command again.');
  }
  await context.update(await pageOf(book, Math.max(0, Math.min(Math.trunc(Number(to)) || 0, book.count - 1))));
}

export default new Component(
  { id: PAGE_BUTTON, command: null, dm: true, run: turn },
  undefined,
  (id = '') => findBook(id)?.target,
);
