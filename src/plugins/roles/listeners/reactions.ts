import type { Guild, MessageReaction, PartialMessageReaction, PartialUser, User } from 'discord.js';
import { defineListener } from 'porterbot';
import { emojiKey } from '../emoji';
import type { Binding } from '../reactions/binding';
import { onLeaving, onReaction, onRemoval } from '../reactions/reaction-events';
import { bindingsOn, reactionSettings } from '../reactions/settings';

const ifBound =
  (handle: (guild: Guild, userId: string, binding: Binding) => Promise<void>) =>
  (
    { message, emoji }: MessageReaction | PartialMessageReaction,
    user: User | PartialUser,
  ): Promise<void> | undefined => {
    const { guild } = message;
    if (!guild || user.bot) return undefined;
    const binding = bindingsOn(guild.id, message.id).find(({ key }) => key === emojiKey(emoji));
    return binding && handle(guild, user.id, binding);
  };

export const added = defineListener('messageReactionAdd', ifBound(onReaction));

export const removed = defineListener('messageReactionRemove', ifBound(onRemoval));

export const left = defineListener(
  'guildMemberRemove',
  ({ guild, id }) => reactionSettings.get(guild.id).bindings.length > 0 && onLeaving(guild, id),
);
