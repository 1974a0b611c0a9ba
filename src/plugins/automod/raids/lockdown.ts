import { container } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, Routes, type Guild, type GuildMember } from 'discord.js';
import {
  database,
  defineJob,
  inTurn,
  isDiscordError,
  refusalOf,
  SECOND,
  UserError,
  type Row,
  type Transaction,
} from 'porterbot';
import { In, Not } from 'typeorm';
import { overwriteIn, planLockdown, type Lockable } from './lockdown-plan';
import { sameBits, withChange } from './overwrites';
import { LockedChannels } from './tables';

type Locked = Row<typeof LockedChannels>;

/** Why each channel that Discord refused could not be changed, by its id. */
export type Refusals = Map<string, string>;

/** The command does the work itself. The job is for a crash or an outage, so it starts a little later. */
const RESUME_AFTER = 3 * SECOND;

export const lockedChannelsOf = (guildId: string): Promise<Locked[]> =>
  database.read(LockedChannels).findBy({ guildId });

async function writeOverwrites(guild: Guild, { channelId, state, changes }: Locked, reason: string): Promise<void> {
  // The cache can lag behind the bot's own requests.
  const channel = await guild.channels.fetch(channelId, { force: true });
  if (!channel || channel.isThread()) return;
  const isOpening = state === 'opening';
  for (const change of isOpening ? changes.toReversed() : changes) {
    const { id, type } = change;
    if (type === 0 && !guild.roles.cache.has(id)) continue;
    const current = overwriteIn(channel, id);
    const wanted = withChange(current, change, isOpening ? 'before' : 'after');
    if (sameBits(current, wanted)) continue;
    // discord.js rebuilds an overwrite from the names of permissions, which would drop any that it does not know.
    const [route, { rest }] = [Routes.channelPermission(channelId, id), guild.client];
    try {
      if (wanted)
        await rest.put(route, { body: { type, allow: String(wanted.allow), deny: String(wanted.deny) }, reason });
      else await rest.delete(route, { reason });
    } catch (error) {
      // The role or the member has gone, and the overwrite with them.
      if (!isDiscordError(error, Code.UnknownPermissionOverwrite, Code.UnknownRole, Code.UnknownMember)) throw error;
    }
  }
}

/** Brings a channel to the state that its row asks for. Returns Discord's refusal, if any. */
async function finishChannel(guild: Guild, channelId: string, reason: string): Promise<string | undefined> {
  const locked = await database.read(LockedChannels).findOneBy({ guildId: guild.id, channelId });
  if (!locked || locked.state === 'closed') return undefined;
  let [isOver, refusal]: [boolean, string?] = [locked.state === 'opening'];
  try {
    await writeOverwrites(guild, locked, reason);
  } catch (error) {
    isOver = isDiscordError(error, Code.UnknownChannel);
    refusal = isOver ? undefined : refusalOf(error);
    if (!isOver && refusal === undefined) throw error;
  }
  // A channel that was refused keeps its row, so that `lockdown end` can still restore what was changed.
  const where = { guildId: guild.id, channelId, state: locked.state };
  await database.write(guild.id, (tx) =>
    isOver ? tx.table(LockedChannels).delete(where) : tx.table(LockedChannels).update(where, { state: 'closed' }),
  );
  return refusal;
}

async function finishChannels(guild: Guild, channelIds: readonly string[], reason: string): Promise<Refusals> {
  const refusals: Refusals = new Map();
  for (const id of channelIds) {
    const refusal = await inTurn(`automod-lockdown:${id}`, () => finishChannel(guild, id, reason));
    if (refusal) refusals.set(id, refusal);
  }
  return refusals;
}

export const resumeLockdown = defineJob<{ reason: string }>({
  name: 'automod.lockdown',
  description: 'Finish starting or ending a lockdown',
  attempts: 5000,
  async run({ reason }, { guildId }) {
    const guild = guildId === null ? undefined : container.client.guilds.cache.get(guildId);
    if (!guild?.available) throw new Error('The server is unavailable.');
    const unfinished = (await lockedChannelsOf(guild.id)).filter(({ state }) => state !== 'closed');
    const refusals = await finishChannels(
      guild,
      unfinished.map(({ channelId }) => channelId),
      reason,
    );
    const [refusal] = refusals.values();
    if (refusal) throw new UserError(`${refusal} \`lockdown status\` lists the channels that are still closed.`);
  },
});

const placeOf = ({ id }: Guild): { guildId: string; key: string } => ({ guildId: id, key: 'lockdown' });

const scheduleResume = (tx: Transaction, guild: Guild, reason: string): Promise<void> =>
  resumeLockdown.enqueue(tx, { reason }, { ...placeOf(guild), at: Date.now() + RESUME_AFTER });

async function finishNow(guild: Guild, channelIds: readonly string[], reason: string): Promise<Refusals> {
  const refusals = await finishChannels(guild, channelIds, reason);
  await database.write(guild.id, async (tx) => {
    const hasMore = await tx.table(LockedChannels).existsBy({ guildId: guild.id, state: Not('closed') });
    if (!hasMore) await resumeLockdown.cancel(tx, placeOf(guild));
  });
  return refusals;
}

const auditReason = ({ user }: GuildMember, what: string): string => `${what}, by ${user.username} (${user.id})`;

/** Closes the channels. What they were like is stored first, and is kept if one is closed a second time. */
export async function closeChannels(by: GuildMember, channels: readonly Lockable[]): Promise<Refusals> {
  const { guild } = by;
  const [guildId, reason] = [guild.id, auditReason(by, 'Lockdown')];
  await inTurn(`automod-lockdown:${guildId}:plan`, async () => {
    // Read before the channels are fetched, so that one which is being restored is never taken for its earlier state.
    const earlier = new Map((await lockedChannelsOf(guildId)).map(({ channelId, changes }) => [channelId, changes]));
    const [me] = await Promise.all([guild.members.fetchMe(), guild.channels.fetch()]);
    await database.write(guildId, async (tx) => {
      for (const channel of channels) {
        const changes = earlier.get(channel.id) ?? planLockdown(channel, me, by);
        await tx.table(LockedChannels).delete({ guildId, channelId: channel.id });
        await tx.insertAll(LockedChannels, [{ guildId, channelId: channel.id, state: 'closing', changes }]);
      }
      await scheduleResume(tx, guild, reason);
    });
  });
  return finishNow(
    guild,
    channels.map(({ id }) => id),
    reason,
  );
}

/** Gives the channels the permissions that they had before the lockdown. */
export async function restoreChannels(by: GuildMember, channelIds: readonly string[]): Promise<Refusals> {
  const { guild } = by;
  const reason = auditReason(by, 'End of the lockdown');
  await database.write(guild.id, async (tx) => {
    await tx.table(LockedChannels).update({ guildId: guild.id, channelId: In(channelIds) }, { state: 'opening' });
    await scheduleResume(tx, guild, reason);
  });
  return finishNow(guild, channelIds, reason);
}
