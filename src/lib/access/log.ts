import { database } from '../database/database';
import { column, defineTable, type Row } from '../database/table';
import { OutageLogger } from '../log/outage-logger';
import { DAY, SECOND } from '../text/duration';
import { clip } from '../text/phrases';

export const AccessLog = defineTable(
  'access_log',
  {
    id: column.serial(),
    guildId: column.id(),
    userId: column.id(),
    channelId: column.id().orNull(),
    /** The command's words alone. Arguments may be addresses or codes, and are never kept. */
    command: column.string(100),
    /** Why it was refused, or null if it ran. */
    refusal: column.text().orNull(),
    at: column.integer(),
  },
  { indices: [['guildId', 'id'], ['userId'], ['at']] },
);

export const ACCESS_LOG_LIFETIME = 90 * DAY;

/** The user id that replaces that of someone who has run `privacy delete`. */
export const ERASED_USER = '0';

/** The most entries buffered during a database outage. Beyond it, the oldest are dropped. */
const MAX_QUEUED = 10_000;

type Entry = Omit<Row<typeof AccessLog>, 'id'>;

const outages = new OutageLogger('Saving the access log');
let waiting: Entry[] = [];
let timer: NodeJS.Timeout | undefined;
let saving: Promise<void> = Promise.resolve();

/** Queues an access log entry. Entries are saved in batches, so that a command does not wait for the disk. */
export function recordAccess(entry: Omit<Entry, 'at'>): void {
  waiting.push({ ...entry, command: clip(entry.command, 100), at: Date.now() });
  if (waiting.length > MAX_QUEUED) waiting.shift();
  saveSoon();
}

function saveSoon(): void {
  timer ??= setTimeout(() => void saveAccessLog(), SECOND / 2).unref();
}

/** Saves the queued entries, and resolves after the attempt. If it fails, they are queued again. */
export function saveAccessLog(): Promise<void> {
  return (saving = saving.then(async () => {
    clearTimeout(timer);
    timer = undefined;
    const batch = waiting.splice(0);
    if (batch.length === 0) return;
    if (await outages.watch(() => database.write(null, (tx) => tx.insertAll(AccessLog, batch)))) return;
    waiting = [...batch, ...waiting].slice(-MAX_QUEUED);
    saveSoon();
  }));
}
