import type { GuildTextBasedChannel } from 'discord.js';
import { assertMayPost, send, type ServerContext } from 'porterbot';
import { describeDomains } from './flow';
import { withButtons } from './interaction-handlers/forms';
import { requireSetup } from './settings';

/** Posts the buttons with which members verify. */
export async function postPanel(context: ServerContext, place: GuildTextBasedChannel): Promise<void> {
  await assertMayPost(context, place);
  const invitation =
    `**Verify your e-mail address**\nPress **Verify** and enter your address at ` +
    `${describeDomains(requireSetup(context.guildId))}. I will mail you a code. Only you see what you enter.`;
  await send(place, withButtons(invitation));
}
