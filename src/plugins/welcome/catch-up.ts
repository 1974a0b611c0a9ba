import type { Guild, GuildMember } from 'discord.js';
import {
  allMembers,
  database,
  DAY,
  defineJob,
  discordNow,
  fetchServer,
  isPluginOn,
  isStopping,
  log,
  messageOf,
  MINUTE,
  notifyAdmins,
} from 'porterbot';
import { processJoin, isReadyForGreeting, isSameJoin, isSettled, type Newcomer } from './process-join';
import { expectsNewcomers, isUnsettledJoin, welcomeSettings, type WelcomeSettings } from './settings';
import { Newcomers } from './tables';

/** More than the clocks of Discord's servers differ by, and than a join takes to show in the member list. */
const CLOCK_MARGIN = 10 * MINUTE;

const joinTimeOf = (member: GuildMember): number => member.joinedTimestamp ?? 0;

/** A `settledUntil` in the future comes from a wrong clock and would hide every join, so the last day is scanned again. */
const credibleSettledUntil = (stored: number, now: number): number =>
  stored > now + CLOCK_MARGIN ? now - DAY : stored;

/** The delay before a server's members are scanned again, by the reason for the scan. */
const DELAYS = { outage: 0, refusal: 15 * MINUTE, tidy: DAY };

export function catchUpLater(guildId: string, cause: keyof typeof DELAYS): Promise<void> {
  const options = { guildId, key: cause, at: Date.now() + DELAYS[cause], ifWaiting: 'keep' } as const;
  return catchUpJob.enqueueAlone(null, options);
}

/** Moves `settledUntil`, and erases the records of those who have left, or joined before it and are owed nothing. */
async function advanceSettledUntil(
  guildId: string,
  { from, until }: { from: number; until: number },
  left: Newcomer[],
  known: Newcomer[],
): Promise<void> {
  const done = [...left, ...known.filter((newcomer) => isSettled(newcomer) && newcomer.joinedAt < until)];
  if (done.length === 0 && welcomeSettings.get(guildId).erasedJoins.length === 0 && until >= from) return;
  const advance = (draft: WelcomeSettings): void => {
    // A command may have moved it while the members were read.
    draft.settledUntil = draft.settledUntil === from ? until : Math.max(draft.settledUntil, until);
    draft.erasedJoins = draft.erasedJoins.filter((joinedAt) => joinedAt >= draft.settledUntil);
  };
  await database.write(guildId, async (tx) => {
    await welcomeSettings.update(guildId, advance, tx);
    for (const { userId, joinedAt } of done) await tx.table(Newcomers).delete({ guildId, userId, joinedAt });
  });
}

async function reportDeletedRoles(guild: Guild): Promise<void> {
  const { afterRoleId, autoRoleIds } = welcomeSettings.get(guild.id);
  for (const id of [afterRoleId, ...autoRoleIds]) {
    if (id === null || guild.roles.cache.has(id)) continue;
    const text =
      id === afterRoleId
        ? 'The role that greetings wait for no longer exists, so nobody is greeted. Use `welcome after` to name another, or none.'
        : `A role that newcomers get no longer exists. \`autorole remove ${id}\` ends this notice.`;
    await notifyAdmins(guild.id, `role:${id}`, text);
  }
}

/** Whether a member whose join is on record can now get something that they are owed. */
const isDue = (newcomer: Newcomer, member: GuildMember): boolean =>
  (!member.pending && newcomer.owedRoleIds.length > 0) || (newcomer.owedGreeting && isReadyForGreeting(member));

interface MemberScan {
  /** Members with a record, for whom something has become due. */
  due: Set<GuildMember>;
  /** Members without a record, who joined after `since` or are still being screened. */
  unknown: GuildMember[];
  left: Newcomer[];
  latestJoin: number;
}

/** Reads the member list. Returns nothing if the bot stops meanwhile. */
async function scanMembers(guild: Guild, known: Newcomer[], since: number): Promise<MemberScan | undefined> {
  const unseen = new Map(known.map((newcomer) => [newcomer.userId, newcomer]));
  const scan: MemberScan = { due: new Set(), unknown: [], left: [], latestJoin: 0 };
  for await (const member of allMembers(guild)) {
    if (isStopping()) return undefined;
    const stored = unseen.get(member.id);
    unseen.delete(member.id);
    scan.latestJoin = Math.max(scan.latestJoin, joinTimeOf(member));
    if (stored && isSameJoin(stored, member)) {
      if (isDue(stored, member)) scan.due.add(member);
    } else if (!member.user.bot && (joinTimeOf(member) >= since || member.pending)) scan.unknown.push(member);
  }
  return { ...scan, left: [...unseen.values()] };
}

/** Every time here is by Discord's clock, as the times of joining are. */
async function catchUpMembers(guild: Guild): Promise<void> {
  const began = discordNow();
  const settings = welcomeSettings.get(guild.id);
  const from = settings.settledUntil;
  const known = await database.read(Newcomers).findBy({ guildId: guild.id });
  if (!expectsNewcomers(settings)) return advanceSettledUntil(guild.id, { from, until: began }, known, []);
  await reportDeletedRoles(guild);
  const scan = await scanMembers(guild, known, Math.min(from, began - DAY));
  if (!scan) return;

  const now = Math.max(began, scan.latestJoin);
  const settledUntil = credibleSettledUntil(from, now);
  const missed = scan.unknown.filter(
    (member) => member.pending || isUnsettledJoin({ ...settings, settledUntil }, joinTimeOf(member)),
  );
  const refused = new Set<string>();
  for (const member of [...scan.due, ...missed]) {
    if (isStopping()) return;
    // A greeting comes too late after a day, unless it was known to wait for a role.
    const silently = joinTimeOf(member) < now - DAY && !(settings.afterRoleId && scan.due.has(member));
    await processJoin(member, { ifUnknown: { roles: true }, silently, refused });
  }
  await advanceSettledUntil(guild.id, { from, until: Math.max(settledUntil, now - CLOCK_MARGIN) }, scan.left, known);
  if (refused.size > 0) await catchUpLater(guild.id, 'refusal');
  if (known.length + missed.length + settings.erasedJoins.length > 0) await catchUpLater(guild.id, 'tidy');
}

export const catchUpJob = defineJob({
  name: 'welcome.catch-up',
  description: 'Give newcomers the roles and greetings that they missed',
  async run(_, { guildId }) {
    const guild = guildId && isPluginOn(guildId, 'welcome') && (await fetchServer(guildId));
    if (guild) await catchUpMembers(guild);
  },
});

/** Runs `work`, and if Discord or the database is away, leaves what it missed to a job. */
export async function orCatchUp(guildId: string, work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    log.warn(`Newcomers in the server ${guildId} will be looked at again: ${messageOf(error)}`);
    await catchUpLater(guildId, 'outage');
  }
}

/** Deals with those who joined, passed screening or gained the awaited role while the bot was offline. */
export async function catchUp(guild: Guild): Promise<void> {
  if (expectsNewcomers(welcomeSettings.get(guild.id))) await orCatchUp(guild.id, catchUpMembers(guild));
}
