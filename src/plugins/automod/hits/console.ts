import { database, defineConsoleView, listOf, type ConsoleCell, type ConsoleRow, type Row } from 'porterbot';
import { describeResponse } from '../actions';
import { RULE_TITLES } from '../enforcement/incident-text';
import { modeIn } from '../settings';
import { HIT_DAYS } from './store';
import { Hits, type HitDetails } from './tables';

const MOST_CHANNELS = 3;

function outcomeOf(details: HitDetails): ConsoleCell {
  const response = describeResponse(details);
  if (details.isWatching) return { badge: `would ${response}` };
  return details.hasFailed ? { badge: `failed to ${response}`, tone: 'bad' } : { badge: response, tone: 'warning' };
}

function rowOf({ at, userId, details }: Row<typeof Hits>): ConsoleRow {
  const { rules, channelIds, messages, caseNumber } = details;
  const channels = channelIds.map((id) => `<#${id}>`);
  return {
    cells: [
      { time: at },
      { user: userId, query: { member: userId, case: null, page: null } },
      rules.map((rule) => RULE_TITLES[rule]).join(', '),
      channels.length > 0 ? { markdown: listOf(channels, 'and', MOST_CHANNELS) } : null,
      messages,
      outcomeOf(details),
      caseNumber === undefined ? null : { link: `#${caseNumber}`, query: { case: String(caseNumber) } },
    ],
  };
}

export default defineConsoleView({
  async render(context) {
    const { guildId, query } = context;
    const where = { guildId, ...(query.member && { userId: query.member }) };
    const paging = context.paging(await database.read(Hits).countBy(where), 'hitsPage', 10);
    const hits = await database.read(Hits).find({ where, order: { at: 'DESC' }, skip: paging.skip, take: paging.size });
    return [
      {
        type: 'table',
        title: "Automod's recent hits",
        description: `The last ${HIT_DAYS} days${query.member ? ', for this member' : ''}. What was written is in the log.`,
        columns: ['When', 'Member', 'Rules', 'Where', 'Messages', 'Action', 'Case'],
        empty: modeIn(guildId) === 'off' ? 'Automod is off.' : 'Automod has found nothing.',
        paging,
        rows: hits.map(rowOf),
      },
    ];
  },
});
