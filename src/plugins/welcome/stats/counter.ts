import { DAY } from 'porterbot/logic';

export const MEASURES = ['joins', 'leaves', 'messages', 'commands'] as const;
export type Measure = (typeof MEASURES)[number];
export type Counts = Record<Measure, number>;

export interface DayCounts extends Counts {
  day: number;
}

export const DAYS_SHOWN = 30;

export const dayOf = (time: number): number => Math.floor(time / DAY);

const zeroCounts = (): Counts => ({ joins: 0, leaves: 0, messages: 0, commands: 0 });

export function sum(all: readonly Counts[]): Counts {
  const total = zeroCounts();
  for (const counts of all) for (const measure of MEASURES) total[measure] += counts[measure];
  return total;
}

/** The days up to today, oldest first, each with the sum of its entries. */
export function lastDays(entries: readonly DayCounts[], today: number): DayCounts[] {
  return Array.from({ length: DAYS_SHOWN }, (_, index) => {
    const day = today - DAYS_SHOWN + 1 + index;
    return { day, ...sum(entries.filter((entry) => entry.day === day)) };
  });
}

/** The counts that have not been saved. Counting reads no clock: a batch belongs to the day on which it began. */
export class StatsCounter {
  private open = new Map<string, Counts>();
  /** By day and server, so that it hardly grows while the database is away. */
  private readonly closed = new Map<string, DayCounts & { guildId: string }>();

  constructor(private day: number) {}

  of(guildId: string): Counts {
    let counts = this.open.get(guildId);
    if (!counts) this.open.set(guildId, (counts = zeroCounts()));
    return counts;
  }

  /** Ends the batch, begins one for `today`, and returns all that waits to be saved. */
  close(today: number): (DayCounts & { guildId: string })[] {
    const { day, open } = this;
    [this.day, this.open] = [today, new Map<string, Counts>()];
    for (const [guildId, counts] of open) {
      const key = `${day}:${guildId}`;
      this.closed.set(key, { guildId, day, ...sum([counts, this.closed.get(key) ?? zeroCounts()]) });
    }
    return [...this.closed.values()];
  }

  markSaved(entries: readonly { guildId: string; day: number }[]): void {
    for (const { day, guildId } of entries) this.closed.delete(`${day}:${guildId}`);
  }

  unsaved(guildId: string): DayCounts[] {
    const closed = [...this.closed.values()].filter((entry) => entry.guildId === guildId);
    return [...closed, { day: this.day, ...(this.open.get(guildId) ?? zeroCounts()) }];
  }
}
