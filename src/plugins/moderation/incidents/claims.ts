import { cautiousNow, database, defineJob, HOUR, type Row, type Transaction } from 'porterbot';
import { LessThan, MoreThan } from 'typeorm';
import { Incidents } from '../tables';

export interface Claim {
  guildId: string;
  key: string;
  /** How long the claim holds, in milliseconds. */
  window: number;
  userId?: string;
  /** A claim of a higher severity replaces one that still holds. 0 is for an incident without a sanction. */
  severity?: number;
  sealed?: string;
}

export const findOpenIncident = (
  tx: Transaction,
  guildId: string,
  key: string,
): Promise<Row<typeof Incidents> | null> =>
  tx.table(Incidents).findOneBy({ guildId, incidentKey: key, until: MoreThan(Date.now()) });

/** Returns whether the caller is the first to deal with the incident at this severity. `tx` holds the server's lock. */
export async function claimIncident(tx: Transaction, claim: Claim): Promise<boolean> {
  const { guildId, key: incidentKey, window, userId, severity = 0, sealed } = claim;
  const open = await findOpenIncident(tx, guildId, incidentKey);
  if (open && open.severity >= severity) return false;
  await tx.table(Incidents).delete({ guildId, incidentKey });
  const until = Math.ceil(Date.now() + window);
  await tx.insertAll(Incidents, [{ ...open, guildId, incidentKey, userId, severity, sealed, until, failure: null }]);
  return true;
}

export async function releaseIncident(guildId: string, incidentKey: string): Promise<void> {
  await database.write(guildId, (tx) => tx.table(Incidents).delete({ guildId, incidentKey }));
}

/** Once a user's sanction is undone, their next offence is a new incident. */
export async function releaseSanctioned(tx: Transaction, guildId: string, userId: string): Promise<void> {
  await tx.table(Incidents).delete({ guildId, userId, severity: MoreThan(0) });
}

export const eraseIncidents = defineJob({
  name: 'moderation.erase-incidents',
  description: 'Erase incidents and reports that have expired',
  every: 6 * HOUR,
  run: () => database.write(null, (tx) => tx.table(Incidents).delete({ until: LessThan(cautiousNow()) })),
});
