import type { GuildMember, GuildTextBasedChannel } from 'discord.js';
import { assertMayRepeat, botLacks, conceal, notifyAdmins, prefixesOf, UserError, type RichMessage } from 'porterbot';
import { MAX_REPLY, type Entry } from '../entry';
import { SHARED } from '../tables';
import { imageType } from './image';
import { loadImage } from './image-store';
import { fillTemplate, type Arguments, type Facts } from './template';

export interface Place {
  member: GuildMember;
  channel: GuildTextBasedChannel;
}

const factsOf = ({ member: { id, displayName, user, guild }, channel }: Place): Facts => ({
  user: { id, name: displayName, username: user.username },
  channel,
  server: { name: guild.name, count: guild.memberCount },
  prefix: prefixesOf(guild.id)[0] ?? '/',
});

async function filesOf(image: string, { channel }: Place): Promise<RichMessage['files']> {
  const { guildId, id } = channel;
  if (botLacks(channel, ['AttachFiles']).length > 0) {
    await notifyAdmins(
      guildId,
      `sass:attach:${id}`,
      `A reply lost its image in <#${id}>. Give me **Attach Files** there.`,
    );
    return [];
  }
  const data = await loadImage([guildId, SHARED], image);
  return data ? [{ name: `image.${imageType(image)}`, data }] : [];
}

/**
 * The message for a reply, or nothing if it comes out empty. It pings at most the member, and is refused if it would
 * repeat what they could not post themselves.
 */
export async function composeReply(
  { text, image, isLiteral }: Pick<Entry, 'text' | 'image' | 'isLiteral'>,
  place: Place,
  given?: Arguments,
): Promise<RichMessage | undefined> {
  const { member, channel } = place;
  const concealed: Arguments = (name) => {
    const value = given?.(name);
    return value && conceal(value, channel.guildId);
  };
  const { content, memberText } =
    !isLiteral && text.includes('{')
      ? fillTemplate(text, factsOf(place), concealed)
      : { content: text.replaceAll('{user}', `<@${member.id}>`), memberText: '' };
  if (memberText) {
    if (content.length > MAX_REPLY) throw new UserError('That makes the answer too long for one message. Write less.');
    await assertMayRepeat(place, memberText);
  }
  const files = image === undefined ? [] : await filesOf(image, place);
  if (!content && !files?.length) return undefined;
  return { content, files, ping: text.includes('{user}') ? [member.id] : [] };
}
