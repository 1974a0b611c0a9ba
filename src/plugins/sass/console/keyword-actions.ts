import { canSee, defineConsoleAction, UserError, z } from 'porterbot';
import { MAX_FILE_BYTES } from '../entry';
import { explainMessage } from '../explain';
import { importFile } from '../import-file';
import { locationOf } from '../lookup';
import { MATCH_MODES } from '../modes';
import { settings } from '../settings';
import { changeMode } from '../change-mode';
import { teach } from '../teach';
import { keywordAt } from './actions';
import { KEYWORDS } from './kinds';

export const react = defineConsoleAction({
  command: 'sass react',
  input: z.object({ keyword: z.string(), mode: z.enum(MATCH_MODES), emoji: z.string() }),
  run: ({ keyword, mode, emoji }, { guildId }) =>
    teach(guildId, guildId, { keyword, mode, kind: 'reaction', text: emoji }),
});

export const setMode = defineConsoleAction({
  command: 'sass set mode',
  input: z.object({ key: z.string(), mode: z.enum(MATCH_MODES) }),
  run: ({ key, mode }, { guildId }) =>
    changeMode(guildId, mode, (bank) => {
      const keyword = keywordAt(bank, key, KEYWORDS);
      if (!keyword) throw new UserError('Somebody has changed or removed that keyword meanwhile. Load the page again.');
      return keyword;
    }),
});

export const importKeywords = defineConsoleAction({
  command: 'sass import',
  input: z.object({ encoding: z.string().trim().max(30).optional() }),
  maxFileBytes: MAX_FILE_BYTES,
  run({ encoding }, { guildId, file }) {
    if (!file) throw new UserError('Choose a file.');
    return importFile(guildId, file, encoding || undefined);
  },
});

export const tryMessage = defineConsoleAction({
  command: 'sass test',
  input: z.object({ message: z.string().min(1).max(4000), channelId: z.string().nullish() }),
  async run({ message, channelId }, { guild, guildId, member }) {
    const channel = channelId ? guild.channels.cache.get(channelId) : undefined;
    if (channelId && !(channel && (await canSee(member, channel))))
      throw new UserError('Choose a channel that you can see.');
    const place = channel ? locationOf(channel) : { guildId, channelIds: [], rules: settings.get(guildId) };
    const lines = await explainMessage(message, place);
    return { blocks: [{ type: 'notes', notes: lines.map((text) => ({ text })) }] };
  },
});
