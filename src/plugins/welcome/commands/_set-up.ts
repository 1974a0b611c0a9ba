import type { GuildTextBasedChannel } from 'discord.js';
import { botLacks, permissionNames, strayPlaceholders, type ServerContext } from 'porterbot';
import { compose, personOf } from '../announce';
import type { Occasion } from '../tables';
import { PLACEHOLDERS, readTemplate } from '../template';

export const TEMPLATE = {
  description: 'The text, with {user}, {server} and {count}',
  takes: 'rest',
  parse: readTemplate,
} as const;

export const PARTS = { greeting: 'channelId', dm: 'dm', farewell: 'farewellChannelId' } as const;

/** Confirms a text with how it will read, and warns of what would keep it from working. */
export function confirm(
  context: ServerContext,
  answer: string,
  { occasion, template, channel }: { occasion: Occasion; template: string; channel?: GuildTextBasedChannel },
): Promise<void> {
  const lacking = channel ? botLacks(channel, ['ViewChannel', 'SendMessages']) : [];
  const warnings = [
    lacking.length > 0 && `I can't post there yet. Give me ${permissionNames(lacking)} in that channel.`,
    strayPlaceholders(template, PLACEHOLDERS, { ignoreCase: true }),
  ];
  const { content } = compose(context.guild, occasion, template, [personOf(context.user)]);
  const lines = [answer, ...warnings.filter(Boolean).map((warning) => `⚠️ ${warning}`), `>>> ${content}`];
  return context.reply(lines.join('\n'));
}
