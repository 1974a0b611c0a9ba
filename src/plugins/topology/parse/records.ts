import { cutShort } from './completeness';

/** One block of `Key: value` lines. Keys are in lower case without spaces or hyphens, and the first value counts. */
export type Fields = Map<string, string>;

const ABSENT = /^(?:--?|(?:- )?not advertised|null|n\/a|""|unsupported format)?$/i;

/**
 * Splits `Key: value` lines into records. `openers` are the keys that can come first, in their printed order: one of
 * them starts a new record when the current one already has it, or a later one.
 * Lines without a key continue the value above them, after a line break.
 */
export function recordsOf(lines: string[], openers: string[]): Fields[] {
  const records: Fields[] = [];
  let record: Fields | undefined;
  let open: string | undefined;
  const keysAbove: string[] = [];
  for (const line of lines) {
    const colon = line.indexOf(':');
    if (colon < 0) {
      if (open) record?.set(open, `${record.get(open)}\n${line}`);
      continue;
    }
    const key = line.slice(0, colon).toLowerCase().replace(/[ -]/g, '');
    const rank = openers.indexOf(key);
    if (rank >= 0 && (!record || openers.slice(rank).some((opener) => record?.has(opener)))) {
      record = new Map();
      records.push(record);
    }
    if (!record) keysAbove.push(key);
    open = record?.has(key) ? undefined : key;
    if (open) record?.set(open, line.slice(colon + 1).trim());
  }
  // The terminal has kept only the end of the output.
  if (keysAbove.some((key) => records[0]?.has(key))) throw cutShort('it starts within an entry');
  return records;
}

/** The value on the line of the first of `keys` that has one. */
export function valueOf(record: Fields, ...keys: string[]): string | null {
  for (const key of keys) {
    const value = record.get(key)?.split('\n', 1)[0] ?? '';
    if (!ABSENT.test(value)) return /^".*"$/.test(value) ? value.slice(1, -1).trim() : value;
  }
  return null;
}

/** A value that may start on the line below its key, or run over several. */
export function paragraphOf(record: Fields, ...keys: string[]): string | null {
  const text = keys.map((key) => record.get(key)).find(Boolean);
  return text?.trim().slice(0, 500) || null;
}

export function numberIn(value: string | null | undefined): number | null {
  const digits = /^\d{1,4}\b/.exec(value ?? '');
  return digits && Number(digits[0]);
}
