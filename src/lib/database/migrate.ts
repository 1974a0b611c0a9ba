import { MigrationExecutor } from 'typeorm';
import { UserError } from '../errors';
import type { DataOwner, PorterDataSource } from './data-source';
import { atomically, withLock } from './locks';
import { migrationName } from './migration';

/** The names of the migrations that the database has been through. */
export function executedMigrations(source: PorterDataSource): Promise<Set<string>> {
  return withLock(source, 'migrations', (runner) =>
    atomically(source, runner, async () => {
      const executed = await new MigrationExecutor(source, runner).getExecutedMigrations();
      return new Set(executed.map(({ name }) => name));
    }),
  );
}

/** Runs one plugin's pending migrations. Plugins migrate separately, so that a broken one leaves the others working. */
export async function migrate(source: PorterDataSource, owner: DataOwner, executed: Set<string>): Promise<void> {
  if (executed.has(migrationName(owner.name, owner.migrations.length))) {
    throw new UserError(
      `The database was written by a newer version of "${owner.name}". Upgrade, or restore a backup.`,
    );
  }
  const isPending = (name: string): boolean => name.startsWith(`${owner.name}:`) && !executed.has(name);
  if (!owner.migrations.some((_, index) => isPending(migrationName(owner.name, index)))) return;

  await withLock(source, 'migrations', (runner) =>
    atomically(source, runner, async () => {
      // Pending migrations are read again under the lock, since another process may have run them.
      const executor = new MigrationExecutor(source, runner);
      for (const migration of await executor.getPendingMigrations()) {
        if (isPending(migration.name)) await executor.executeMigration(migration);
      }
    }),
  );
}
