import { importedId, MINUTE, z, type ImportData, type ImportPlan } from 'porterbot';
import { ENDS } from '../cases/case';
import { groupByUser, utc, withLine } from './imported-case';
import { ERASED_USER, redModerator, redTime, type RedCase } from './red-cases';

const timedBan = z.object({ banned_until: redTime });
const roleMute = z.object({ until: redTime.nullish() });

const withoutCase = (userId: string, until: number): RedCase => ({
  type: 'tempban',
  action: 'ban',
  userId,
  userNames: [],
  ...redModerator(null),
  reason: 'Red kept no case of this ban, so it is dated by its import.',
  at: Math.min(Date.now(), until),
  until,
  endedAt: null,
  isRunning: true,
  origin: { bot: 'Red', number: null, keys: [`ban:${userId}:${until}`] },
});

/** Marks the cases of the timed bans that Red has yet to lift, and returns a case for each that has none. */
export function mergeRedTimedBans(data: ImportData, plan: ImportPlan, cases: readonly RedCase[]): RedCase[] {
  const histories = groupByUser(cases.filter(({ action }) => ENDS[action] === 'ban'));
  // An end stays on record after its ban is over or has been made permanent. Only the list says that it is due.
  for (const userId of data.keys('Mod', 'MEMBER')) data.take('Mod', 'MEMBER', userId, 'banned_until');
  const listed = plan.parseEach(
    'a timed ban, by its user id',
    importedId,
    data.take('Mod', 'GUILD', 'current_tempbans'),
  );
  const added: RedCase[] = [];
  for (const userId of new Set(listed)) {
    const item = `the timed ban of the user ${userId}`;
    if (userId === ERASED_USER) {
      plan.leaveOut(item, 'Red has erased that user, so I cannot tell whom to unban.');
      continue;
    }
    const history = histories.get(userId) ?? [];
    const latest = history.at(-1);
    const stored = data.peek('Mod', 'MEMBER', userId, 'banned_until');
    const fromCase = latest?.type === 'tempban' && typeof stored !== 'number' ? latest.until : null;
    const until = fromCase ?? plan.parse(item, timedBan, { banned_until: stored })?.banned_until;
    if (until === undefined) continue;
    if (latest?.type === 'tempban') {
      Object.assign(latest, { until, isRunning: true });
      latest.origin.keys.push(`ban:${userId}:${until}`);
    } else if (history.some((one) => one.until !== null && Math.abs(one.until - until) < MINUTE)) {
      plan.leaveOut(
        item,
        `It has since been ${latest?.action === 'unban' ? 'lifted' : 'replaced by a permanent ban'}.`,
      );
    } else added.push(withoutCase(userId, until));
  }

  for (const latest of [...histories.values()].map((history) => history.at(-1)!)) {
    if (latest.isRunning || latest.until === null || latest.until <= Date.now()) continue;
    latest.reason = withLine(
      latest.reason,
      `It was to end on ${utc(latest.until)}, but Red no longer planned to lift it.`,
    );
    latest.until = null;
    plan.note(`Case ${latest.origin.number} was a timed ban, but Red no longer plans to lift it, so it has no end.`);
  }
  return added;
}

/** Porter mutes with Discord's timeout, so it cannot end Red's mutes by role or by channel. Each is named. */
export function reportRedMutes(data: ImportData, plan: ImportPlan): void {
  const channels = data.keys('Mutes', 'TEXTCHANNEL').map((id) => ['TEXTCHANNEL', id]);
  for (const scope of [['GUILD'], ...channels]) {
    const path = ['Mutes', ...scope, 'muted_users'];
    for (const userId of data.keys(...path)) {
      data.take(...path, userId);
      if ((data.peek(...path, userId, 'guild') ?? plan.guildId) !== plan.guildId) continue;
      const item = `the mute of the user ${userId}${scope[1] ? ` in <#${scope[1]}>` : ''}`;
      const mute = plan.parse(item, roleMute, data.peek(...path, userId));
      if (!mute) continue;
      const means = scope[1] ? "the channel's permission overwrite" : "Red's mute role";
      const reason = `Porter mutes with Discord's timeout, and will not remove ${means}. Do that by hand.`;
      plan.leaveOut(`${item}, ${mute.until ? `until ${utc(mute.until)}` : 'without an end'}`, reason);
    }
  }
}
