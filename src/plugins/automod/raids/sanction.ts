import { container } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, type Guild, type GuildMember, type GuildTextBasedChannel } from 'discord.js';
import {
  DAY,
  defineJob,
  discordNow,
  fetchMember,
  isDiscordError,
  MINUTE,
  moderationCases,
  notifyAdmins,
  requireService,
  UserError,
} from 'porterbot';
import { MODERATING } from '../enforcement/exemptions';
import type { Config } from '../schema';
import { settings } from '../settings';

const LONGEST_PURGE = 7 * DAY;
const REASON = 'Joined in a raid';

export interface Raider {
  userId: string;
  joinedAt: number;
}

/** The refusal for someone who is rightly left alone, as opposed to one whom the bot cannot reach. */
class Spared extends UserError {}

export const hasExemptRole = ({ roles }: GuildMember, { exemptRoles, raids }: Config): boolean =>
  roles.cache.hasAny(...exemptRoles, ...raids.exemptRoles);

/** The member, if they are still there. Whoever has since got a moderator's or an exempt role has been vouched for. */
async function untrustedMember(guild: Guild, userId: string): Promise<GuildMember | undefined> {
  const member = (await fetchMember(guild, userId)) ?? undefined;
  if (member && (member.permissions.any(MODERATING) || hasExemptRole(member, settings.get(guild.id))))
    throw new Spared('They are a moderator, or have an exempt role.');
  return member;
}

async function isBanned(guild: Guild, user: string): Promise<boolean> {
  try {
    return Boolean(await guild.bans.fetch({ user, force: true, cache: false }));
  } catch (error) {
    if (isDiscordError(error, Code.UnknownBan)) return false;
    throw error;
  }
}

/** Bans an account of a raid, also one that has left, and deletes what it wrote since joining. It gets a case and no DM. */
export async function banRaider(
  { userId, joinedAt }: Raider,
  by: GuildMember,
  channel?: GuildTextBasedChannel,
): Promise<void> {
  const { guild } = by;
  const member = await untrustedMember(guild, userId);
  const purge = Math.min(LONGEST_PURGE, Math.max(0, discordNow() - joinedAt) + MINUTE);
  const user = member?.user ?? (await guild.client.users.fetch(userId));
  // After a crash the ban is tried again, and must not make a second case.
  if (!member && (await isBanned(guild, userId))) throw new Spared('They were banned already.');
  await requireService(moderationCases, guild.id).ban({ by, channel, user, purge, reason: REASON, silent: true });
}

async function sanction(guild: Guild, raider: Raider): Promise<void> {
  const { mode, raids } = settings.get(guild.id);
  if (mode !== 'on' || !raids.enabled || raids.action === 'report') return;
  const by = await guild.members.fetchMe();
  if (raids.action === 'ban') return banRaider(raider, by);
  const member = await untrustedMember(guild, raider.userId);
  // Someone who has joined again since is not there as part of the burst.
  if (member?.joinedTimestamp !== raider.joinedAt) return;
  const cases = requireService(moderationCases, guild.id);
  const request = { by, user: member.user, reason: REASON, silent: true };
  if (raids.action === 'kick') await cases.kick(request);
  else if (!member.isCommunicationDisabled()) await cases.mute({ ...request, duration: raids.muteFor });
}

export const sanctionJob = defineJob<Raider>({
  name: 'automod.raid-sanction',
  description: 'Mute, kick or ban an account of a raid',
  async run(raider, { guildId }) {
    const guild = container.client.guilds.cache.get(guildId ?? '');
    try {
      if (guild) await sanction(guild, raider);
    } catch (error) {
      if (!(error instanceof Spared)) throw error;
    }
  },
  // One notice stands for the whole raid.
  async failed(_, reason, { guildId }) {
    if (guildId) await notifyAdmins(guildId, 'automod:raid-sanction', `I could not act on a raid: ${reason}`);
  },
});
