import { AuditLogEvent, type GuildAuditLogsEntry } from 'discord.js';
import type { DiscordAction } from '../cases/discord-actions';

/** What an entry of Discord's audit log did to a user. Times are by Discord's clock. */
export interface AuditedAction {
  id: string;
  action: DiscordAction['action'];
  userId: string;
  /** Null for Discord's AutoMod, and where the entry names nobody. */
  executorId: string | null;
  isAutoMod: boolean;
  reason: string | null;
  at: number;
  /** When a timeout ends. An entry of Discord's AutoMod does not say. */
  until: number | null;
}

const REMOVALS: Partial<Record<AuditLogEvent, AuditedAction['action']>> = {
  [AuditLogEvent.MemberKick]: 'kick',
  [AuditLogEvent.MemberBanAdd]: 'ban',
  [AuditLogEvent.MemberBanRemove]: 'unban',
};

function ruleOf({ extra }: GuildAuditLogsEntry): string | undefined {
  return extra && 'autoModerationRuleName' in extra ? extra.autoModerationRuleName : undefined;
}

/** The kick, ban, unban or change of a timeout that an entry tells of, if any. */
export function readEntry(entry: GuildAuditLogsEntry): AuditedAction | undefined {
  const { id, targetId, executorId, reason, createdTimestamp: at } = entry;
  if (entry.action === AuditLogEvent.AutoModerationUserCommunicationDisabled) {
    // In AutoMod's entries, the acting user is the one whose message set the rule off.
    const [userId, rule] = [targetId ?? executorId, ruleOf(entry)];
    const why = [rule && `Rule: ${rule}`, reason].filter(Boolean).join('. ') || null;
    return userId
      ? { id, action: 'mute', userId, executorId: null, isAutoMod: true, reason: why, at, until: null }
      : undefined;
  }
  if (!targetId) return undefined;
  const common = { id, userId: targetId, executorId, isAutoMod: false, reason, at, until: null };
  const removal = REMOVALS[entry.action];
  if (removal) return { ...common, action: removal };

  const change = entry.changes.find(({ key }) => key === 'communication_disabled_until');
  if (entry.action !== AuditLogEvent.MemberUpdate || !change) return undefined;
  const until = typeof change.new === 'string' ? Date.parse(change.new) : 0;
  if (!(until > at)) return { ...common, action: 'unmute' };
  // Nobody can time themselves out, so an entry that says so is AutoMod's.
  return { ...common, action: 'mute', until, ...(executorId === targetId && { executorId: null, isAutoMod: true }) };
}
