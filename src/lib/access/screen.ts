import type { Message, PartialMessage } from 'discord.js';
import { UserError } from '../errors';
import { logBug } from '../log/log';
import { isPluginOn } from './plugin-switches';
import { plugins, type PluginAccess, type Speaker } from './plugins';

type Verdict = boolean | Promise<boolean>;

/** Holds only the messages that a plugin has blocked, or is still checking. */
const verdicts = new WeakMap<Message, Verdict>();

/** A hook that fails lets the message through, so that one plugin's bug does not stop every command. */
function passOnFailure({ name }: PluginAccess, error: unknown): false {
  logBug(`${name}'s screenMessage`, error);
  return false;
}

function runScreenHook(plugin: PluginAccess, message: Message<true>, before?: Message | PartialMessage): Verdict {
  try {
    const verdict = plugin.screenMessage?.(message, before) ?? false;
    return verdict instanceof Promise ? verdict.catch((error: unknown) => passOnFailure(plugin, error)) : verdict;
  } catch (error) {
    return passOnFailure(plugin, error);
  }
}

const either = async (one: Verdict, other: Verdict): Promise<boolean> =>
  (await Promise.all([one, other])).includes(true);

/** Asks the plugins whether the bot should ignore a message. A blocked message stays blocked after an edit. */
export function screenMessage(message: Message, before?: Message | PartialMessage): Verdict {
  if (!message.inGuild() || message.author.id === message.client.user.id) return false;
  let verdict = before ? isWithheld(message) : false;
  for (const plugin of plugins.values()) {
    if (!plugin.screenMessage || !isPluginOn(message.guildId, plugin.name)) continue;
    const own = runScreenHook(plugin, message, before);
    if (own) verdict = verdict ? either(verdict, own) : own;
  }
  if (verdict) verdicts.set(message, verdict);
  return verdict;
}

export const isWithheld = (message: Message): Verdict => verdicts.get(message) ?? false;

/**
 * Refuses a text that the member could not post there themselves, such as a word that automod bans. Call it before the
 * bot posts what a member wrote.
 *
 * @example
 * await assertMayRepeat(context, subject);
 */
export async function assertMayRepeat(speaker: Speaker, text: string): Promise<void> {
  for (const plugin of plugins.values()) {
    if (!plugin.screenText || !isPluginOn(speaker.member.guild.id, plugin.name)) continue;
    const refusal = await plugin.screenText(text, speaker);
    if (refusal !== undefined) throw new UserError(refusal);
  }
}
