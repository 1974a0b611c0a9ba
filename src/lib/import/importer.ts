import type { Guild } from 'discord.js';
import { z } from 'zod';
import type { Transaction } from '../database/transaction';
import type { Settings, View } from '../settings/settings';

/**
 * What another bot holds for one server, as a tree of JSON values. A whole number beyond 2^53 is a string, so that an
 * id keeps every digit.
 *
 * | `bot`         | Paths                                                                                   |
 * | ------------- | --------------------------------------------------------------------------------------- |
 * | `red`         | The cog's folder or `core`, then the scope, without the server's id: `Filter`, `GUILD`  |
 * | `zeppelin`    | `cases`, and `config`                                                                   |
 * | `nadeko`      | `expressions`, in which every scalar is a string                                        |
 * | `emailverify` | `guild`, the server's row, and `userEmails`, its rows                                   |
 */
export interface ImportData {
  readonly bot: 'red' | 'zeppelin' | 'nadeko' | 'emailverify';
  /** The value at a path, if there is one. */
  peek(...path: string[]): unknown;
  /** The keys of the object, or the indices of the list, at a path. */
  keys(...path: string[]): string[];
  /**
   * Like `peek`, but the importer now accounts in the plan for all of the value. The plan lists as left out whatever no
   * importer takes.
   */
  take(...path: string[]): unknown;
  /**
   * Other files of Red's archive or folder, by paths such as `cogs/ReTrigger/123/cat.png`. A file that is missing or
   * larger than `maxBytes` is not in the answer. Each call reads the archive again, so ask for all at once.
   */
  readFiles(paths: readonly string[], maxBytes: number): Promise<Map<string, Buffer>>;
}

/**
 * What an importer reports to, and stores through. A `kind` is a heading such as `Custom commands`, and an `item` names
 * one thing to the reader. All texts are plain text.
 */
export interface ImportPlan {
  readonly guildId: string;
  /** The server with its roles and channels. It is absent if Discord could not be asked. */
  readonly guild: Guild | undefined;
  /** Reports an item that comes over. Later imports remember its `keys`: see `wasImported`. */
  add(kind: string, item: string, keys?: string | readonly string[]): void;
  /** Reports an item that Porter has already. */
  keep(kind: string, item: string): void;
  /** Reports an item that does not come over. The reason is a sentence, and items that share one are listed together. */
  leaveOut(item: string, reason: string): void;
  /** Reports what will be different from the other bot, or is left to do by hand. */
  note(text: string): void;
  /**
   * Whether an earlier import added the item with this key. Skip such an item, so that what an admin has changed or
   * removed since stays that way.
   */
  wasImported(key: string): boolean;
  /** The value as the schema gives it. If it does not fit, the item is left out, with the field at fault as the reason. */
  parse<Schema extends z.ZodType>(item: string, schema: Schema, value: unknown): z.output<Schema> | undefined;
  /** Like `parse` for each entry of a list, which may be absent. It gives those that fit. */
  parseEach<Schema extends z.ZodType>(item: string, schema: Schema, list: unknown): z.output<Schema>[];
  /**
   * Changes settings for one item, under the guards that the server's owner would meet, and reports the item as added,
   * kept, or left out with the refusal. An item is imported once. It may mention roles and channels, which the plan
   * shows by name. `edit` sees the earlier changes of this import, runs several times, and may throw a `UserError`.
   */
  changeSettings<T extends object>(
    kind: string,
    item: string,
    settings: Settings<T>,
    edit: (draft: T) => unknown,
  ): Promise<void>;
  /** The settings as they will be after the changes so far. */
  settingsAfter<T extends object>(settings: Settings<T>): View<T>;
  /** Makes the role's holders controllers of this plugin, in the way of `changeSettings`. */
  addControlRole(kind: string, roleId: string): Promise<void>;
  /**
   * Adds a step to the import's one transaction, which holds the server's lock. A step may report to the plan. Without
   * `--apply` it runs all the same and is rolled back, so it must have no effect but through `tx`.
   */
  write(step: (tx: Transaction) => Promise<void>): void;
}

/** A schema for a Discord id in another bot's data, which may be a number or a string. It gives a string. */
export const importedId: z.ZodType<string> = z
  .union([z.string(), z.int().transform(String)], 'Expected a Discord id')
  .pipe(z.string().regex(/^[1-9]\d{0,19}$/, 'Expected a Discord id'));
