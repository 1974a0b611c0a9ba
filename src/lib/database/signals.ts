import { MoreThan } from 'typeorm';
import { OutageLogger } from '../log/outage-logger';
import { SECOND } from '../text/duration';
import { database } from './database';
import { column, defineTable } from './table';
import type { Transaction } from './transaction';

/** The latest revision of each signal and key. The row with an empty name is the revision counter. */
export const Signals = defineTable(
  'signal_state',
  { name: column.string(100), subject: column.string(200), revision: column.integer() },
  { primary: ['name', 'subject'], indices: [['revision']] },
);

export const COUNTER = { name: '', subject: '' };

export interface Signal {
  readonly name: string;
  readonly listener: (key: string) => Promise<void> | void;
  /** @deprecated Use `listener`. */
  readonly hear: Signal['listener'];
  /** Once `tx` commits, every other process receives `key`, within about a second. */
  send(tx: Transaction, key: string): void;
}

/** A signal and key that has been read from the database, and whose listener has not yet succeeded. */
interface Delivery {
  name: string;
  subject: string;
  /** When to call the listener, on the monotonic clock. Infinity while a running call covers every send so far. */
  dueAt: number;
  /** The listener call in progress. */
  call?: Promise<void>;
  failures: number;
  outages: OutageLogger;
}

const MAX_RETRY_DELAY = 5 * SECOND;

let lastRevision = 0;
const sentHere = new Set<number>();
const deliveries = new Map<string, Delivery>();

/**
 * Declares a signal, which keeps caches in sync across processes, including the command line. The sender does not
 * receive its own signal. If `listener` throws, it is called again later. It never runs twice at once for one key, and
 * waits for no other key or signal.
 *
 * @example
 * const quotesChanged = defineSignal('quotes.changed', (guildId) => void cache.delete(guildId));
 */
export function defineSignal(name: string, listener: Signal['listener']): Signal {
  return { name, listener, hear: listener, send: (tx, key) => void tx.lastSteps.push(() => store(tx, name, key)) };
}

async function store(tx: Transaction, name: string, subject: string): Promise<void> {
  const signals = tx.table(Signals);
  // The counter's row stays locked until the commit, so revisions become visible in order and none is skipped.
  await signals.increment(COUNTER, 'revision', 1);
  const { revision } = await signals.findOneByOrFail(COUNTER);
  const replaced = (await signals.findOneBy({ name, subject }))?.revision;
  if (replaced === undefined) await signals.insert({ name, subject, revision });
  else await signals.update({ name, subject }, { revision });
  // A sender skips its own signal, unless that overwrote another process's which has not been delivered here yet.
  const hidesNothing = replaced === undefined || replaced <= lastRevision || sentHere.has(replaced);
  if (hidesNothing) tx.afterCommit(() => sentHere.add(revision));
}

/** Skips all signals sent so far. Call it before filling any cache, which will then include their changes. */
export async function skipPastSignals(): Promise<void> {
  lastRevision = (await database.read(Signals).findOneBy(COUNTER))?.revision ?? 0;
  sentHere.clear();
  deliveries.clear();
}

/** Queues the signals that other processes have sent, for {@link deliverSignals}. Calls must not overlap. */
export async function readSignals(): Promise<void> {
  const rows = await database
    .read(Signals)
    .find({ where: { revision: MoreThan(lastRevision) }, order: { revision: 'ASC' } });
  for (const { name, subject, revision } of rows) {
    if (name === COUNTER.name) continue;
    lastRevision = revision;
    if (sentHere.has(revision)) continue;
    const key = JSON.stringify([name, subject]);
    const known = deliveries.get(key);
    if (known) known.dueAt = 0;
    else {
      const outages = new OutageLogger(`The signal ${name}`);
      deliveries.set(key, { name, subject, dueAt: 0, failures: 0, outages });
    }
  }
  for (const revision of sentHere) if (revision <= lastRevision) sentHere.delete(revision);
}

async function deliver(key: string, delivery: Delivery, signal: Signal | undefined, now: number): Promise<void> {
  delivery.dueAt = Infinity;
  const succeeded = await delivery.outages.watch(async () => signal?.listener(delivery.subject));
  delivery.call = undefined;
  // The signal was sent again meanwhile, or a restore has made it obsolete.
  if (delivery.dueAt !== Infinity || deliveries.get(key) !== delivery) return;
  if (succeeded) deliveries.delete(key);
  else delivery.dueAt = now + Math.min((SECOND / 4) * 2 ** delivery.failures++, MAX_RETRY_DELAY);
}

/** Calls the listeners of the queued signals concurrently. Returns the calls in progress, which never reject. */
export function deliverSignals(signals: readonly Signal[], now = performance.now()): Promise<void>[] {
  for (const [key, delivery] of deliveries) {
    const signal = signals.find(({ name }) => name === delivery.name);
    if (delivery.dueAt <= now) delivery.call ??= deliver(key, delivery, signal, now);
  }
  return [...deliveries.values()].flatMap(({ call }) => call ?? []);
}

/** The calls of one signal's listener that are in progress. */
export const callsOf = (signal: Signal): Promise<void>[] =>
  [...deliveries.values()].flatMap(({ name, call }) => (name === signal.name && call ? [call] : []));
