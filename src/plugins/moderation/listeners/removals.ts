import { AuditLogEvent, type Client, type GuildBan } from 'discord.js';
import { defineListener } from 'porterbot';
import { logAboutUser } from '../log/queue';
import { hasFreshCase, isCaseReason, readsAuditLog, removalEntry, type Removal } from '../log/removals';
import { labelOf, labelOfUser } from '../user-label';

const REMOVALS: Partial<Record<AuditLogEvent, Removal>> = {
  [AuditLogEvent.MemberKick]: 'kick',
  [AuditLogEvent.MemberBanAdd]: 'ban',
  [AuditLogEvent.MemberBanRemove]: 'unban',
};

/** An audit entry gives only ids. If Discord does not give the name either, the id has to do. */
const labelOfId = ({ users }: Client, id: string): Promise<string> =>
  users.fetch(id).then(labelOfUser, () => labelOf(id, []));

export const onAuditEntry = defineListener(
  'guildAuditLogEntryCreate',
  ({ action, targetId, executorId, reason }, { id, client }) => {
    const removal = REMOVALS[action];
    if (!removal || !targetId || (executorId === client.user.id && isCaseReason(reason))) return undefined;
    return logAboutUser(id, targetId, async (at) => {
      const [user, by] = await Promise.all([labelOfId(client, targetId), executorId && labelOfId(client, executorId)]);
      return removalEntry(removal, at, { user, by, reason });
    });
  },
);

/** Without the audit log, a ban's own event is all there is. It names neither the moderator nor the reason. */
function logUnaudited(removal: Removal, { guild, user }: GuildBan): Promise<void> | undefined {
  if (readsAuditLog(guild)) return undefined;
  return logAboutUser(guild.id, user.id, async (at) =>
    (await hasFreshCase(guild.id, user.id, removal))
      ? undefined
      : removalEntry(removal, at, { user: labelOfUser(user) }),
  );
}

export const onBanAdded = defineListener('guildBanAdd', (ban) => logUnaudited('ban', ban));

export const onBanRemoved = defineListener('guildBanRemove', (ban) => logUnaudited('unban', ban));
