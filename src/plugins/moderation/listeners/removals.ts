import type { GuildBan } from 'discord.js';
import { defineListener, ensurePermissions } from 'porterbot';
import { readsAuditLog } from '../audit/catch-up';
import { entryOf } from '../log/entry';
import { logAboutUser } from '../log/queue';
import { hasFreshCase } from '../log/removals';
import { labelOfUser } from '../user-label';

/** Without the audit log, a ban's own event is all there is. It names neither the moderator nor the reason. */
async function logUnaudited(action: 'ban' | 'unban', { guild, user }: GuildBan): Promise<void> {
  if (readsAuditLog(guild) || (await hasFreshCase(guild.id, user.id, action))) return;
  await logAboutUser(guild.id, user.id, (at) => entryOf('case', `${labelOfUser(user)} was ${action}ned.`, at));
  await ensurePermissions(
    guild,
    ['ViewAuditLog'],
    'make cases of bans, kicks and timeouts that are not done through me',
  );
}

export const onBanAdded = defineListener('guildBanAdd', (ban) => logUnaudited('ban', ban));

export const onBanRemoved = defineListener('guildBanRemove', (ban) => logUnaudited('unban', ban));
