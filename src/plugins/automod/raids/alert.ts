import { container } from '@sapphire/framework';
import { SnowflakeUtil, type Guild, type GuildMember } from 'discord.js';
import {
  database,
  defineJob,
  findService,
  formatDuration,
  moderationIncidents,
  moderationLog,
  notifyAdmins,
  plural,
  quote,
  SECOND,
  timestamp,
  type Row,
} from 'porterbot';
import { banGroupButton, pauseInvitesButton } from '../interaction-handlers/raids';
import { settings } from '../settings';
import { detectorFor, GROUP_LIFETIME, groupOf } from './groups';
import { hasExemptRole, sanctionJob } from './sanction';
import { describeRaidAction } from './settings';
import { RaidMembers } from './tables';

const MOST_LISTED = 15;
/** Further joins are gathered for this long, so that a raid does not cost an edit of its alert for each. */
const REFRESH_AFTER = 3 * SECOND;

type Group = Row<typeof RaidMembers>[];

function describeResponse(guildId: string): string[] {
  const { mode, raids } = settings.get(guildId);
  const action = describeRaidAction(raids);
  if (mode !== 'watch') return action ? [`Automod is set to ${action}.`] : [];
  return [`Automod is only watching${action ? `, or it would ${action}. The` : ', but the'} buttons work.`];
}

function describeRaid({ id: guildId, client }: Guild, group: Group): string {
  const { accountAge } = settings.get(guildId).raids;
  const times = group.map(({ joinedAt }) => joinedAt);
  const span = formatDuration(Math.max(SECOND, Number(times.at(-1)) - Number(times[0])));
  const fresh = group.filter(({ userId, joinedAt }) => joinedAt - SnowflakeUtil.timestampFrom(userId) < accountAge);
  const listed = group.slice(0, MOST_LISTED).map(({ userId }) => {
    const name = client.users.cache.get(userId)?.username;
    return `- ${name ? `**${quote(name)}** ` : ''}(${userId}), made ${timestamp(SnowflakeUtil.timestampFrom(userId))}`;
  });
  return [
    `**Possible raid** · ${plural(group.length, 'account')} joined within ${span}.`,
    `${plural(fresh.length, 'is', 'are')} under ${formatDuration(accountAge)} old.`,
    ...listed,
    ...(group.length > MOST_LISTED ? [`- and ${group.length - MOST_LISTED} more`] : []),
    ...describeResponse(guildId),
    '*The group grows while the burst lasts, and a ban takes all of it.*',
  ].join('\n');
}

export const alertJob = defineJob<{ raidId: string }>({
  name: 'automod.raid-alert',
  description: 'Alert moderators to a raid',
  async run({ raidId }, { guildId }) {
    const guild = guildId === null ? undefined : container.client.guilds.cache.get(guildId);
    const group = guild ? await groupOf(guild.id, raidId) : [];
    if (!guild || group.length === 0) return;
    if (!findService(moderationLog, guild.id)?.isKept(guild.id)) {
      const text = `${plural(group.length, 'account')} joined in a burst, which may be a raid. \`lockdown\` closes the channels. With \`setlog\`, moderators get such alerts, with buttons to act on them.`;
      return notifyAdmins(guild.id, 'automod:raid', text);
    }
    await findService(moderationIncidents, guild.id)?.report({
      guild,
      key: `automod.raid:${raidId}`,
      window: GROUP_LIFETIME,
      text: describeRaid(guild, group),
      buttons: [
        pauseInvitesButton.button({ label: 'Pause invites' }),
        banGroupButton.button({ label: 'Ban this group', style: 'Danger' }, raidId),
      ],
    });
  },
});

/** Counts a join, and alerts moderators if it is part of a burst. */
export async function noteJoin(member: GuildMember): Promise<void> {
  const { user, joinedTimestamp } = member;
  const guildId = member.guild.id;
  const config = settings.get(guildId);
  const { mode, raids } = config;
  // Only someone with Manage Server can add a bot.
  if (mode === 'off' || !raids.enabled || user.bot || joinedTimestamp === null || hasExemptRole(member, config)) return;
  const burst = detectorFor(guildId).add(
    { userId: user.id, at: joinedTimestamp, createdAt: user.createdTimestamp },
    raids,
  );
  if (!burst) return;
  const { raidId, isNew, added } = burst;
  await database.write(guildId, async (tx) => {
    await tx.insertAll(
      RaidMembers,
      added.map(({ userId, at }) => ({ guildId, raidId, userId, joinedAt: at })),
    );
    const at = Date.now() + (isNew ? 0 : REFRESH_AFTER);
    await alertJob.enqueue(tx, { raidId }, { guildId, key: raidId, at, ifWaiting: 'keep' });
    if (mode !== 'on' || raids.action === 'report') return;
    for (const { userId, at: joinedAt } of added)
      await sanctionJob.enqueue(tx, { userId, joinedAt }, { guildId, key: userId });
  });
}
