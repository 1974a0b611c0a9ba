import { Table, TableColumn, TableIndex, type MigrationInterface, type QueryRunner } from 'typeorm';
import { indicesOf, isPrimary, nativeType, type Engine } from './dialect';
import type { Column, Columns, Keys } from './table';

/**
 * Schema changes that work on both engines. MariaDB cannot roll back half a migration, so each method is idempotent.
 */
export class Schema {
  constructor(
    /** For what the methods here do not cover, such as rewriting rows. */
    readonly runner: QueryRunner,
    readonly engine: Engine,
  ) {}

  async createTable<C extends Columns>(name: string, columns: C, keys: Keys<keyof C & string> = {}): Promise<void> {
    const table = new Table({
      name,
      engine: 'InnoDB',
      columns: Object.entries(columns).map(([columnName, column]) => this.columnOf(columnName, column, keys)),
      indices: this.indicesOf(name, keys),
    });
    await this.runner.createTable(table, true);
  }

  /** Rows that are there already get `null`, so the column has to allow it. */
  async addColumn(table: string, name: string, column: Column): Promise<void> {
    if (!column.nullable) throw new TypeError(`${table}.${name} is added to existing rows, so it needs orNull().`);
    if (!(await this.runner.hasColumn(table, name))) await this.runner.addColumn(table, this.columnOf(name, column));
  }

  async addIndices(table: string, keys: Omit<Keys, 'primary'>): Promise<void> {
    const present = (await this.runner.getTable(table))?.indices.map(({ name }) => name);
    for (const index of this.indicesOf(table, keys)) {
      if (!present?.includes(index.name)) await this.runner.createIndex(table, index);
    }
  }

  private columnOf(name: string, column: Column, keys: Keys = {}): TableColumn {
    return new TableColumn({
      name,
      ...nativeType(column, this.engine),
      isNullable: column.nullable,
      isPrimary: isPrimary(name, column, keys),
      ...(column.kind === 'serial' && { isGenerated: true, generationStrategy: 'increment' }),
    });
  }

  private indicesOf(table: string, keys: Keys): TableIndex[] {
    return indicesOf(table, keys).map(
      ({ name, columns, unique }) => new TableIndex({ name, columnNames: columns, isUnique: unique }),
    );
  }
}

/** One step in the history of a plugin's tables. Once released it is never edited, moved or removed. */
export type Migration = (schema: Schema) => Promise<void>;

/** TypeORM orders migrations by the 13 digits that end their names. */
export const migrationName = (plugin: string, index: number): string =>
  `${plugin}:${String(index + 1).padStart(13, '0')}`;

export function migrationClass(name: string, up: Migration, engine: Engine): new () => MigrationInterface {
  return class {
    readonly name = name;
    up(runner: QueryRunner): Promise<void> {
      return up(new Schema(runner, engine));
    }
    down(): Promise<void> {
      return Promise.reject(new Error('Migrations only run forwards. Restore a backup instead.'));
    }
  };
}
