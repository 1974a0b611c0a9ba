import type { Guild } from 'discord.js';
import { findings, plural, type Finding } from 'porterbot';
import { modeIn, settings } from '../settings';
import { PAUSE_PURPOSE } from './invites';
import { lockedChannelsOf } from './lockdown';

export async function checkRaids(guild: Guild): Promise<Finding[]> {
  const isWatching = modeIn(guild.id) !== 'off' && settings.get(guild.id).raids.enabled;
  const { length } = await lockedChannelsOf(guild.id);
  return [
    ...(isWatching ? [findings.permissions(guild, ['ManageGuild'], `${PAUSE_PURPOSE} in a raid`)] : []),
    ...(length > 0
      ? [findings.warning(`A lockdown holds ${plural(length, 'channel')} closed. \`lockdown end\` ends it.`)]
      : []),
  ];
}
