import { anyChannel, changeSettings, defineCommand, type CommandDefinition } from 'porterbot';
import { settings } from '../settings';

const watching = (watched: boolean, description: string): CommandDefinition =>
  defineCommand({
    description,
    options: { channel: anyChannel({ description: 'A channel, a forum or a category, with all in it' }) },
    async run({ channel }, context) {
      await changeSettings(context, settings, (draft) => {
        draft.unlogged = [...draft.unlogged.filter((id) => id !== channel.id), ...(watched ? [] : [channel.id])];
        draft.watched = [...draft.watched.filter((id) => id !== channel.id), ...(watched ? [channel.id] : [])];
      });
      await context.reply(`Edits and deletions in ${channel} ${watched ? 'go to' : 'stay out of'} the log.`);
    },
  });

const off = defineCommand({
  description: 'End the log. Cases are still recorded',
  async run(_, context) {
    await changeSettings(context, settings, (draft) => (draft.logChannel = null));
    await context.reply('The log is off. `setlog` starts it again.');
  },
});

export default defineCommand({
  description: 'Choose what the moderation log covers',
  audience: 'admins',
  subcommands: {
    ignore: watching(false, "Keep a channel's edits and deletions out of the log"),
    watch: watching(true, "Log a channel's edits and deletions again"),
    off,
  },
});
