/** A map of settings in an inventory. */
export type Entry = Record<string, unknown>;

export const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Tagged);

/** A field of an entry, in any letter case. */
export const field = (entry: unknown, key: string): unknown =>
  isEntry(entry) ? (entry[key] ?? Object.entries(entry).find(([name]) => name.toLowerCase() === key)?.[1]) : undefined;

/** A value with one of Ansible's tags: `!vault` is encrypted, and `!unsafe` is text that is no template. */
export class Tagged {
  constructor(
    readonly tag: string,
    readonly text: string,
  ) {}
}
