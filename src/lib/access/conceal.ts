import { isPluginOn } from './plugin-switches';
import { plugins } from './plugins';

/** A member's text without what the server's plugins hold private, such as a verification code. For any copy of it. */
export function conceal(text: string, guildId: string): string {
  for (const plugin of plugins.values()) {
    if (plugin.conceal && isPluginOn(guildId, plugin.name)) text = plugin.conceal(text, guildId);
  }
  return text;
}
