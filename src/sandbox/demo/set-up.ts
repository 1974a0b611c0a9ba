import { join } from '../discord/members';
import { linkTo } from '../discord/message-json';
import { sendMessage } from '../discord/messages';
import type { Channel, User } from '../discord/model';
import type { World } from '../discord/world';
import type { Demo } from './server';

type Line = [User, Channel, string];

function script({ people, channels, roles, rules }: Demo): Line[] {
  const setUp = [
    `!config control-role add <@&${roles.committee.id}>`,
    `!config notices <#${channels.log.id}>`,
    '!sass add macos Have you considered Linux?',
    '!sass add "is it dns" It is always DNS, {user}.',
    '!sass add "good bot" I do my best.',
    '!sass react pizza 🍕',
    `!reactionrole add ${linkTo(rules)} ✅ <@&${roles.guest.id}> keep`,
    `!verification setup <@&${roles.verified.id}> uni.example`,
    `!verification guest-role <@&${roles.guest.id}>`,
    `!verification claim add groups students <@&${roles.student.id}>`,
    `!verification panel <#${channels.verify.id}>`,
    `!rolemenu create "Pick your interests" <@&${roles.games.id}> <@&${roles.talks.id}> --channel <#${channels.roles.id}>`,
    `!setwelcome <#${channels.welcome.id}> Welcome to {server}, {user}! You are member number {count}.`,
    `!welcome after <@&${roles.verified.id}>`,
    `!setlog <#${channels.log.id}>`,
    '!automod on',
    `!config bare <#${channels.network.id}>`,
    `!feed add <#${channels.feed.id}>`,
  ];
  return [
    ...setUp.map((line): Line => [people.admin, channels.setUp, line]),
    [people.member, channels.general, 'The wiki is down again. Is it DNS?'],
    [people.controller, channels.general, 'It was. Mended now, and there is pizza in the lab.'],
  ];
}

/** Invites the bot and configures it with its own commands, which stay in #set-up to be read. */
export async function setUpDemo(world: World, demo: Demo, settle: () => Promise<void>): Promise<void> {
  join(world, demo.guild, world.bot, { roles: [demo.roles.bot.id] });
  await settle();
  for (const [user, channel, content] of script(demo)) {
    sendMessage(world, user, channel, { content });
    await settle();
  }
}
