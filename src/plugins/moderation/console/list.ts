import { clip, database, DAY, quoteWithMentions } from 'porterbot';
import type { ConsoleBlock, ConsoleCell, ConsoleContext, ConsoleField, ConsoleRow } from 'porterbot';
import { IsNull, MoreThan, Raw, type FindOptionsWhere } from 'typeorm';
import { isActive, NO_MODERATOR, type Action, type Case } from '../cases/case';
import { NEEDS } from '../cases/permissions';
import { Cases } from '../tables';

const ACTIONS = Object.keys(NEEDS) as Action[];
const LASTING: readonly Action[] = ['ban', 'mute', 'warn'];
const PERIODS = [1, 7, 30, 365];

const FILTERS: ConsoleField[] = [
  { type: 'member', name: 'member', label: 'Member' },
  { type: 'member', name: 'moderator', label: 'Moderator' },
  {
    type: 'select',
    name: 'action',
    label: 'Action',
    none: 'Any',
    choices: ACTIONS.map((value) => ({ value, label: value })),
  },
  { type: 'select', name: 'state', label: 'State', none: 'Any', choices: [{ value: 'active', label: 'in force' }] },
  {
    ...{ type: 'select', name: 'days', label: 'Period', none: 'All time' },
    choices: PERIODS.map((days) => ({
      value: String(days),
      label: days === 1 ? 'Last 24 hours' : `Last ${days} days`,
    })),
  },
  { type: 'text', name: 'reason', label: 'Reason' },
];

/** The conditions of the page's filters, of which a case has to meet one. */
function whereOf({ guildId, query }: ConsoleContext, now: number): FindOptionsWhere<Case>[] {
  const { member, moderator, reason, state } = query;
  const action = ACTIONS.find((known) => known === query.action);
  const days = PERIODS.find((known) => String(known) === query.days);
  const where: FindOptionsWhere<Case> = {
    guildId,
    ...(member && { userId: member }),
    ...(moderator && { moderatorId: moderator }),
    ...(action && { action }),
    ...(days && { at: MoreThan(now - days * DAY) }),
    ...(reason && { reason: Raw((column) => `INSTR(LOWER(${column}), LOWER(:reason)) > 0`, { reason }) }),
  };
  if (state !== 'active') return [where];
  return LASTING.filter((lasting) => lasting === (action ?? lasting)).flatMap((lasting) =>
    [IsNull(), MoreThan(now)].map((until) => ({ ...where, action: lasting, endedAt: IsNull(), until })),
  );
}

function stateCell(found: Case, now: number): ConsoleCell {
  if (!LASTING.includes(found.action)) return null;
  if (isActive(found, now)) return { badge: 'in force', tone: 'warning' };
  return { badge: found.action === 'warn' && found.endedAt !== null ? 'pardoned' : 'ended' };
}

/** A case keeps the names of the time, which also serve for someone who has left. */
function personCell(id: string | null, [name]: readonly string[], key: string): ConsoleCell {
  if (id === null || id === NO_MODERATOR) return name ?? null;
  const query = { [key]: id, case: null, page: null };
  return name ? { link: name, query } : { user: id, query };
}

function rowOf(found: Case, now: number): ConsoleRow {
  const { number, at, action, userId, userNames, moderatorId, moderatorNames, reason, detail } = found;
  return {
    cells: [
      { link: `#${number}`, query: { case: String(number) } },
      { time: at },
      { badge: action, tone: ['ban', 'kick'].includes(action) ? 'bad' : 'neutral' },
      personCell(userId, userNames, 'member'),
      personCell(moderatorId, moderatorNames, 'moderator'),
      reason === null ? detail && { markdown: detail } : { markdown: quoteWithMentions(clip(reason, 120)) },
      stateCell(found, now),
    ],
  };
}

export async function casesBlock(context: ConsoleContext): Promise<ConsoleBlock> {
  const now = Date.now();
  const where = whereOf(context, now);
  // TypeORM reads an empty list of conditions as no condition at all.
  const paging = context.paging(where.length > 0 ? await database.read(Cases).countBy(where) : 0);
  const page = { where, order: { number: 'DESC' }, skip: paging.skip, take: paging.size } as const;
  const found = paging.total > 0 ? await database.read(Cases).find(page) : [];
  return {
    type: 'table',
    title: 'Cases',
    columns: ['Case', 'When', 'Action', 'Member', 'Moderator', 'Reason', 'State'],
    empty: FILTERS.some(({ name }) => context.query[name])
      ? 'No case fits these filters.'
      : 'This server has no cases.',
    filters: FILTERS,
    paging,
    rows: found.map((one) => rowOf(one, now)),
  };
}
