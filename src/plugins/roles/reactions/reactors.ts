import { ReactionType, RESTJSONErrorCodes as Code, Routes, type APIUser, type Message } from 'discord.js';
import { isDiscordError } from 'porterbot';
import { emojiKey } from '../emoji';

const PAGE_SIZE = 100;

/** A custom emoji that has been deleted must not hold up the message's other bindings. */
function nobodyIfUnknown(error: unknown): APIUser[] {
  if (isDiscordError(error, Code.UnknownEmoji)) return [];
  throw error;
}

/** The ids of the people who have put this emoji on the message. discord.js would cache each of them for good. */
export async function reactorsOf(message: Message, key: string): Promise<Set<string>> {
  const found = new Set<string>();
  for (const { emoji, countDetails } of message.reactions.cache.values()) {
    if (emojiKey(emoji) !== key) continue;
    const route = Routes.channelMessageReaction(message.channelId, message.id, emoji.identifier);
    for (const type of countDetails.burst > 0 ? [ReactionType.Normal, ReactionType.Super] : [ReactionType.Normal]) {
      const query = new URLSearchParams({ limit: String(PAGE_SIZE), type: String(type) });
      for (;;) {
        const page = (await message.client.rest.get(route, { query }).catch(nobodyIfUnknown)) as APIUser[];
        for (const { id, bot } of page) if (!bot) found.add(id);
        const last = page[PAGE_SIZE - 1];
        if (!last) break;
        query.set('after', last.id);
      }
    }
  }
  return found;
}
