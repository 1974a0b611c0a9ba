import { createHash } from 'node:crypto';
import { EntitySchema, type ColumnType, type ObjectLiteral, type ValueTransformer } from 'typeorm';
import type { Column, Keys, Table } from './table';

export type Engine = 'sqlite' | 'mariadb';

interface NativeType {
  type: ColumnType & string;
  length?: string;
  charset?: string;
  collation?: string;
}

/** An exact collation. MariaDB's default ignores case and trailing spaces, and treats different emoji as equal. */
const EXACT = { charset: 'utf8mb4', collation: 'utf8mb4_nopad_bin' };

export function nativeType({ kind, length }: Column, engine: Engine): NativeType {
  const isSqlite = engine === 'sqlite';
  switch (kind) {
    case 'serial':
    case 'integer':
    case 'boolean':
      return { type: isSqlite ? 'integer' : kind === 'boolean' ? 'tinyint' : 'bigint' };
    case 'string':
      return { type: 'varchar', length: String(length), ...(isSqlite ? {} : EXACT) };
    case 'text':
    case 'json':
      return isSqlite ? { type: 'text' } : { type: 'longtext', ...EXACT };
  }
}

/** A value as the database holds it. */
export function toStored({ kind }: Column, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (kind === 'json') return JSON.stringify(value);
  return kind === 'boolean' ? Number(value) : value;
}

const FROM_BYTES: ValueTransformer = {
  to: (value: unknown) => value,
  from: (stored: unknown) =>
    typeof stored === 'object' && stored !== null ? Buffer.from(stored as ArrayBuffer).toString() : stored,
};

function transformerOf(column: Column): ValueTransformer | undefined {
  if (column.kind === 'string' || column.kind === 'text') return FROM_BYTES;
  if (column.kind !== 'json' && column.kind !== 'boolean') return undefined;
  const read = (stored: unknown): unknown => (column.kind === 'json' ? JSON.parse(String(stored)) : stored === 1);
  return {
    to: (value: unknown) => toStored(column, value),
    from: (stored: unknown) => (stored === null ? null : read(stored)),
  };
}

export interface Index {
  name: string;
  columns: string[];
  unique: boolean;
}

export function indicesOf(table: string, { unique = [], indices = [] }: Keys): Index[] {
  const index = (columns: string[], isUnique: boolean): Index => {
    // MariaDB allows 64 characters for a name.
    const digest = createHash('sha256').update(`${table} ${columns.join()} ${isUnique}`).digest('hex');
    return { name: `${table.slice(0, 50)}_${digest.slice(0, 10)}`, columns, unique: isUnique };
  };
  return [...unique.map((columns) => index(columns, true)), ...indices.map((columns) => index(columns, false))];
}

export const isPrimary = (name: string, { kind }: Column, keys: Keys): boolean =>
  kind === 'serial' || Boolean(keys.primary?.includes(name));

export function entityOf({ name, columns, keys }: Table, engine: Engine): EntitySchema<ObjectLiteral> {
  const entries = Object.entries(columns).map(([columnName, column]) => {
    const options = {
      ...nativeType(column, engine),
      nullable: column.nullable,
      primary: isPrimary(columnName, column, keys),
      generated: column.kind === 'serial' ? ('increment' as const) : undefined,
      transformer: transformerOf(column),
    };
    return [columnName, options] as const;
  });
  return new EntitySchema({
    name,
    tableName: name,
    columns: Object.fromEntries(entries),
    indices: indicesOf(name, keys),
  });
}
