/** Times are in milliseconds, by Discord's clock. */
export interface Join {
  userId: string;
  at: number;
  createdAt: number;
}

export interface Thresholds {
  joins: number;
  within: number;
  newAccounts: number;
  newAccountsWithin: number;
  accountAge: number;
}

export interface Burst {
  raidId: string;
  /** Whether this join started the raid. */
  isNew: boolean;
  /** Those who have not been given for this raid before. */
  added: Join[];
}

type Seen = Join & { raidId?: string };

/** The last `count` users, oldest first. Someone who leaves and joins again counts once. */
const keepLast = (joins: Seen[], join: Seen, count: number): Seen[] =>
  [...joins.filter(({ userId }) => userId !== join.userId), join].slice(-count);

const isBurst = (joins: Seen[], count: number, since: number): boolean =>
  joins.length >= count && joins.every(({ at }) => at >= since);

/** Finds bursts among one server's joins. It remembers no more of them than the thresholds count. */
export class RaidDetector {
  private raids = 0;
  private all: Seen[] = [];
  private ofNewAccounts: Seen[] = [];

  /** A join belongs to a raid only while a threshold is met, so that those who come later at an ordinary pace do not. */
  add(join: Join, thresholds: Thresholds): Burst | undefined {
    const { joins, within, newAccounts, newAccountsWithin, accountAge } = thresholds;
    const seen: Seen = { ...join };
    const isNewAccount = join.at - join.createdAt < accountAge;
    this.all = keepLast(this.all, seen, joins);
    if (isNewAccount) this.ofNewAccounts = keepLast(this.ofNewAccounts, seen, newAccounts);

    const group = new Set([
      ...(isNewAccount && isBurst(this.ofNewAccounts, newAccounts, join.at - newAccountsWithin)
        ? this.ofNewAccounts
        : []),
      ...(isBurst(this.all, joins, join.at - within) ? this.all : []),
    ]);
    if (group.size === 0) return undefined;
    const open = [...group].findLast(({ raidId }) => raidId)?.raidId;
    const raidId = open ?? `${join.at.toString(36)}.${++this.raids}`;
    const added = [...group].filter((one) => !one.raidId);
    for (const one of added) one.raidId = raidId;
    return { raidId, isNew: open === undefined, added };
  }

  /** Forgets a raid that has been dealt with, so that a further burst is a raid of its own. */
  close(raidId: string): void {
    this.all = this.all.filter((join) => join.raidId !== raidId);
    this.ofNewAccounts = this.ofNewAccounts.filter((join) => join.raidId !== raidId);
  }
}
