import { redact } from '../environment/redact';
import { clip, listOf } from '../text/phrases';

const MOST_NAMED = 30;
const LONGEST_ITEM = 100;
const LONGEST_LINE = 4000;
/** With more items than this, their reason is printed once, above them. */
const MOST_WITH_OWN_REASON = 5;

/** Another bot's text on one line, with nothing in it that a terminal would obey. */
const printable = (text: string): string => redact(text).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ');

class Groups extends Map<string, string[]> {
  add(heading: string, item: string): void {
    if (!this.has(heading)) this.set(heading, []);
    this.get(heading)!.push(item);
  }
}

const counted = (groups: Groups): string[] =>
  [...groups].map(
    ([kind, items]) =>
      `${kind} (${items.length}): ${listOf(
        items.map((item) => clip(item, LONGEST_ITEM)),
        'and',
        MOST_NAMED,
      )}`,
  );

const withReasons = (groups: Groups): string[] =>
  [...groups].flatMap(([reason, items]) =>
    items.length > MOST_WITH_OWN_REASON
      ? [`These ${items.length}: ${reason}`, ...items.map((item) => `  ${item}`)]
      : items.map((item) => `${clip(item, LONGEST_LINE / 2)}: ${reason}`),
  );

/** What an import brings over and what it does not. */
export class Report {
  /** By kind. */
  readonly added = new Groups();
  /** By kind. */
  readonly kept = new Groups();
  /** By reason. */
  readonly leftOut = new Groups();
  readonly notes = new Set<string>();

  /** `nameOf` gives the name of a role or a channel that a text mentions. */
  format(title: string, isApplied: boolean, nameOf: (id: string) => string | undefined): string {
    const named = (text: string): string =>
      text.replace(/<(@&|#)(\d+)>/g, (_, sign: string, id: string) => {
        const name = nameOf(id);
        return name ? `${sign[0]}${name} (${id})` : `the ${sign === '#' ? 'channel' : 'role'} ${id}`;
      });
    const sections = {
      [isApplied ? 'Imported' : 'Would come over']: counted(this.added),
      'Here already, or imported before': counted(this.kept),
      [isApplied ? 'Left out' : 'Would be left out']: withReasons(this.leftOut),
      Notes: [...this.notes],
    };
    const blocks = Object.entries(sections)
      .filter(([, lines]) => lines.length > 0)
      .map(([heading, lines]) =>
        [`${heading}:`, ...lines.map((line) => `  ${printable(named(clip(line, LONGEST_LINE)))}`)].join('\n'),
      );
    const ending = isApplied ? 'Done.' : 'Nothing was stored. Add --apply to import this.';
    return [printable(title), ...blocks, this.added.size > 0 ? ending : 'There is nothing new to import.'].join('\n\n');
  }
}
