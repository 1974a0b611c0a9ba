import { join } from 'node:path';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { variables } from '../environment/variables';
import { entityOf, type Engine } from './dialect';
import { mariadbDriver } from './mariadb-driver';
import { migrationClass, migrationName, type Migration } from './migration';
import { SqliteConnection } from './sqlite-driver';
import type { EntityClass, Table } from './table';

/** What a plugin keeps in the database. */
export interface DataOwner {
  name: string;
  tables: readonly Table[];
  entities?: readonly EntityClass[];
  migrations: readonly Migration[];
}

export const sqliteFile = (): string => join(variables.dataDir.get(), 'porter.sqlite');

function connectionOptions(readonly: boolean): DataSourceOptions {
  const url = variables.databaseUrl.get();
  if (url) return { type: 'mariadb', driver: mariadbDriver(url), database: decodeURIComponent(url.pathname.slice(1)) };
  return { type: 'better-sqlite3', driver: SqliteConnection, database: sqliteFile(), readonly };
}

const ignore = (): void => undefined;

/** TypeORM would otherwise print a failed migration to standard output, which is for results. */
const SILENT = {
  logQuery: ignore,
  logQueryError: ignore,
  logQuerySlow: ignore,
  logSchemaBuild: ignore,
  logMigration: ignore,
  log: ignore,
};

/** A TypeORM data source for the configured database, whose entities can change when a plugin is reloaded. */
export class PorterDataSource extends DataSource {
  readonly engine: Engine;

  constructor(owners: readonly DataOwner[], { readonly = false, quiet = true } = {}) {
    super({ ...connectionOptions(readonly), logger: quiet ? SILENT : 'advanced-console' });
    this.engine = this.options.type === 'mariadb' ? 'mariadb' : 'sqlite';
    this.declare(owners);
  }

  /** Replaces the entities and migrations of a data source that is open. */
  async serve(owners: readonly DataOwner[]): Promise<void> {
    this.declare(owners);
    await this.buildMetadatas();
  }

  private declare(owners: readonly DataOwner[]): void {
    this.setOptions({
      entities: owners.flatMap(({ tables, entities = [] }) => [
        ...tables.map((table) => entityOf(table, this.engine)),
        ...entities,
      ]),
      migrations: owners.flatMap(({ name, migrations }) =>
        migrations.map((up, index) => migrationClass(migrationName(name, index), up, this.engine)),
      ),
    });
  }
}
