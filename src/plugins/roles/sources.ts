import type { RoleSource } from 'porterbot';
import { linkTo } from './link';
import type { Binding } from './reactions/binding';

export const menuSource = (number: number): RoleSource => ({
  plugin: 'roles',
  id: `menu:${number}`,
  label: `role menu ${number}`,
});

export const reactionSource = (guildId: string, binding: Binding): RoleSource => ({
  plugin: 'roles',
  id: `reaction:${binding.messageId}:${binding.key}`,
  label: `the reaction ${binding.emoji} on ${linkTo(guildId, binding)}`,
  channelId: binding.channelId,
});
