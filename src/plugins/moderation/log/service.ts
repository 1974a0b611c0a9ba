import { conceal, type ModerationLog, type ModerationLogEntry } from 'porterbot';
import { isWatched, mayShowInLog } from './channel';
import { EMBEDS_A_MESSAGE, entryOf, type Entry } from './entry';
import { logAboutUser, logChannelOf, logEvent } from './queue';

const LONGEST_TEXT = 2000;
const LONGEST_TITLE = 100;
const MOST_QUOTES = EMBEDS_A_MESSAGE - 1;

/** An entry that Discord would refuse must fail here, in the plugin that wrote it, and not later in the queue. */
function assertFits(guildId: string, { text, quotes }: ModerationLogEntry): void {
  const fits = (written: string, longest: number): boolean => written.trim() !== '' && written.length <= longest;
  if (!fits(text, LONGEST_TEXT)) throw new RangeError(`A log entry's text has 1 to ${LONGEST_TEXT} characters.`);
  if (!quotes) return;
  if (quotes.channel.guildId !== guildId) throw new RangeError("A log entry cannot quote another server's channel.");
  const titles = Object.keys(quotes.texts);
  if (titles.length > MOST_QUOTES || !titles.every((title) => fits(title, LONGEST_TITLE))) {
    throw new RangeError(
      `A log entry has up to ${MOST_QUOTES} quotes, with titles of 1 to ${LONGEST_TITLE} characters.`,
    );
  }
}

async function entryFor(guildId: string, { text, quotes }: ModerationLogEntry, at: number): Promise<Entry> {
  if (!quotes) return entryOf('plugin', text, at);
  if (!isWatched(quotes.channel) || !(await mayShowInLog(quotes.channel))) {
    return entryOf('plugin', `${text}\n*The log does not cover that channel, so what was written is left out.*`, at);
  }
  const texts = Object.entries(quotes.texts).map(([title, written]) => [title, conceal(written, guildId)] as const);
  return entryOf('plugin', text, at, Object.fromEntries(texts));
}

export const logService: ModerationLog = {
  isKept: (guildId) => logChannelOf(guildId) !== null,

  async post(guildId, entry) {
    assertFits(guildId, entry);
    if (logChannelOf(guildId) === null) return false;
    if (entry.userId) await logAboutUser(guildId, entry.userId, (at) => entryFor(guildId, entry, at));
    else await logEvent(guildId, await entryFor(guildId, entry, Date.now()));
    return true;
  },
};
