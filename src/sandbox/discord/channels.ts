import { AuditLogEvent, ChannelType, GatewayIntentBits as Intent } from 'discord-api-types/v10';
import { refuse } from './errors';
import type { Actor, Channel, Guild, Overwrite, User } from './model';
import { gatewayChannelJson, isVisible, withVisibilityUpdates } from './obfuscation';
import { can, assertCan, assertCanInGuild, assertUnarchived } from './permissions';
import { snowflake } from './snowflake';
import type { World } from './world';

type Fields = Partial<Pick<Channel, 'id' | 'name' | 'type' | 'topic' | 'parent' | 'overwrites'>>;

function add(world: World, fields: Partial<Channel>): Channel {
  const channel: Channel = {
    ...fields,
    id: fields.id ?? snowflake(),
    type: fields.type ?? ChannelType.GuildText,
    name: fields.name ?? '',
    topic: fields.topic ?? null,
    position: fields.guild?.channels.size ?? 0,
    overwrites: fields.overwrites ?? new Map<string, Overwrite>(),
    messages: new Map(),
  };
  world.state.channels.set(channel.id, channel);
  channel.guild?.channels.set(channel.id, channel);
  return channel;
}

function dispatchChannelEvent(world: World, channel: Channel, change: 'CREATE' | 'UPDATE' | 'DELETE'): void {
  if (channel.thread && !isVisible(channel, world.bot)) return void world.emit('change');
  const data = { ...gatewayChannelJson(channel, world.bot), newly_created: channel.thread && change === 'CREATE' };
  world.tellGuild(channel.guild!, Intent.Guilds, `${channel.thread ? 'THREAD' : 'CHANNEL'}_${change}`, data);
}

/** The DM between the bot and a user. */
export const dmWith = (world: World, recipient: User): Channel =>
  [...world.state.channels.values()].find((channel) => channel.recipient === recipient) ??
  add(world, { type: ChannelType.DM, recipient });

export function createChannel(world: World, by: Actor, guild: Guild, fields: Fields): Channel {
  assertCanInGuild(by.user, guild, 'ManageChannels');
  // A channel made in a category starts with a copy of that category's overwrites.
  const overwrites = fields.overwrites ?? new Map(fields.parent?.overwrites);
  const channel = withVisibilityUpdates(world, guild, () => add(world, { ...fields, guild, overwrites }));
  dispatchChannelEvent(world, channel, 'CREATE');
  world.audit(guild, by, AuditLogEvent.ChannelCreate, channel.id);
  return channel;
}

export function createThread(world: World, user: User, parent: Channel, fields: Fields): Channel {
  if (!parent.guild) refuse(50003);
  const type = fields.type ?? ChannelType.PublicThread;
  assertCan(user, parent, type === ChannelType.PrivateThread ? 'CreatePrivateThreads' : 'CreatePublicThreads');
  const thread = { ownerId: user.id, archived: false, locked: false, members: new Set([user.id]) };
  const channel = add(world, { ...fields, type, parent, thread, guild: parent.guild });
  dispatchChannelEvent(world, channel, 'CREATE');
  return channel;
}

export function editThread(world: World, channel: Channel, changes: { archived?: boolean; locked?: boolean }): void {
  const thread = channel.thread ?? refuse(10003);
  thread.archived = changes.archived ?? thread.archived;
  thread.locked = changes.locked ?? thread.locked;
  dispatchChannelEvent(world, channel, 'UPDATE');
}

/** A thread's member may unarchive it unless it is locked. Anyone else needs Manage Threads. */
export function unarchiveThread(world: World, user: User, channel: Channel): void {
  const thread = channel.thread ?? refuse(10003);
  if (thread.locked && !can(user, 'ManageThreads', channel)) refuse(160005);
  assertCan(user, channel, thread.members.has(user.id) && !thread.locked ? 'SendMessagesInThreads' : 'ManageThreads');
  editThread(world, channel, { archived: false });
}

export function editChannel(world: World, by: Actor, channel: Channel, changes: Fields): void {
  if (!channel.guild) refuse(50003);
  assertCan(by.user, channel, channel.thread ? 'ManageThreads' : 'ManageChannels');
  assertUnarchived(channel);
  Object.assign(channel, changes);
  dispatchChannelEvent(world, channel, 'UPDATE');
  world.audit(channel.guild, by, AuditLogEvent.ChannelUpdate, channel.id);
}

/** Sets what a role or member may do in a channel, or clears it. */
export function setOverwrite(world: World, by: Actor, channel: Channel, targetId: string, value?: Overwrite): void {
  if (!channel.guild) refuse(50003);
  assertCan(by.user, channel, 'ManageRoles');
  const wasVisible = isVisible(channel, world.bot);
  withVisibilityUpdates(world, channel.guild, () => {
    if (value) channel.overwrites.set(targetId, value);
    else channel.overwrites.delete(targetId);
  });
  if (isVisible(channel, world.bot) === wasVisible) dispatchChannelEvent(world, channel, 'UPDATE');
  const role = channel.guild.roles.get(targetId);
  const action = value ? AuditLogEvent.ChannelOverwriteUpdate : AuditLogEvent.ChannelOverwriteDelete;
  world.audit(channel.guild, by, action, channel.id, { id: targetId, type: role ? '0' : '1', role_name: role?.name });
}

export function deleteChannel(world: World, by: Actor, channel: Channel): void {
  const guild = channel.guild ?? refuse(50003);
  assertCan(by.user, channel, channel.thread ? 'ManageThreads' : 'ManageChannels');
  const children = [...guild.channels.values()].filter(({ parent }) => parent === channel);
  withVisibilityUpdates(world, guild, () => {
    for (const { id } of [channel, ...children.filter(({ thread }) => thread)]) {
      guild.channels.delete(id);
      world.state.channels.delete(id);
    }
  });
  dispatchChannelEvent(world, channel, 'DELETE');
  for (const child of children.filter(({ thread }) => !thread)) {
    child.parent = undefined;
    dispatchChannelEvent(world, child, 'UPDATE');
  }
  world.audit(guild, by, AuditLogEvent.ChannelDelete, channel.id);
}
