import type { HandOut, RoleSource } from 'porterbot';
import { linkTo } from './link';
import { menusOf } from './menus/settings';
import type { Binding } from './reactions/binding';
import { reactionSettings } from './reactions/settings';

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

export const handedOutRoles = (guildId: string): HandOut[] => [
  ...menusOf(guildId).flatMap(({ number, entries }) =>
    entries.map(({ roleId }) => ({ roleId, source: menuSource(number) })),
  ),
  ...reactionSettings
    .get(guildId)
    .bindings.map((binding) => ({ roleId: binding.roleId, source: reactionSource(guildId, binding) })),
];
