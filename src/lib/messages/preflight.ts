import { DiscordAPIError, RESTJSONErrorCodes as Code, Routes, type Channel, type PermissionsString } from 'discord.js';
import { botLacks } from '../discord/permissions';

/**
 * Whether the bot has this permission according to the cache. If that is unknown, as for a server on another process's
 * shard, it returns true and Discord decides.
 */
export function botMay(channel: Channel, permission: PermissionsString): boolean {
  if (channel.isDMBased() || !channel.client.guilds.cache.has(channel.guildId)) return true;
  if (channel.isThread() && !channel.parent) return true;
  return botLacks(channel, [permission]).length === 0;
}

function expectedRefusal(channel: Channel, needed: readonly PermissionsString[]): [Code, string] | undefined {
  if (!botMay(channel, 'ViewChannel')) return [Code.MissingAccess, 'Missing Access'];
  if (!needed.every((permission) => botMay(channel, permission)))
    return [Code.MissingPermissions, 'Missing Permissions'];
  const isLocked = needed.includes('SendMessages') && channel.isThread() && channel.locked;
  return isLocked && !botMay(channel, 'ManageThreads') ? [Code.ThreadLocked, 'Thread is locked'] : undefined;
}

/**
 * Throws the 403 that Discord would answer, where the cache shows that the bot lacks a permission. Discord bans the IP
 * address of a bot that collects 10,000 such answers in ten minutes.
 */
export function assertBotMay(channel: Channel, method: 'POST' | 'PATCH', needed: readonly PermissionsString[]): void {
  const refusal = expectedRefusal(channel, needed);
  if (!refusal) return;
  const [code, message] = refusal;
  throw new DiscordAPIError({ code, message }, code, 403, method, Routes.channelMessages(channel.id), {});
}
