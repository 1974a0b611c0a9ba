import { verdictsOn } from '../../lib/access/checks';
import { idIn } from '../../lib/command/options/lookup';
import type { ConsoleRow, TableBlock } from '../../lib/console/blocks';
import { defineConsoleView, type ConsoleContext } from '../../lib/console/section';
import { isListedFor } from '../../lib/discord/channels';
import { fetchMember } from '../../lib/discord/servers';
import { listOf } from '../../lib/text/phrases';
import { commandsIn, scopeChoices } from './scopes';

async function answerFor({ guild, member: asker, query }: ConsoleContext): Promise<Pick<TableBlock, 'rows' | 'empty'>> {
  const userId = idIn(query.member ?? '', '@');
  if (!userId || !query.scope) return { rows: [], empty: 'Choose a member and a command.' };
  const member = await fetchMember(guild, userId);
  if (!member) return { rows: [], empty: 'That user is not in the server.' };
  const channel = guild.channels.cache.get(query.channel ?? '') ?? null;
  if (query.channel && !(channel && (await isListedFor(asker, channel))))
    return { rows: [], empty: 'That channel is hidden from you, or deleted.' };

  const rows = commandsIn(query.scope).map((target): ConsoleRow => {
    const verdicts = verdictsOn({ target, member, channel, userId, guildId: guild.id }, channel !== null);
    const refusal = verdicts.find(({ allow }) => !allow);
    return {
      cells: [
        { code: target.path },
        refusal ? { badge: 'May not', tone: 'bad' } : { badge: 'May', tone: 'good' },
        { markdown: refusal?.because ?? listOf(verdicts.map(({ because }) => because)) },
      ],
    };
  });
  return { rows, empty: 'That has no commands.' };
}

export default defineConsoleView({
  render: async (context) => [
    {
      type: 'table',
      title: 'Why can this member…',
      filters: [
        { type: 'member', name: 'member', label: 'Member' },
        { type: 'select', name: 'scope', label: 'Use', choices: scopeChoices(), none: 'Choose…' },
        { type: 'channel', name: 'channel', label: 'In', none: 'No channel', textOnly: true },
      ],
      columns: ['Command', 'Answer', 'Because'],
      ...(await answerFor(context)),
    },
  ],
});
