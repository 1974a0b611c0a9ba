import type { Guild, PermissionsString } from 'discord.js';
import {
  botLacks,
  channelName,
  database,
  findings,
  findService,
  moderationLog,
  permissionRemedy,
  type Finding,
} from 'porterbot';
import { placeOf } from './enforcement/read-message';
import { permissionsFor, rulesInForce } from './guards';
import { isExemptPlace } from './post';
import type { Config } from './schema';
import { settings } from './settings';
import { Words } from './tables';
import { MIRROR_PURPOSE } from './words/mirror';

export const PURPOSE = 'act for automod';
export const THREAD_PURPOSE = 'remove a thread with a banned name';
export const NO_LOG = 'There is no moderation log, so nobody sees what automod finds. Choose a channel with `setlog`.';

export const hasLog = (guildId: string): boolean => findService(moderationLog, guildId)?.isKept(guildId) ?? false;

/** What the bot needs for the actions that are set. A warning takes nothing of it. */
export function neededPermissions(config: Config): PermissionsString[] {
  const acting = rulesInForce(config).filter(({ action }) => action !== 'report');
  return acting.length > 0
    ? ['ManageMessages', ...permissionsFor(acting.filter(({ action }) => action !== 'warn'))]
    : [];
}

/** The channels whose own permissions keep the bot from deleting. */
function closedChannels({ members: { me }, channels }: Guild, config: Config): Finding[] {
  if (!me?.permissions.has('ManageMessages')) return [];
  return channels.cache
    .filter((channel) => channel.isTextBased() && !channel.isThread() && !isExemptPlace(config, placeOf(channel)))
    .filter((channel) => botLacks(channel, ['ViewChannel', 'ManageMessages']).join() === 'ManageMessages')
    .map((channel) => ({
      ...findings.problem(`Automod cannot delete in ${channelName(channel)}. Give me **Manage Messages** there.`),
      channelId: channel.id,
    }));
}

/** Only a thread's name needs this permission, so its lack is no more than a warning. */
async function checkThreads(guild: Guild, { mode, words }: Config): Promise<Finding[]> {
  const hasUse = mode === 'on' && words.enabled && (await database.read(Words).existsBy({ guildId: guild.id }));
  const remedy = hasUse && permissionRemedy(guild, ['ManageThreads'], THREAD_PURPOSE);
  return remedy ? [findings.warning(remedy)] : [];
}

function checkTrap({ channels }: Guild, { trap }: Config): Finding[] {
  const channel = trap.enabled ? channels.cache.get(trap.channel ?? '') : undefined;
  if (!channel || botLacks(channel, ['ViewChannel']).length === 0) return [];
  return [findings.problem(`The trap, <#${channel.id}>, is hidden from me. Give me **View Channel** there.`)];
}

export async function checkRules(guild: Guild): Promise<Finding[]> {
  const config = settings.get(guild.id);
  if (config.mode === 'off') return [];
  const log = hasLog(guild.id) ? [] : [config.mode === 'watch' ? findings.problem(NO_LOG) : findings.warning(NO_LOG)];
  const needed = config.mode === 'on' ? neededPermissions(config) : [];
  return [
    ...log,
    ...(needed.length > 0 ? [findings.permissions(guild, needed, PURPOSE), ...closedChannels(guild, config)] : []),
    ...(config.words.mirror ? [findings.permissions(guild, ['ManageGuild'], MIRROR_PURPOSE)] : []),
    ...(await checkThreads(guild, config)),
    ...checkTrap(guild, config),
  ];
}
