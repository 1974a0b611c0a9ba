import { z } from 'zod';
import { ERASED_USER } from '../../../lib/access/log';
import { describeDifference } from '../../../lib/config/describe';
import { findField, type Field } from '../../../lib/config/fields';
import { historyFor, type HistoryEntry } from '../../../lib/config/history';
import { undoChange } from '../../../lib/config/undo';
import type { ConsoleBlock, ConsoleButton, ConsoleCell, ConsoleRow } from '../../../lib/console/blocks';
import { defineConsoleAction, type ConsoleContext } from '../../../lib/console/section';
import { HISTORY_LIFETIME } from '../../../lib/settings/history';
import { formatDuration } from '../../../lib/text/duration';
import { plural } from '../../../lib/text/phrases';
import { withWarnings } from '../core-field';
import { assertSomeChannelAllows } from './access';

const [ENTRIES_SHOWN, LINES_SHOWN] = [10, 8];

function authorOf({ userId, way }: HistoryEntry): ConsoleCell {
  if (userId === null) return way === null ? 'The bot' : 'Whoever runs the bot';
  return userId === ERASED_USER ? 'Someone whose data is erased' : { user: userId };
}

function rowOf(entry: HistoryEntry, guildId: string): ConsoleRow {
  const { number, at, way, undoes, isUndone, differences } = entry;
  const lines = [
    ...differences.slice(0, LINES_SHOWN).map((difference) => describeDifference(difference, guildId)),
    ...(differences.length > LINES_SHOWN ? [`and ${plural(differences.length - LINES_SHOWN, 'further value')}`] : []),
    ...(undoes === null ? [] : [`-# Takes back change ${undoes}`]),
    ...(isUndone ? ['-# Taken back since'] : []),
  ];
  const undo = { label: 'Undo', action: 'undo', values: { number }, confirm: `Take back change ${number}?` };
  return {
    cells: [{ markdown: lines.join('\n') }, authorOf(entry), way, { time: at }, number],
    buttons: isUndone ? [] : [undo],
  };
}

/** The changes of these fields, newest first. */
export async function historyOf(fields: readonly Field[] | undefined, context: ConsoleContext): Promise<ConsoleBlock> {
  const before = z.coerce
    .number()
    .int()
    .min(1)
    .max(2 ** 31)
    .optional()
    .catch(undefined)
    .parse(context.query.before);
  const entries = await historyFor(context.member, { fields, before, limit: ENTRIES_SHOWN + 1 });
  const shown = entries.slice(0, ENTRIES_SHOWN);
  const older: ConsoleButton = { label: 'Older', query: { before: String(shown.at(-1)?.number) } };
  return {
    type: 'table',
    title: 'History',
    description: `Changes made in any way are kept for ${formatDuration(HISTORY_LIFETIME)}.`,
    buttons: [
      ...(before ? [{ label: 'Newest', query: { before: null } }] : []),
      ...(entries.length > ENTRIES_SHOWN ? [older] : []),
    ],
    columns: ['Change', 'Who', 'Way', 'When', 'No.'],
    rows: shown.map((entry) => rowOf(entry, context.guildId)),
    empty: 'Nothing has been changed yet.',
  };
}

export const undo = defineConsoleAction({
  command: 'config undo',
  input: z.object({
    number: z
      .int()
      .min(1)
      .max(2 ** 31 - 1),
  }),
  async run({ number }, context) {
    const [entry] = await historyFor(context.member, { before: number + 1, limit: 1 });
    for (const difference of entry?.number === number ? entry.differences : []) {
      const field = findField(difference.field);
      const value = difference.keys.length === 0 ? difference.before : undefined;
      if (field) assertSomeChannelAllows(context.member, field, { value, evenIfOff: true });
    }
    const { warnings } = await undoChange(context, number);
    return withWarnings(`Took back change ${number}.`, warnings);
  },
});
