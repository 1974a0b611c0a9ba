import type { GuildTextBasedChannel } from 'discord.js';
import { assertMayPost, send, type ServerContext } from 'porterbot';
import { describeDomains } from './flow';
import { withButtons } from './interaction-handlers/forms';
import { isMailSet } from './mail/smtp';
import { requireSetup } from './settings';
import { offersSignOn } from './sign-on/link';

function invitation(guildId: string): string {
  const domains = describeDomains(requireSetup(guildId));
  const ways = offersSignOn(guildId)
    ? `Press **Sign in** and use your account at ${domains}.${isMailSet() ? ' Or have a code mailed to you.' : ''}`
    : `Press **Verify** and enter your address at ${domains}. I will mail you a code.`;
  return `**Verify your e-mail address**\n${ways} Only you see what you enter.`;
}

/** Posts the buttons with which members verify. */
export async function postPanel(context: ServerContext, place: GuildTextBasedChannel): Promise<void> {
  await assertMayPost(context, place);
  await send(place, withButtons(context.guildId, invitation(context.guildId)));
}
