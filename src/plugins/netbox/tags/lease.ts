import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { database, inTurn, SECOND, UserError } from 'porterbot';
import { Between, Not } from 'typeorm';
import { Leases } from '../tables';

/** How long an object stays locked after the process that locked it has died. */
const LEASE_MS = 10 * SECOND;
const TIMEOUT_MS = 30 * SECOND;
const LOCK = 'netbox:leases';

function take(subject: string, holder: string): Promise<boolean> {
  return database.write(LOCK, async (tx) => {
    // A lease that ends further ahead than one can was taken before the clock was set back.
    await tx.table(Leases).delete({ until: Not(Between(Date.now(), Date.now() + 2 * LEASE_MS)) });
    if (await tx.table(Leases).existsBy({ subject })) return false;
    await tx.insertAll(Leases, [{ subject, holder, until: Date.now() + LEASE_MS }]);
    return true;
  });
}

/** Runs `work` while no process runs other work on `subject`. Unlike a write's lock, it may wait for the network. */
export function withLease<T>(subject: string, work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + TIMEOUT_MS;
  return inTurn(`netbox:${subject}`, async () => {
    const mine = { subject, holder: randomUUID() };
    for (;;) {
      if (performance.now() > deadline)
        throw new UserError('Another change to that object is taking long. Try again shortly.');
      if (await take(subject, mine.holder)) break;
      await sleep(100);
    }
    // If either of these fails the lease lapses by itself, and what NetBox answered is still true.
    const renew = (): unknown =>
      database.write(LOCK, (tx) => tx.table(Leases).update(mine, { until: Date.now() + LEASE_MS })).catch(() => null);
    const timer = setInterval(renew, LEASE_MS / 4);
    try {
      return await work();
    } finally {
      clearInterval(timer);
      await database.write(LOCK, (tx) => tx.table(Leases).delete(mine)).catch(() => null);
    }
  });
}
