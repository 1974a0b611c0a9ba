type Kind = 'serial' | 'string' | 'text' | 'integer' | 'boolean' | 'json';

/** A column whose values are `T`, in terms that mean the same on SQLite and MariaDB. */
export class Column<T = unknown> {
  declare readonly value: T;

  constructor(
    readonly kind: Kind,
    readonly length?: number,
    readonly nullable = false,
  ) {}

  orNull(): Column<T | null> {
    return new Column(this.kind, this.length, true);
  }
}

/** The kinds of column. Text is compared exactly on both databases: `a` is not `A`. */
export const column = {
  /** An auto-increment number. It is the table's primary key. */
  serial: (): Column<number> => new Column('serial'),
  /** A Discord id. */
  id: (): Column<string> => new Column('string', 20),
  /** Up to `length` characters. The strings of one key or index may add up to 750. */
  string: <T extends string = string>(length: number): Column<T> => new Column('string', length),
  /** Text of any length, which cannot be indexed. */
  text: (): Column<string> => new Column('text'),
  /** A whole number up to 2^53, so also a time in milliseconds. */
  integer: (): Column<number> => new Column('integer'),
  boolean: (): Column<boolean> => new Column('boolean'),
  json: <T>(): Column<T> => new Column('json'),
};

export type Columns = Record<string, Column>;

export interface Keys<Name extends string = string> {
  /** Needed unless the table has a serial column. */
  primary?: Name[];
  unique?: Name[][];
  indices?: Name[][];
}

/** A table whose rows are `R`. Made by `defineTable`. */
export interface Table<R extends object = object> {
  readonly name: string;
  readonly columns: Columns;
  readonly keys: Keys;
  /** Never set: it carries the row's type. */
  readonly row?: R;
}

/** A class with TypeORM's `@Entity`. It can be used wherever a table can, except in `insertAll`. */
export type EntityClass<R extends object = object> = new (...values: never[]) => R;

/** The name or class by which TypeORM identifies a table. */
export const entityTarget = <R extends object>(table: Table<R> | EntityClass<R>): string | EntityClass<R> =>
  typeof table === 'function' ? table : table.name;

/** The type of a table's rows. */
export type Row<T> = T extends Table<infer R> ? R : never;

/**
 * Declares a table, which becomes a TypeORM entity. A migration creates it.
 * Rows whose `guildId` column names a server are erased with that server's data.
 *
 * @example
 * const Quotes = defineTable('quotes_quote', { id: column.serial(), guildId: column.id(), text: column.text() });
 */
export function defineTable<C extends Columns>(
  name: string,
  columns: C,
  keys: Keys<keyof C & string> = {},
): Table<{ [Name in keyof C]: C[Name]['value'] }> {
  if (!keys.primary && !Object.values(columns).some(({ kind }) => kind === 'serial')) {
    throw new TypeError(`The table ${name} needs a serial column or a primary key.`);
  }
  return { name, columns, keys };
}
