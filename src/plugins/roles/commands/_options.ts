import { clip, code, Mismatch, plural, UserError, type Asker } from 'porterbot';
import { parseEmoji, type Emoji } from '../emoji';
import { parseReference, type MessageReference } from '../link';

export async function readEmoji(typed: string, { guild }: Asker): Promise<Emoji> {
  const emoji = parseEmoji(typed);
  if (emoji) return emoji;
  const name = /^:(\w{1,32}):$/.exec(typed)?.[1]?.toLowerCase();
  const own = name && (await guild?.emojis.fetch())?.find((each) => each.name?.toLowerCase() === name);
  if (own) return { id: own.id, name: own.name, animated: own.animated };
  throw new Mismatch(`${code(clip(typed, 80))} is not one emoji. Pick or paste the emoji itself, such as ✅.`);
}

export function readReference(typed: string, { guild }: Asker): MessageReference {
  const reference = parseReference(typed);
  if (!reference) {
    throw new Mismatch(
      `${code(clip(typed, 80))} is not a message link. Open the message's menu and choose **Copy Message Link**.`,
    );
  }
  if (reference.guildId && reference.guildId !== guild?.id) {
    throw new UserError('That message is not in this server. Choose one that is.');
  }
  return reference;
}

export const withWarnings = (answer: string, ...warnings: (string | false | undefined)[]): string =>
  [answer, ...warnings.filter(Boolean)].join('\n⚠️ ');

/** The last line of a list from which `count` of these things were left out, if any were. */
export const leftOut = (count: number, noun: string): string[] =>
  count > 0 ? [`Not shown: ${plural(count, noun)} in channels that you or I can't read.`] : [];
