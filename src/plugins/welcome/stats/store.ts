import { setImmediate as breathe } from 'node:timers/promises';
import { In, LessThanOrEqual } from 'typeorm';
import { cautiousNow, database, DAY, defineJob, inBackground, inTurn, MINUTE, type Row } from 'porterbot';
import { Days } from '../tables';
import { dayOf, DAYS_SHOWN, lastDays, sum, StatsCounter, type DayCounts } from './counter';

const LOCK_KEY = 'welcome:stats';
const ROWS_PER_WRITE = 100;

export const counter = new StatsCounter(dayOf(Date.now()));

let timer: NodeJS.Timeout | undefined;

/** Only the process that holds a server counts for it, so no other changes these rows in between. */
function add(entries: Row<typeof Days>[]): Promise<void> {
  return database.write(null, async (tx) => {
    const stored = await tx.table(Days).findBy({
      guildId: In(entries.map(({ guildId }) => guildId)),
      day: In([...new Set(entries.map(({ day }) => day))]),
    });
    const rows = entries.map((entry) => ({
      ...entry,
      ...sum([entry, ...stored.filter(({ guildId, day }) => guildId === entry.guildId && day === entry.day)]),
    }));
    await tx.table(Days).upsert(rows, ['guildId', 'day']);
    tx.afterCommit(() => counter.markSaved(entries));
  });
}

/** What cannot be saved stays in memory for the next time. */
function save(): Promise<void> {
  return inTurn(LOCK_KEY, async () => {
    const entries = counter.close(dayOf(Date.now()));
    for (let from = 0; from < entries.length; from += ROWS_PER_WRITE) {
      await add(entries.slice(from, from + ROWS_PER_WRITE));
      await breathe();
    }
  });
}

/** Saves the counts at each full minute, so that no batch spans midnight. */
export function startSaving(): void {
  timer = setTimeout(
    () => {
      startSaving();
      inBackground('saving the counts for stats', save());
    },
    MINUTE - (Date.now() % MINUTE),
  ).unref();
}

export function stopSaving(): Promise<void> {
  clearTimeout(timer);
  return save();
}

/** A server's last 30 days, saved or not. */
export function history(guildId: string): Promise<DayCounts[]> {
  return inTurn(LOCK_KEY, async () => {
    const saved = await database.read(Days).findBy({ guildId });
    return lastDays([...saved, ...counter.unsaved(guildId)], dayOf(Date.now()));
  });
}

export const pruneOldDays = defineJob({
  name: 'welcome.forget-days',
  description: 'Erase counts that are too old to be shown',
  every: DAY,
  run: () =>
    database.write(null, (tx) => tx.table(Days).delete({ day: LessThanOrEqual(dayOf(cautiousNow()) - DAYS_SHOWN) })),
});
