import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { EntityManager, Repository } from 'typeorm';
import { toStored } from './dialect';
import { entityTarget, type EntityClass, type Table } from './table';

const MAX_VALUES_PER_STATEMENT = 2000;
const MAX_CHARACTERS_PER_STATEMENT = 1_000_000;

/** Writes that are stored together or not at all. */
export class Transaction {
  /** @internal */
  readonly lastSteps: (() => Promise<void>)[] = [];
  /** @internal */
  readonly effects: (() => void)[] = [];

  constructor(private readonly manager: EntityManager) {}

  /** TypeORM's repository for the table, inside this transaction. */
  table<R extends object>(table: Table<R> | EntityClass<R>): Repository<R> {
    return this.manager.getRepository<R>(entityTarget(table));
  }

  /**
   * Inserts any number of rows quickly, and lets other work run in between. Columns left out are null or
   * auto-incremented.
   */
  async insertAll<R extends object>(table: Table<R>, rows: Iterable<Partial<R>>): Promise<void> {
    const columns = Object.entries(table.columns);
    const head = `INSERT INTO \`${table.name}\` (${columns.map(([name]) => `\`${name}\``).join()}) VALUES `;
    const tuple = `(${columns.map(() => '?').join()})`;
    let values: unknown[] = [];
    let characters = 0;

    const flush = async (): Promise<void> => {
      await this.manager.query(head + new Array(values.length / columns.length).fill(tuple).join(), values);
      values = [];
      characters = 0;
    };

    for (const row of rows) {
      for (const [name, column] of columns) {
        const value = toStored(column, row[name as keyof R]) ?? null;
        if (typeof value === 'string') characters += value.length;
        values.push(value);
      }
      if (values.length < MAX_VALUES_PER_STATEMENT && characters < MAX_CHARACTERS_PER_STATEMENT) continue;
      await flush();
      await yieldToEvents();
    }
    if (values.length > 0) await flush();
  }

  /** Runs `effect` after the commit and before the lock is released. Update in-memory caches here. */
  afterCommit(effect: () => void): void {
    this.effects.push(effect);
  }
}
