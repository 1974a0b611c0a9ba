import { z } from 'zod';

/** The backup format's version, raised when an older reader would misread a backup. See docs/operating.md. */
export const VERSION = 1;

/** What every backup starts with, once it is unzipped. */
export const MAGIC = '{"format":"porter-backup"';

const identifier = z.string().regex(/^[^`"'?\0]{1,64}$/);
const pathPart = z.string().regex(/^(?!\.\.?$)[^/\\\0]+$/);

const columnLayout = z.object({
  name: identifier,
  kind: z.enum(['serial', 'integer', 'boolean', 'real', 'string', 'text', 'blob']),
  length: z.int().positive().optional(),
  nullable: z.boolean(),
  primary: z.boolean(),
});

const tableLayout = z.object({
  name: identifier,
  columns: z.array(columnLayout).min(1),
  indices: z.array(z.object({ name: identifier, columns: z.array(identifier), unique: z.boolean() })),
  /** The highest serial number that was ever given out. */
  counter: z.int().nonnegative(),
});

export const header = z.object({
  format: z.literal('porter-backup'),
  version: z.literal(VERSION),
  porter: z.string(),
  createdAt: z.iso.datetime(),
  /** A fingerprint of the secret key, which identifies it without revealing it. */
  keyCheck: z.string().nullable(),
  migrations: z.array(z.string()),
  tables: z.array(tableLayout),
  /** The folders of `DATA_DIR` that the backup covers, including empty ones. */
  folders: z.array(z.string().regex(/^(?!sandbox$)[a-z\d][a-z\d_-]*$/)),
});

const cell = z.union([z.string(), z.number(), z.null()]);

export const record = z.union([
  z.object({ table: z.string(), rows: z.array(z.array(cell)) }),
  z.object({ file: z.array(pathPart).min(2), bytes: z.string() }),
]);

export const trailer = z.object({ end: z.object({ sha256: z.string() }) });

export type ColumnLayout = z.infer<typeof columnLayout>;
export type TableLayout = z.infer<typeof tableLayout>;
export type Header = z.infer<typeof header>;
export type Cell = z.infer<typeof cell>;
export type BackupRecord = z.infer<typeof record>;

export const quoted = (name: string): string => `\`${name}\``;
