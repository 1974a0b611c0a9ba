import { ChannelType, type GuildBasedChannel, type TextChannel } from 'discord.js';
import { setupButton } from '../interaction-handlers/setup';
import { isServerAllowed } from '../lib/access/plugin-switches';
import { row } from '../lib/components/component';
import { botLacks } from '../lib/discord/permissions';
import { notifyAdmins } from '../lib/messages/notices';
import { post } from '../lib/messages/post';
import { defineListener } from '../lib/plugins/listeners';
import { prefixesOf } from '../lib/settings/server';
import { code, quote } from '../lib/text/escape';

const isWritable = (channel: GuildBasedChannel): channel is TextChannel =>
  channel.type === ChannelType.GuildText && botLacks(channel, ['ViewChannel', 'SendMessages']).length === 0;

/** As in Discord's sidebar, where channels without a category come first. */
const inSidebarOrder = (a: TextChannel, b: TextChannel): number =>
  (a.parent?.position ?? -1) - (b.parent?.position ?? -1) || a.position - b.position;

// discord.js emits this once for each time that the bot is added, and not at a start or a reconnection.
export default defineListener('guildCreate', (guild) => {
  if (!isServerAllowed(guild.id)) return undefined;
  const prefix = prefixesOf(guild.id)[0] ?? '/';
  const content =
    `Hello, I am **${quote(guild.client.user.displayName)}**. An admin can set me up in a few steps with ${code(`${prefix}setup`)}. ` +
    `${code(`${prefix}help`)} lists all that I do. Every command also works after \`/\`.`;
  const channel = guild.channels.cache.filter(isWritable).sort(inSidebarOrder).first();
  if (channel) {
    const place = { guildId: guild.id, channelId: channel.id, what: 'my introduction' };
    return post(place, { content, components: [row(setupButton())] });
  }
  const problem = "I can't write in any channel yet. Give me **View Channel** and **Send Messages** in one.";
  return notifyAdmins(guild.id, 'introduction', `${problem}\n${content}`);
});
