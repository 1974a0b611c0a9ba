import { LessThanOrEqual } from 'typeorm';
import { column, defineTable, type Row } from '../database/table';
import type { Transaction } from '../database/transaction';
import { DAY } from '../text/duration';
import { clip } from '../text/phrases';
import type { Author } from './author';
import type { Difference } from './differences';

export const SettingsHistory = defineTable(
  'settings_history',
  {
    guildId: column.id(),
    /** Counted up in each server. */
    number: column.integer(),
    /** Null for the bot itself and for the command line. */
    userId: column.id().orNull(),
    /** Null for a change that the bot made by itself. */
    way: column.string(100).orNull(),
    differences: column.json<Difference[]>(),
    /** The number of the change that this one took back. */
    undoes: column.integer().orNull(),
    isUndone: column.boolean(),
    at: column.integer(),
  },
  { primary: ['guildId', 'number'], indices: [['userId'], ['at']] },
);

export type HistoryRow = Row<typeof SettingsHistory>;

/** Long enough for a committee to see all that the one before it did. */
export const HISTORY_LIFETIME = 2 * 365 * DAY;
export const MAX_HISTORY_LENGTH = 5000;

type Pending = Pick<HistoryRow, 'userId' | 'way' | 'differences' | 'undoes'>;

/** What each open transaction has changed, by server. All of that becomes one entry, so that it is undone as one. */
const pending = new WeakMap<Transaction, Map<string, Pending>>();

async function insert(tx: Transaction, guildId: string, entry: Pending): Promise<void> {
  const table = tx.table(SettingsHistory);
  const last = await table.findOne({ select: { number: true }, where: { guildId }, order: { number: 'DESC' } });
  const number = (last?.number ?? 0) + 1;
  await tx.insertAll(SettingsHistory, [{ guildId, number, ...entry, isUndone: false, at: Date.now() }]);
  if (number > MAX_HISTORY_LENGTH) {
    await table.delete({ guildId, number: LessThanOrEqual(number - MAX_HISTORY_LENGTH) });
  }
}

export function recordChange(tx: Transaction, guildId: string, differences: Difference[], author?: Author): void {
  if (differences.length === 0) return;
  const byServer = pending.get(tx) ?? new Map<string, Pending>();
  const begun = byServer.get(guildId);
  if (begun) return void begun.differences.push(...differences);
  const way = author ? clip(author.way, 100) : null;
  const entry = { userId: author?.userId ?? null, way, differences: [...differences], undoes: null };
  pending.set(tx, byServer.set(guildId, entry));
  tx.lastSteps.push(() => insert(tx, guildId, entry));
}

/** Notes that the transaction takes a change back. To take back an undo is an ordinary change, which can be undone. */
export async function recordUndo(tx: Transaction, { guildId, number, undoes }: HistoryRow): Promise<void> {
  await tx.table(SettingsHistory).update({ guildId, number }, { isUndone: true });
  const entry = pending.get(tx)?.get(guildId);
  if (entry && undoes === null) entry.undoes = number;
}
