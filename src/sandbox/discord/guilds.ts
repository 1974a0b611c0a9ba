import { GatewayIntentBits as Intent } from 'discord-api-types/v10';
import { emojiJson, guildJson } from './json';
import { join } from './members';
import type { Actor, Emoji, Guild, Role, User } from './model';
import { bitsOf, assertCanInGuild, DEFAULT_PERMISSIONS } from './permissions';
import { createRole, newRole } from './roles';
import { snowflake } from './snowflake';
import type { World } from './world';

/** What the bot's role grants beyond @everyone's permissions, unless a test says otherwise. */
export const BOT_PERMISSIONS = bitsOf([
  'ManageRoles',
  'ManageMessages',
  'KickMembers',
  'BanMembers',
  'ModerateMembers',
  'ViewAuditLog',
]);

/** A server with only its owner in it. */
export function createGuild(world: World, owner: User, name: string, id = snowflake()): Guild {
  const guild: Guild = {
    id,
    name,
    ownerId: owner.id,
    roles: new Map([[id, newRole(id, { name: '@everyone', permissions: DEFAULT_PERMISSIONS })]]),
    members: new Map(),
    channels: new Map(),
    emojis: new Map(),
    bans: new Map(),
    audit: [],
    rolesEndScreening: false,
  };
  world.state.guilds.set(id, guild);
  join(world, guild, owner);
  return guild;
}

/** Makes the role that comes with the bot's invitation. The bot then joins with it. */
export function createBotRole(world: World, guild: Guild, permissions = BOT_PERMISSIONS): Role {
  const owner = { user: guild.members.get(guild.ownerId)!.user };
  return createRole(world, owner, guild, { name: world.bot.username, permissions, botId: world.bot.id });
}

export function requireMfa(world: World, guild: Guild, required: boolean): void {
  guild.requiresMfa = required;
  world.tellGuild(guild, Intent.Guilds, 'GUILD_UPDATE', guildJson(guild));
}

/** Pauses invites and DMs until these times. A time that is null ends its pause. */
export function pauseActivity(world: World, by: Actor, guild: Guild, incidents: Guild['incidents']): void {
  assertCanInGuild(by.user, guild, 'ManageGuild');
  guild.incidents = incidents;
  world.tellGuild(guild, Intent.Guilds, 'GUILD_UPDATE', guildJson(guild));
}

export function createEmoji(world: World, guild: Guild, name: string, animated = false, id = snowflake()): Emoji {
  const emoji = { id, name, animated };
  guild.emojis.set(id, emoji);
  const emojis = [...guild.emojis.values()].map(emojiJson);
  world.tellGuild(guild, Intent.GuildExpressions, 'GUILD_EMOJIS_UPDATE', { emojis });
  return emoji;
}
