import { z } from 'zod';
import { admitNewcomer } from '../demo/server';
import { takeStep } from '../demo/tour';
import type { Deployment } from '../deployment';
import { submitModal, useComponent } from '../discord/controls';
import { emojiKey, parseEmoji } from '../discord/emoji';
import { CALLBACK_WINDOW, type Interaction } from '../discord/interactions';
import { join, leave, memberOf, setRole } from '../discord/members';
import { isEphemeral } from '../discord/message-json';
import { deleteMessage, editMessage, erase, sendMessage } from '../discord/messages';
import type { Message } from '../discord/model';
import { react, unreact, vote } from '../discord/reactions';
import { forbid, runSlash, type OptionValue } from '../discord/slash';
import type { World } from '../discord/world';
import type { Result } from './protocol';
import { withMarkup } from './mention-markup';

const word = z.string();
const content = word.max(4000, 'A message holds at most 4,000 characters.');
const file = z
  .object({ name: word.min(1), base64: word })
  .transform(({ name, base64 }) => ({ name, data: Buffer.from(base64, 'base64') }));
const kind = <T extends string, S extends z.ZodRawShape>(
  type: T,
  shape: S,
): z.ZodObject<S & { type: z.ZodLiteral<T> }> => z.object({ ...shape, type: z.literal(type) });

const action = z.discriminatedUnion('type', [
  kind('say', { content, files: z.array(file).optional(), replyTo: word.optional() }),
  kind('edit', { message: word, content }),
  kind('delete', { message: word }),
  kind('react', { message: word, emoji: word }),
  kind('vote', { message: word, answer: z.int() }),
  kind('use', { message: word, customId: word, picks: z.array(word).optional() }),
  kind('slash', { name: word, values: z.record(word, z.union([word, z.boolean(), file])), focused: word.optional() }),
  kind('submit', { interaction: word, fields: z.record(word, z.union([word, z.array(word)])) }),
  kind('role', { member: word, role: word, held: z.boolean() }),
  kind('newcomer', {}),
  kind('leave', {}),
  kind('rejoin', {}),
  kind('tour', { step: word }),
]);

export const request = z.object({ user: word, channel: word, action });

export type Action = z.input<typeof action>;

/** Waits for the bot's first response, for as long as Discord would. */
function responseTo(world: World, interaction: Interaction): Promise<Result> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      world.off('change', check);
      const { callback, modal, choices, origin } = interaction;
      const error = callback ? undefined : 'The application did not respond.';
      resolve({ error, choices, modal: modal && { ...modal, interaction: origin.id } });
    };
    const check = (): void => (interaction.callback ? finish() : undefined);
    const timer = setTimeout(finish, CALLBACK_WINDOW);
    world.on('change', check);
  });
}

/** Does what a person did on the page. What Discord would refuse throws. */
export async function perform(
  deployment: Deployment,
  { action, ...place }: z.output<typeof request>,
): Promise<Result | void> {
  const { world } = deployment.discord;
  const { guild, channels } = deployment.demo;
  const user = world.state.users.get(place.user);
  const channel = world.state.channels.get(place.channel) ?? forbid('That channel is gone.');
  if (!user || user.bot) forbid('Choose who you are first.');
  const find = (id: string): Message => channel.messages.get(id) ?? forbid('That message is gone.');

  switch (action.type) {
    case 'say': {
      const message_reference = action.replyTo ? { message_id: action.replyTo } : undefined;
      const draft = { content: withMarkup(action.content, guild), files: action.files, message_reference };
      return void sendMessage(world, user, channel, draft);
    }
    case 'edit':
      return void editMessage(world, user, find(action.message), { content: withMarkup(action.content, guild) });
    case 'delete':
      return (isEphemeral(find(action.message)) ? erase : deleteMessage)(world, user, find(action.message));
    case 'react': {
      const [message, emoji] = [find(action.message), parseEmoji(action.emoji)];
      return (message.reactions.get(emojiKey(emoji))?.users.has(user.id) ? unreact : react)(
        world,
        user,
        message,
        emoji,
      );
    }
    case 'vote':
      return vote(world, user, find(action.message), action.answer);
    case 'use':
      return responseTo(world, useComponent(world, user, find(action.message), action.customId, action.picks));
    case 'slash': {
      const values = Object.entries(action.values).map(([name, value]): [string, OptionValue] => [
        name,
        typeof value === 'string' ? withMarkup(value, guild) : value,
      ]);
      return responseTo(world, runSlash(world, user, channel, action.name, Object.fromEntries(values), action.focused));
    }
    case 'submit': {
      const opener = [...world.interactions.values()].find(({ origin }) => origin.id === action.interaction);
      return responseTo(world, submitModal(world, opener ?? forbid('That form has expired.'), action.fields));
    }
    case 'role':
      return setRole(world, { user }, guild, memberOf(guild, action.member), action.role, action.held);
    case 'newcomer':
      return { user: admitNewcomer(world, deployment.demo).id, channel: channels.rules.id };
    case 'leave':
      return user.id === guild.ownerId ? forbid('An owner cannot leave their server.') : leave(world, guild, user);
    case 'rejoin':
      if (!guild.members.has(user.id)) join(world, guild, user);
      return { channel: channels.rules.id };
    case 'tour':
      return takeStep(deployment, action.step);
  }
}
