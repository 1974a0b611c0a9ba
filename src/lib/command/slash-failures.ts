import { database } from '../database/database';
import { Meta } from '../database/meta';

/** Why one scope's slash commands could not be registered. */
export interface SlashFailure {
  /** Absent for the global commands. */
  guildId?: string;
  cause: string;
  /** Whether Discord answered with a 4xx, so that the same request would fail again. */
  isRefusal: boolean;
}

const name = 'slash-failures';

/** Failures are kept in the database, since `doctor` may run in another process than the one that registers. */
export async function readSlashFailures(): Promise<SlashFailure[]> {
  const row = await database.read(Meta).findOneBy({ name });
  return row ? (JSON.parse(row.value) as SlashFailure[]) : [];
}

export async function storeSlashFailures(failures: readonly SlashFailure[]): Promise<void> {
  const value = JSON.stringify(failures);
  if (value === JSON.stringify(await readSlashFailures())) return;
  await database.write<unknown>('meta', (tx) =>
    failures.length > 0 ? tx.table(Meta).upsert({ name, value }, ['name']) : tx.table(Meta).delete({ name }),
  );
}
