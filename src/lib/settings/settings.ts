import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
import { serversWithSettings, StoredSettings, storedSettings, storeSettings } from './store';

/** `T`, read-only at every depth. */
export type View<T> = T extends object ? { readonly [Key in keyof T]: View<T[Key]> } : T;

export interface SettingsOptions<T> {
  /** Lines for `config show`. */
  describe?(settings: View<T>): string[];
  /**
   * Takes a deleted role or channel out of `draft`. By default its id leaves every list, a key that is the id is
   * removed, and any other value that is the id becomes `null`. A server's id is also @everyone's and can be a
   * channel's, so `kind` says which was deleted.
   */
  forget?(draft: T, id: string, kind: 'role' | 'channel'): void;
}

export interface Settings<T extends object = object> extends SettingsOptions<T> {
  readonly name: string;
  /** From memory. It is the same object until the settings change. */
  get(guildId: string): View<T>;
  /**
   * Lets `change` edit a copy under the server's lock, stores that, and returns what `change` returned. A throw
   * stores nothing. Inside a write on that server's lock, pass its transaction.
   */
  update<Result>(guildId: string, change: (draft: T) => Result, tx?: Transaction): Promise<Result>;
  /** The servers that have changed these settings. */
  servers(): string[];
}

function freeze<T>(value: T): View<T> {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
  return value as View<T>;
}

/**
 * Declares what each server can set, as JSON. A field that is added later starts at its default.
 *
 * @example
 * const settings = defineSettings('greeter', { greeting: 'Hello', channelId: null as string | null });
 * await settings.update(guildId, (draft) => (draft.greeting = 'Ahoy'));
 */
export function defineSettings<T extends object>(
  name: string,
  defaults: T,
  options: SettingsOptions<T> = {},
): Settings<T> {
  const filledIn = (stored?: object): T => structuredClone({ ...defaults, ...stored });
  const untouched = freeze(filledIn());
  const views = new WeakMap<object, View<T>>();

  async function change<Result>(tx: Transaction, guildId: string, edit: (draft: T) => Result): Promise<Result> {
    const draft = filledIn((await tx.table(StoredSettings).findOneBy({ guildId, name }))?.value);
    const result = await edit(draft);
    await storeSettings(tx, guildId, name, draft);
    return result;
  }

  return {
    ...options,
    name,
    get(guildId) {
      const stored = storedSettings(guildId, name);
      if (!stored) return untouched;
      let view = views.get(stored);
      if (!view) views.set(stored, (view = freeze(filledIn(stored))));
      return view;
    },
    update: (guildId, edit, tx) =>
      tx ? change(tx, guildId, edit) : database.write(guildId, (own) => change(own, guildId, edit)),
    servers: () => serversWithSettings(name),
  };
}
