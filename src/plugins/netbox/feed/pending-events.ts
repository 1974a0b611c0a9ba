import { cautiousNow, database, DAY, defineJob, HOUR, pacer, secrets, type Row, type Transaction } from 'porterbot';
import type { NetBoxClient } from 'porterbot/netbox';
import { LessThan } from 'typeorm';
import { CustomFields } from '../custom-fields';
import { Inbox, Seen } from '../tables';
import { dueEvents } from './bursts';
import { changeOf, hasCustomFields, keyOf, merged, type Change } from './change';
import { readPayload, type Payload } from './payload';
import { feedWait } from './settings';

type Event = Omit<Row<typeof Inbox>, 'body'>;

const MAX_EVENTS = 1000;
const MAX_BYTES = 4_000_000;
const BODIES_PER_READ = 100;
const RETENTION_MS = 7 * DAY;

const requestMark = (requestId: string): string => `request:${requestId}`;

/** The events that are to be posted now. */
export interface Batch {
  /** Repeated deliveries are among these, so that they leave the inbox too. */
  ids: number[];
  fresh: Event[];
  marks: Row<typeof Seen>[];
  lookAgainAt?: number;
}

async function timesSeen(marks: string[]): Promise<Map<string, number>> {
  const query = database.read(Seen).createQueryBuilder('seen').select(['mark', 'times']);
  const rows = await query
    .where('mark IN (:...marks)', { marks: ['', ...new Set(marks)] })
    .getRawMany<Row<typeof Seen>>();
  return new Map(rows.map(({ mark, times }) => [mark, times]));
}

export async function nextBatch(now: number): Promise<Batch> {
  const query = database
    .read(Inbox)
    .createQueryBuilder('event')
    .select(['id', 'fingerprint', 'requestId', 'receivedAt', 'size']);
  const oldest = await query.orderBy('id').limit(MAX_EVENTS).getRawMany<Event>();
  let bytes = 0;
  const events = oldest.filter(({ size }) => (bytes += size) <= MAX_BYTES);
  const requests = await timesSeen(events.flatMap(({ requestId }) => (requestId ? requestMark(requestId) : [])));
  // A full batch is posted at once, since waiting could add nothing to it.
  const isFull = oldest.length === MAX_EVENTS || bytes > MAX_BYTES;
  const { due, lookAgainAt } = isFull
    ? { due: events, lookAgainAt: now }
    : dueEvents(events, (id) => requests.get(requestMark(id)) ?? 0, now, feedWait.get());

  const delivered = await timesSeen(due.map(({ fingerprint }) => fingerprint));
  const marks = new Map<string, number>();
  const fresh = due.filter(({ fingerprint, requestId }) => {
    if (delivered.has(fingerprint) || marks.has(fingerprint)) return false;
    if (requestId) marks.set(requestMark(requestId), (requests.get(requestMark(requestId)) ?? 0) + 1);
    return marks.set(fingerprint, 1);
  });
  return {
    ids: due.map(({ id }) => id),
    fresh,
    marks: [...marks].map(([mark, times]) => ({ mark, times, seenAt: now })),
    lookAgainAt,
  };
}

/** The batch's changes, one for each request and object. */
export async function changesIn({ fresh }: Batch, netbox?: NetBoxClient): Promise<Change[]> {
  const pace = pacer();
  const payloads = new Map<string | number, Payload>();
  for (let from = 0; from < fresh.length; from += BODIES_PER_READ) {
    const ids = fresh.slice(from, from + BODIES_PER_READ).map(({ id }) => id);
    const query = database.read(Inbox).createQueryBuilder('event').select(['id', 'receivedAt', 'body']);
    for (const { id, receivedAt, body } of await query
      .where('id IN (:...ids)', { ids })
      .orderBy('id')
      .getRawMany<Row<typeof Inbox>>()) {
      const payload = readPayload(secrets.decrypt(body), receivedAt);
      const key = keyOf(payload) ?? id;
      const earlier = payloads.get(key);
      payloads.set(key, earlier ? merged(earlier, payload) : payload);
      if (pace.due()) await pace.rest();
    }
  }
  const needsDefinitions = netbox && [...payloads.values()].some(hasCustomFields);
  const custom = needsDefinitions ? await CustomFields.read(netbox) : undefined;
  const changes: Change[] = [];
  for (const payload of payloads.values()) {
    changes.push(changeOf(payload, custom));
    if (pace.due()) await pace.rest();
  }
  return changes;
}

/** Takes the batch out of the inbox. It throws, and so undoes `tx`, if another process has been quicker. */
export async function removeBatch(tx: Transaction, { ids, marks }: Batch): Promise<void> {
  if (ids.length === 0) return;
  const { affected } = await tx.table(Inbox).createQueryBuilder().delete().where('id IN (:...ids)', { ids }).execute();
  if (affected !== ids.length) throw new Error('Another process has handled these events.');
  const again = marks.filter(({ times }) => times > 1).map(({ mark }) => mark);
  if (again.length > 0) await tx.table(Seen).delete(again);
  await tx.insertAll(Seen, marks);
}

export const pruneDeliveries = defineJob({
  name: 'netbox.forget',
  description: 'Forget old NetBox deliveries',
  every: HOUR,
  run: () => database.write(null, (tx) => tx.table(Seen).delete({ seenAt: LessThan(cautiousNow() - RETENTION_MS) })),
});
