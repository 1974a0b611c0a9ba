import type { GuildMember } from 'discord.js';
import { z } from 'zod';
import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
import { currentAuthor, type Author } from './author';
import { changesBetween, isGuarded, isShortened } from './changes';
import { assertUsableSchema, withDefaults } from './schema';
import { serversWithSettings, storedSettings } from './store';
import { assertFitsSchema } from './validate';
import { filledIn, readValues, writeValues } from './values';

/** `T`, read-only at every depth. */
export type View<T> = T extends object ? { readonly [Key in keyof T]: View<T[Key]> } : T;

/** A member's change of settings, as a guard and `onChange` see it. */
export interface SettingsChange<T> {
  /**
   * Who makes it, and where. It can be passed to `assertMayPost` and its like. `way` is set if the change comes from
   * outside the plugin, as from `config set` or the console.
   */
  by: { member: GuildMember; channel?: { id: string }; way?: string };
  /** When they asked for it, by Discord's clock. */
  at: number;
  before: View<T>;
  after: View<T>;
}

/** Options for `defineSettings`. */
export interface SettingsOptions<T> {
  /** Lines for `config show`. */
  describe?(settings: View<T>): string[];
  /**
   * Takes a deleted role or channel out of `draft`, replacing the default, which clears the fields made with
   * `setting.role` and `setting.channel`. With plain defaults, the id leaves every list, a key that is the id is
   * removed, and any other value that is the id becomes `null`. A server's id is also @everyone's and can be a
   * channel's, so `kind` says which was deleted.
   */
  forget?(draft: T, id: string, kind: 'role' | 'channel'): void;
  /**
   * For each field, a check beyond those of `setting.channel` and `setting.role`. It runs when a member changes the
   * field, and refuses with a `UserError`. It may ask Discord.
   */
  guards?: { [Field in keyof T]?: (change: SettingsChange<T>) => Promise<void> | void };
  /**
   * For a field such as `mode` or `links.allowed`, the commands that change it. `config`, the console and every other
   * way then admit just those who may use these commands. A function names the command for a new value. Any other
   * field is for the plugin's controllers.
   */
  commands?: Record<string, string | readonly string[] | ((value: never) => string)>;
  /**
   * For a field such as a text to post, the channels that a member must be able to read to be shown it. For a list or a
   * map, the default is those that its entries post in or read.
   */
  visibleIn?: { [Field in keyof T]?: { of(settings: View<T>): (string | null | undefined)[] }['of'] };
  /**
   * Runs inside the write of a member's change, once the guards have passed. It is the place for what must follow from
   * the change, whichever way it was made. What it does to `draft` is stored unchecked.
   */
  onChange?(draft: T, change: SettingsChange<T>, tx: Transaction): Promise<void> | void;
}

/** What each server can set for a plugin. Made by {@link defineSettings}. */
export interface Settings<T extends object = object> extends SettingsOptions<T> {
  readonly name: string;
  /** Absent for settings that were declared with plain defaults. */
  readonly schema?: z.ZodObject;
  /** The values for a server that has changed nothing. */
  readonly defaults: View<T>;
  /** The server's settings, from the cache. It returns the same object until they change. */
  get(guildId: string): View<T>;
  /**
   * Lets `change` edit a copy under the server's lock, stores that, and returns what `change` returned. A throw stores
   * nothing. Inside a write on that server's lock, pass its transaction. It has no member to check, so it cannot set a
   * guarded field: use `changeSettings` for that.
   */
  update<Result>(guildId: string, change: (draft: T) => Result, tx?: Transaction): Promise<Result>;
  /** The servers that have changed these settings. */
  servers(): string[];
}

function freeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

/**
 * Throws if `update` sets a guarded field. Clearing a role or channel is allowed: the bot does that when its post is
 * gone.
 */
function assertUnguarded(settings: Settings, guildId: string, before: object, after: object): void {
  const { added, removed, guardedFields } = changesBetween(settings, guildId, before, after);
  const isCleared = (field: string): boolean =>
    removed.some(isGuarded) && isShortened(Reflect.get(before, field), Reflect.get(after, field));
  const guarded = guardedFields.find((field) => !isCleared(field)) ?? added.find(isGuarded)?.reference.kind;
  if (guarded) throw new Error(`The ${guarded} in the settings "${settings.name}" has a guard, so use changeSettings.`);
}

function schemaIn(name: string, fields: object): z.ZodObject | undefined {
  const isSchema = (value: unknown): boolean => '~standard' in Object(value);
  if (fields instanceof z.ZodObject) {
    assertUsableSchema(name, fields);
    return fields;
  }
  if (!isSchema(fields) && !Object.values(fields).some(isSchema)) return undefined;
  throw new Error(`The settings "${name}" take plain defaults, or z.object({ … }) with the z of 'porterbot'.`);
}

/**
 * Declares what each server can set. Every field needs a default, and only what differs from it is stored.
 *
 * @example
 * const settings = defineSettings('greeter', z.object({
 *   greeting: z.string().max(100).default('Hello').describe('The words before the name'),
 *   channelId: setting.channel({ use: 'post' }).nullable().default(null).describe('Where to greet'),
 * }));
 */
export function defineSettings<Schema extends z.ZodObject>(
  name: string,
  schema: Schema,
  options?: SettingsOptions<z.output<Schema>>,
): Settings<z.output<Schema>>;
/**
 * With plain defaults in place of a schema, the settings are any JSON, and nothing is checked. A field that is added
 * later starts at its default.
 *
 * @example
 * const settings = defineSettings('greeter', { greeting: 'Hello', channelId: null as string | null });
 * await settings.update(guildId, (draft) => (draft.greeting = 'Ahoy'));
 */
export function defineSettings<T extends object>(name: string, defaults: T, options?: SettingsOptions<T>): Settings<T>;
export function defineSettings(name: string, fields: object, options: SettingsOptions<object> = {}): Settings {
  const schema = schemaIn(name, fields);
  const defaults = freeze(schema ? (withDefaults(schema, {}) as object) : structuredClone({ ...fields }));
  const views = new WeakMap<object, object>();
  const stray = Object.keys(options.guards ?? {}).find((field) => !(field in (schema?.shape ?? defaults)));
  if (stray) throw new Error(`The settings "${name}" have a guard for ${stray}, which is not one of their fields.`);

  async function change<Result>(
    tx: Transaction,
    guildId: string,
    edit: (draft: object) => Result,
    author?: Author,
  ): Promise<Result> {
    const before = await readValues(settings, guildId, tx);
    const draft = structuredClone(before);
    const result = await edit(draft);
    const after = schema ? filledIn(settings, draft) : draft;
    if (schema) assertFitsSchema(name, schema, before, after);
    assertUnguarded(settings, guildId, before, after);
    await writeValues(settings, guildId, { before, after, author }, tx);
    return result;
  }

  const settings: Settings = {
    ...options,
    name,
    schema,
    defaults,
    get(guildId) {
      const stored = storedSettings(guildId, name);
      if (!stored) return defaults;
      let view = views.get(stored);
      if (!view) views.set(stored, (view = freeze(filledIn(settings, stored))));
      return view;
    },
    update(guildId, edit, tx) {
      const author = currentAuthor();
      return tx
        ? change(tx, guildId, edit, author)
        : database.write(guildId, (own) => change(own, guildId, edit, author));
    },
    servers: () => serversWithSettings(name),
  };
  return settings;
}
