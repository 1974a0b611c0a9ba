import { listOf, plural } from 'porterbot/logic';
import type { NetBoxClient, NetBoxFault } from 'porterbot/netbox';
import { fitting, listed, MAX_DESCRIPTION, MAX_FIELD, type Embed, type EmbedPages, type Field } from '../embed';
import { rowOf } from '../objects/row';
import { FEW_ROWS, FIRST_ROWS, type Hits } from './hits';
import type { SearchResults } from './search';

/** Of the 6,000 characters in a message's embeds, the rest is for titles and notes. */
const ROOM_FOR_ROWS = 5000;

const REASONS: Partial<Record<NetBoxFault, string>> = {
  forbidden: 'the token is not allowed to see them',
  timeout: 'NetBox was too slow',
};

function failureLines({ failures }: SearchResults): string[] {
  const byReason = new Map<string, string[]>();
  for (const { title, error } of failures) {
    const reason = REASONS[error.fault] ?? 'NetBox failed to answer';
    byReason.set(reason, [...(byReason.get(reason) ?? []), title]);
  }
  return [...byReason].map(([reason, titles]) => `⚠️ Not searched: ${listOf(titles.sort())} (${reason}).`);
}

/** An overview of every kind, then the rows that did not fit in it, kind by kind. Later pages are fetched on demand. */
export function pagesOf(netbox: NetBoxClient, title: string, findings: SearchResults): EmbedPages {
  const { hits, late } = findings;
  const room = Math.min(MAX_FIELD, Math.floor(ROOM_FOR_ROWS / hits.length));
  const sections = hits.map((each) => {
    const rows = each.first
      .slice(0, hits.length > 2 ? FEW_ROWS : FIRST_ROWS)
      .map((item) => rowOf(netbox, each.kind, item, room - 30));
    const seen = fitting(rows, room - 30).length;
    const field: Field = { name: `${each.kind.title} (${each.count})`, value: listed(rows, room, each.count) };
    return { hits: each, field, seen, pages: Math.ceil((each.count - seen) / FIRST_ROWS) };
  });
  const total = hits.reduce((sum, { count }) => sum + count, 0);
  const summary = total > 0 ? plural(total, 'match', 'matches') : 'Nothing found.';
  const waiting = late ? [`Still searching: ${listOf(late.kinds.map((kind) => kind.title))}.`] : [];
  const overview = {
    title,
    description: [summary, ...waiting, ...failureLines(findings)].join('\n'),
    fields: sections.map(({ field }) => field),
  };

  async function rowsFrom(each: Hits, offset: number): Promise<Embed> {
    const rows = (await each.slice(offset, FIRST_ROWS)).map((item) => rowOf(netbox, each.kind, item));
    const heading = `**${each.kind.title} ${offset + 1}–${Math.min(offset + FIRST_ROWS, each.count)} of ${each.count}**`;
    return {
      title,
      description: listed(
        [heading, ...(rows.length > 0 ? rows : ['These are gone from NetBox now.'])],
        MAX_DESCRIPTION,
      ),
    };
  }

  return {
    count: sections.reduce((sum, { pages }) => sum + pages, 1),
    async page(index) {
      let at = index - 1;
      for (const { hits, seen, pages } of index > 0 ? sections : []) {
        if (at < pages) return rowsFrom(hits, seen + at * FIRST_ROWS);
        at -= pages;
      }
      return overview;
    },
  };
}
