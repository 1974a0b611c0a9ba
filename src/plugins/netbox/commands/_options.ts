import { custom, matching, text, type Context, type Pages } from 'porterbot';
import { configuredNetBox } from 'porterbot/netbox';
import { findKind, kindNamed, KINDS } from '../objects/kinds';
import { isPortKind } from '../objects/ports';
import { suggestObjects, suggestPorts } from '../objects/suggestions';
import type { EmbedPages } from '../embed';
import { pagesOf } from '../search/pages';
import type { SearchResults } from '../search/search';

/** The options that pick one object. */
export const objectOptions = {
  type: custom({
    description: 'The type of object, such as device, ip or prefix',
    parse: kindNamed,
    suggest: (typed) =>
      matching(
        KINDS.map(({ word }) => word),
        typed,
      ),
  }),
  name: text({
    description: 'Its name or address, or a device and its port. Of several, name@site or id:7 picks one',
    max: 200,
    suggest(typed, asker) {
      const kind = findKind(asker.typed('type') ?? '');
      const [, owner, port = ''] = /^(\S+)\s+(.*)$/.exec(typed) ?? [];
      if (kind && isPortKind(kind) && owner) return suggestPorts(configuredNetBox(), kind, owner, port);
      return kind ? suggestObjects(configuredNetBox(), kind, typed) : [];
    },
  }),
};

export const asMessages = (pages: EmbedPages): Pages => ({
  count: pages.count,
  page: async (index) => ({ embeds: [await pages.page(index)] }),
});

/** Answers with a search's pages, and then with those of the kinds that were slow. */
export async function replyWithResults(context: Context, title: string, results: SearchResults): Promise<void> {
  await context.paginate(asMessages(pagesOf(configuredNetBox(), title, results)));
  if (results.late) await replyWithResults(context, `${title} (the rest)`, await results.late.results);
}
