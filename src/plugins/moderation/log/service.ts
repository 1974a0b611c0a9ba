import type { ModerationLog, ModerationLogEntry } from 'porterbot';
import { prepareEvidence } from '../cases/evidence';
import type { Entry } from './entry';
import { entryWithEvidence } from './evidence-entry';
import { assertEntryFits, assertEvidenceFits } from './limits';
import { logAboutUser, logChannelOf, logEvent } from './queue';
import { resolveEntry } from './resolve';

async function entryFor({ text, quotes, buttons }: ModerationLogEntry, at: number): Promise<Entry> {
  return { ...entryWithEvidence('plugin', text, at, await prepareEvidence(quotes)), buttons };
}

export const logService: ModerationLog = {
  isKept: (guildId) => logChannelOf(guildId) !== null,

  async post(guildId, entry) {
    assertEntryFits(entry);
    assertEvidenceFits(guildId, entry.quotes);
    if (logChannelOf(guildId) === null) return false;
    if (entry.userId) await logAboutUser(guildId, entry.userId, (at) => entryFor(entry, at));
    else await logEvent(guildId, await entryFor(entry, Date.now()));
    return true;
  },

  resolve: resolveEntry,
};
