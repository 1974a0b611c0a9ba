import { setTimeout as sleep } from 'node:timers/promises';
import { Client, ShardClientUtil, type GuildMember } from 'discord.js';
import type { SettingsChanger } from '../access/change-settings';
import { isServerAllowed } from '../access/plugin-switches';
import { shards } from '../environment/shards';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { removeExternalHooks } from '../plugins/hooks';
import { checkPieces } from '../plugins/lifecycle';
import { MINUTE } from '../text/duration';
import { createClient } from './client';
import { fetchApplication, untilReady } from './connect';

/** Whoever runs the command line. They pass the guards as the server's owner would. */
export type Operator = SettingsChanger & { way: string; isOperator: true };

/** Thrown when there is no token, or Discord does not answer. */
export class DiscordUnreachable extends UserError {}

async function connect(client: Client): Promise<void> {
  if (!variables.token.isSet()) {
    throw new DiscordUnreachable("DISCORD_TOKEN is not set, so I can't look up the server's roles and channels.");
  }
  const late = async (): Promise<never> =>
    Promise.reject(new Error(await sleep(MINUTE, 'no answer in a minute', { ref: false })));
  // Bypasses Sapphire's login, which would start the listeners and register commands while the bot may be running.
  const login = (): Promise<string> => Client.prototype.login.call(client, variables.token.require());
  try {
    await fetchApplication(client);
    await Promise.race([untilReady(client, login), late()]);
  } catch (error) {
    throw new DiscordUnreachable(`I can't look up the server's roles and channels at Discord: ${messageOf(error)}`);
  }
}

async function ownerOf(client: Client, guildId: string): Promise<GuildMember> {
  const guild = client.guilds.cache.get(guildId);
  if (!guild?.available) throw new UserError(`The bot is in no server with the id ${guildId}.`);
  if (!isServerAllowed(guildId)) throw new UserError(`The server ${guildId} is not in ALLOWED_GUILDS.`);
  await guild.members.fetchMe();
  return guild.fetchOwner();
}

/**
 * For a command-line action that changes a server's settings, inside `withStorage`. It connects to Discord for the
 * server's roles and channels, which the guards need, and acts on no event. The bot may be running or stopped.
 */
export async function asOperator<T>(guildId: string, way: string, work: (by: Operator) => Promise<T>): Promise<T> {
  if (!/^\d{1,20}$/.test(guildId)) throw new UserError("--guild takes a server's id, which has only digits.");
  removeExternalHooks();
  const client = createClient();
  client.options.shards = [ShardClientUtil.shardIdForGuildId(guildId, shards().count)];
  try {
    await checkPieces();
    await connect(client);
    return await work({ member: await ownerOf(client, guildId), way, isOperator: true });
  } finally {
    await client.destroy();
  }
}
