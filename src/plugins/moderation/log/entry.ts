import type { APIButtonComponent } from 'discord.js';
import { plural, quote } from 'porterbot/logic';

const LONGEST_DESCRIPTION = 4096;
const CHARACTERS_A_MESSAGE = 6000;
export const EMBEDS_A_MESSAGE = 10;

const COLOURS = {
  join: 0x3ba55d,
  leave: 0x99aab5,
  edit: 0x5865f2,
  deletion: 0xed4245,
  case: 0xf0b232,
  plugin: 0x9b59b6,
  report: 0xe67e22,
};

interface Embed {
  title?: string;
  description: string;
  color: number;
  timestamp?: string;
}

/** One event in the log. It always fits one message. */
export interface Entry {
  embeds: Embed[];
  files?: { name: string; data: string }[];
  buttons?: readonly APIButtonComponent[];
  /** The key of its incident, whose row remembers the posted message. */
  incidentKey?: string;
  /** It edits the incident's message. Where it cannot, an `escalation` is posted anew, and a `refresh` is dropped. */
  update?: 'refresh' | 'escalation';
}

const lengthOf = (embeds: readonly Embed[]): number =>
  embeds.reduce((sum, { title = '', description }) => sum + title.length + description.length, 0);

const fit = (embeds: readonly Embed[]): boolean =>
  embeds.length <= EMBEDS_A_MESSAGE &&
  lengthOf(embeds) <= CHARACTERS_A_MESSAGE &&
  embeds.every(({ description }) => description.length <= LONGEST_DESCRIPTION);

/** `texts` are what members wrote, by title. They are never cut: if they do not fit, each becomes a file. */
export function entryOf(
  kind: keyof typeof COLOURS,
  line: string,
  at: number,
  texts: Record<string, string> = {},
): Entry {
  const color = COLOURS[kind];
  const head = { description: line, color, timestamp: new Date(at).toISOString() };
  const titled = Object.entries(texts);
  const embeds = [
    head,
    ...titled.map(([title, text]) => ({ title, description: quote(text.trim()) || '*empty*', color })),
  ];
  if (fit(embeds)) return { embeds };
  return { embeds: [head], files: titled.map(([title, data]) => ({ name: `${title.toLowerCase()}.txt`, data })) };
}

/** The entry for a channel where the bot may not attach files. */
export function withoutFiles(entry: Entry): Entry {
  const [head] = entry.embeds;
  if (!head || !entry.files?.length) return entry;
  const note = `*I lack **Attach Files** here, so ${plural(entry.files.length, 'file is', 'files are')} left out.*`;
  const embeds = [{ ...head, description: `${head.description}\n${note}` }, ...entry.embeds.slice(1)];
  return { ...entry, embeds, files: undefined };
}

/**
 * What may stand in for an entry that Discord refuses, the fullest first: its first line without what members wrote,
 * and then only its time, since that line holds names and reasons.
 */
export function stubsOf({ embeds: [head], buttons }: Entry): Entry[] {
  if (!head) return [];
  const stub = (description: string): Entry => ({ embeds: [{ ...head, description }], buttons });
  const line = head.description.replace(/(?<!\]\()https?:\/\/\S+/g, '(link)');
  return [
    stub(`${line}\n*Discord refused the full entry for what it holds, so part of it is left out.*`),
    stub('*Discord refused the entry of this time for what it holds, so it is left out.*'),
  ];
}

/** As many of the first entries as share one message. One with files, buttons or an incident has a message to itself. */
export function firstBatch(entries: readonly Entry[]): Entry[] {
  const batch = entries.slice(0, 1);
  for (const entry of entries.slice(1)) {
    const longer = [...batch, entry];
    if (
      longer.some(({ files, buttons, incidentKey }) => files?.length || buttons?.length || incidentKey) ||
      !fit(longer.flatMap(({ embeds }) => embeds))
    )
      break;
    batch.push(entry);
  }
  return batch;
}
