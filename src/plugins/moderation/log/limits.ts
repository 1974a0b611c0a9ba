import type { Evidence, ModerationLogEntry } from 'porterbot';
import { EMBEDS_A_MESSAGE } from './entry';

// An entry that Discord would refuse must fail in the plugin that wrote it, and not later in the queue.

const LONGEST_TEXT = 2000;
const LONGEST_TITLE = 100;
const MOST_QUOTES = EMBEDS_A_MESSAGE - 1;
export const BUTTONS_A_ROW = 5;

const fits = (written: string, longest: number): boolean => written.trim() !== '' && written.length <= longest;

export function assertEntryFits({ text, buttons = [] }: ModerationLogEntry, mostButtons = BUTTONS_A_ROW): void {
  if (!fits(text, LONGEST_TEXT)) throw new RangeError(`A log entry's text has 1 to ${LONGEST_TEXT} characters.`);
  if (buttons.length > mostButtons) throw new RangeError(`A log entry has up to ${mostButtons} buttons.`);
}

export function assertEvidenceFits(guildId: string, evidence: Evidence | readonly Evidence[] = []): void {
  const all = [evidence].flat();
  if (all.some(({ channel }) => channel.guildId !== guildId)) {
    throw new RangeError("A log entry cannot quote another server's channel.");
  }
  const titles = all.flatMap(({ texts }) => Object.keys(texts));
  if (titles.length > MOST_QUOTES || !titles.every((title) => fits(title, LONGEST_TITLE))) {
    throw new RangeError(
      `A log entry has up to ${MOST_QUOTES} quotes, with titles of 1 to ${LONGEST_TITLE} characters.`,
    );
  }
}
