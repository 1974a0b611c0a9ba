import { ChannelType, type Guild, type GuildBasedChannel, type TextChannel } from 'discord.js';
import { setupButton } from '../interaction-handlers/setup';
import { isServerAllowed } from '../lib/access/plugin-switches';
import { row } from '../lib/components/component';
import { discordNow } from '../lib/discord/clock';
import { botLacks } from '../lib/discord/permissions';
import { notifyAdmins } from '../lib/messages/notices';
import { post } from '../lib/messages/post';
import { prefixesOf } from '../lib/settings/server';
import { DAY } from '../lib/text/duration';
import { code, quote } from '../lib/text/escape';

const isWritable = (channel: GuildBasedChannel): channel is TextChannel =>
  channel.type === ChannelType.GuildText && botLacks(channel, ['ViewChannel', 'SendMessages']).length === 0;

/** As in Discord's sidebar, where channels without a category come first. */
const inSidebarOrder = (a: TextChannel, b: TextChannel): number =>
  (a.parent?.position ?? -1) - (b.parent?.position ?? -1) || a.position - b.position;

/** A server that adds the bot just as it starts is both announced by Discord and found at the start. */
const introduced = new WeakSet<Guild>();

/** Says hello in a server that has added the bot, and points to `setup`. */
export async function introduce(guild: Guild): Promise<unknown> {
  if (!isServerAllowed(guild.id) || introduced.has(guild)) return undefined;
  introduced.add(guild);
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
}

/** Unknown servers beyond this many, or that have had the bot for longer, mean a new database and not an invitation. */
const [MAX_NEW_SERVERS, MAX_TIME_SINCE_JOIN] = [10, 7 * DAY];

/** Introduces the bot in those of the servers that it did not know which added it while it was down. */
export async function introduceLate(unknown: readonly Guild[]): Promise<void> {
  if (unknown.length > MAX_NEW_SERVERS) return;
  const recent = unknown.filter(
    (guild) => guild.available && discordNow() - guild.joinedTimestamp < MAX_TIME_SINCE_JOIN,
  );
  await Promise.all(recent.map(introduce));
}
