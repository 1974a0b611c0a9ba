import { ERASED_USER } from '../lib/access/log';
import type { ServerContext } from '../lib/command/context';
import { describeDifference } from '../lib/config/describe';
import { fieldHolding } from '../lib/config/fields';
import { historyFor, type HistoryEntry } from '../lib/config/history';
import { undoChange } from '../lib/config/undo';
import { HISTORY_LIFETIME } from '../lib/settings/history';
import { formatDuration } from '../lib/text/duration';
import { code, timestamp } from '../lib/text/escape';
import { changerOf, describeOutcome, fieldsNamed } from './_config-fields';

/** Earlier changes are reached with `--before`. */
const MOST_SHOWN = 100;

function headOf({ number, userId, way, undoes, isUndone, at }: HistoryEntry): string {
  const person = userId === ERASED_USER ? 'someone whose data was erased' : `<@${userId}>`;
  const author = way === null ? 'by myself' : `${userId ? person : 'the command line'}, with ${code(way)}`;
  const undoing = `${undoes === null ? '' : `, taking back ${undoes}`}${isUndone ? ' (taken back)' : ''}`;
  return `**${number}** · ${timestamp(at, 'f')} · ${author}${undoing}`;
}

export async function showHistory(context: ServerContext, name?: string, before?: number): Promise<string> {
  const { member, guildId, prefix } = context;
  // The history knows whole fields, so a part of one stands for that field.
  const fields = fieldsNamed(member, name).map(
    (field) => fieldHolding({ name: field.settings.name, path: field.path }) ?? field,
  );
  const entries = await historyFor(member, { fields: name ? fields : undefined, before, limit: MOST_SHOWN + 1 });
  const kept = `Changes are kept for ${formatDuration(HISTORY_LIFETIME)}.`;
  if (entries.length === 0) return `I know of no such change. ${kept}`;
  const lines = entries
    .slice(0, MOST_SHOWN)
    .flatMap((entry) => [headOf(entry), ...entry.differences.map((one) => `- ${describeDifference(one, guildId)}`)]);
  const earlier =
    entries.length > MOST_SHOWN ? `\`--before ${entries[MOST_SHOWN - 1]?.number}\` shows earlier ones. ` : '';
  return [...lines, `-# ${earlier}${kept} ${code(`${prefix}config undo`)} takes back the last.`].join('\n');
}

export async function undo(context: ServerContext, number: number | undefined, force: boolean): Promise<string> {
  const outcome = await undoChange(changerOf(context), number, { force, channel: context.channel });
  const note = outcome.differences.length === 0 ? ' Its settings were as before already.' : '';
  return [`Took back change ${outcome.number}.${note}`, ...(await describeOutcome(context, outcome))].join('\n');
}
