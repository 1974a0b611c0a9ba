import { isPluginOn } from './plugin-switches';
import { plugins } from './plugins';

/**
 * Redacts what the server's plugins keep private, such as a verification code. Call it before copying a member's text.
 */
export function conceal(text: string, guildId: string): string {
  for (const plugin of plugins.values()) {
    if (plugin.conceal && isPluginOn(guildId, plugin.name)) text = plugin.conceal(text, guildId);
  }
  return text;
}
