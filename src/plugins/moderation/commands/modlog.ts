import type { GuildBasedChannel } from 'discord.js';
import {
  anyChannel,
  assertMayPost,
  assertMayRead,
  canRead,
  defineCommand,
  UserError,
  type CommandDefinition,
  type ServerContext,
} from 'porterbot';
import { settings } from '../settings';

/** The log copies messages, so only someone who can read them may send them there. */
async function assertMayWatch(context: ServerContext, channel: GuildBasedChannel): Promise<void> {
  await assertMayRead(context, channel);
  const { unlogged } = settings.get(context.guildId);
  for (const child of 'children' in channel ? channel.children.cache.values() : []) {
    if (unlogged.includes(child.id) || (await canRead(context.member, child))) continue;
    throw new UserError(`You can't read every channel in ${channel}. Ask someone who can.`);
  }
}

const watching = (watched: boolean, description: string): CommandDefinition =>
  defineCommand({
    description,
    options: { channel: anyChannel({ description: 'A channel, a forum or a category, with all in it' }) },
    async run({ channel }, context) {
      if (watched) await assertMayWatch(context, channel);
      await settings.update(context.guildId, (draft) => {
        draft.unlogged = [...draft.unlogged.filter((id) => id !== channel.id), ...(watched ? [] : [channel.id])];
        draft.watched = [...draft.watched.filter((id) => id !== channel.id), ...(watched ? [channel.id] : [])];
      });
      await context.reply(`Edits and deletions in ${channel} ${watched ? 'go to' : 'stay out of'} the log.`);
    },
  });

const off = defineCommand({
  description: 'End the log. Cases are still recorded',
  async run(_, context) {
    const { logChannel } = settings.get(context.guildId);
    if (logChannel) await assertMayPost(context, logChannel);
    await settings.update(context.guildId, (draft) => Object.assign(draft, { logChannel: null, logSetBy: null }));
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
