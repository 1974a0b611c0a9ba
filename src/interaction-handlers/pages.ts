import { findPages, PAGE_BUTTON, pageOf } from '../lib/command/pages';
import { Component, type ComponentContext } from '../lib/components/component';
import { UserError } from '../lib/errors';

async function turnPage(context: ComponentContext, id = '', to = ''): Promise<void> {
  const pages = findPages(id);
  if (!pages || pages.until < performance.now() || pages.channelId !== context.interaction.channelId) {
    throw new UserError('These pages have lapsed. Run the command again.');
  }
  await context.update(await pageOf(pages, Math.max(0, Math.min(Math.trunc(Number(to)) || 0, pages.count - 1))));
}

export default new Component(
  { id: PAGE_BUTTON, command: null, dm: true, run: turnPage },
  undefined,
  (id = '') => findPages(id)?.target,
);
