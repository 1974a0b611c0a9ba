/** Users, members, roles, channels and servers as Discord's API writes them. */
import { ChannelType } from 'discord-api-types/v10';
import type { AuditEntry, Channel, Emoji, Guild, Member, Role, User } from './model';
import { isVoice } from './permissions';
import { timeOf } from './snowflake';

export const iso = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());

const nulls = (fields: string): object => Object.fromEntries(fields.split(/\s+/).map((field) => [field, null]));

export const userJson = (user: User): object => ({
  id: user.id,
  username: user.username,
  global_name: user.globalName,
  discriminator: user.bot ? '0001' : '0',
  bot: user.bot || undefined,
  avatar: null,
  primary_guild: null,
  public_flags: 0,
  flags: 0,
});

export const selfJson = (bot: User): object => ({
  ...userJson(bot),
  mfa_enabled: bot.mfaEnabled ?? false,
  locale: 'en-US',
});

/** A member without their user, as in messages and resolved options. */
export const membershipJson = (member: Member): object => ({
  roles: [...member.roles],
  nick: member.nick,
  joined_at: iso(member.joinedAt),
  pending: member.pending,
  communication_disabled_until: iso(member.timeoutUntil),
  avatar: null,
  banner: null,
  premium_since: null,
  flags: 0,
  mute: false,
  deaf: false,
});

export const memberJson = (member: Member): object => ({ ...membershipJson(member), user: userJson(member.user) });

export const roleJson = ({ botId, permissions, ...role }: Role): object => ({
  ...role,
  permissions: String(permissions),
  colors: { primary_color: role.color, secondary_color: null, tertiary_color: null },
  managed: botId !== undefined,
  tags: botId && { bot_id: botId },
  icon: null,
  unicode_emoji: null,
  flags: 0,
});

export const emojiJson = (emoji: Emoji): object => ({
  ...emoji,
  animated: emoji.animated ?? false,
  roles: [],
  require_colons: true,
  managed: false,
  available: true,
});

/** A channel as an interaction carries it: under its real name even if the bot cannot view it, and without overwrites. */
export const partialChannelJson = (channel: Channel): object => ({
  ...channelJson(channel),
  permission_overwrites: undefined,
});

export function channelJson(channel: Channel): object {
  const { id, type, name, guild, thread, recipient } = channel;
  if (recipient) return { id, type, flags: 0, last_message_id: null, recipients: [userJson(recipient)] };
  const common = { id, type, name, flags: 0, guild_id: guild?.id, parent_id: channel.parent?.id ?? null };
  if (thread) {
    return {
      ...common,
      owner_id: thread.ownerId,
      member_count: thread.members.size,
      message_count: channel.messages.size,
      total_message_sent: channel.messages.size,
      thread_metadata: {
        archived: thread.archived,
        locked: thread.locked,
        auto_archive_duration: 1440,
        archive_timestamp: iso(timeOf(id)),
      },
    };
  }
  return {
    ...common,
    position: channel.position,
    ...(type !== ChannelType.GuildCategory && { topic: channel.topic, nsfw: false, rate_limit_per_user: 0 }),
    ...(isVoice(channel) && { bitrate: 64_000, user_limit: 0, rtc_region: null }),
    permission_overwrites: [...channel.overwrites].map(([target, { type, allow, deny }]) => ({
      id: target,
      type,
      allow: String(allow),
      deny: String(deny),
    })),
  };
}

export const guildJson = (guild: Guild): object => ({
  id: guild.id,
  name: guild.name,
  owner_id: guild.ownerId,
  roles: [...guild.roles.values()].map(roleJson),
  emojis: [...guild.emojis.values()].map(emojiJson),
  ...nulls(`icon description home_header splash discovery_splash banner application_id afk_channel_id system_channel_id
    widget_channel_id max_presences vanity_url_code rules_channel_id safety_alerts_channel_id public_updates_channel_id`),
  incidents_data: guild.incidents ? incidentsJson(guild) : null,
  features: [],
  stickers: [],
  region: 'deprecated',
  preferred_locale: 'en-US',
  afk_timeout: 300,
  system_channel_flags: 0,
  verification_level: 0,
  default_message_notifications: 1,
  mfa_level: guild.requiresMfa ? 1 : 0,
  explicit_content_filter: 0,
  nsfw_level: 0,
  premium_tier: 0,
  premium_subscription_count: 0,
  max_members: 500_000,
  max_video_channel_users: 25,
  max_stage_video_channel_users: 50,
  widget_enabled: false,
  premium_progress_bar_enabled: false,
  nsfw: false,
});

export const auditJson = (entry: AuditEntry): object => ({
  id: entry.id,
  action_type: entry.action,
  user_id: entry.userId,
  target_id: entry.targetId,
  options: entry.options,
  changes: entry.changes,
  reason: entry.reason,
});

export function incidentsJson({ incidents }: Guild): object {
  return {
    invites_disabled_until: iso(incidents?.invitesDisabledUntil ?? null),
    dms_disabled_until: iso(incidents?.dmsDisabledUntil ?? null),
  };
}
