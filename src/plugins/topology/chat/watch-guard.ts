import type { GuildBasedChannel } from 'discord.js';
import { botLacks, permissionNames, UserError } from 'porterbot';
import { configuredNetBox } from 'porterbot/netbox';
import { hasDevices, NO_DEVICES } from '../variables';

/** Refuses a watch that could not scan, compare or post. */
export function assertCanWatch(channel: GuildBasedChannel | undefined, drift: boolean | undefined): void {
  if (!hasDevices()) throw new UserError(NO_DEVICES);
  // This refuses if NetBox is not set up, and names the variable.
  if (drift) configuredNetBox();
  const lacking = channel ? botLacks(channel, ['ViewChannel', 'SendMessages', 'AttachFiles']) : [];
  if (lacking.length) throw new UserError(`Give me ${permissionNames(lacking)} in ${channel}, and try again.`);
}
