import { z } from 'zod';
import { formatDuration } from '../text/duration';

/**
 * One set-up that hands out roles, such as a role menu.
 *
 * @example
 * const source: RoleSource = { plugin: 'levels', id: 'level:10', label: 'the reward for level 10' };
 */
export interface RoleSource {
  plugin: string;
  /** Unique among the plugin's set-ups. An admin's override is stored under it, so it must never change. */
  id: string;
  /** The set-up's name, as it reads in the middle of a sentence. */
  label: string;
  /** The channel that the label points into, if any. Those who cannot see that channel are not shown the label. */
  channelId?: string;
}

interface ChannelUse {
  /**
   * What a member must be able to do in the channel to set, change or clear the setting. The default, `name`, requires
   * nothing.
   */
  use?: 'post' | 'read' | 'name';
}

interface RoleUse<Entry> {
  /** With `give`, the member must outrank it, and it must be neither protected nor able to moderate. */
  use?: 'give' | 'name';
  /**
   * What the plugin passes to `giveRole`. With it, an admin can override a protection. A function is given the entry of
   * the field's list that holds the role.
   */
  source?: RoleSource | ((entry: Entry, guildId: string) => RoleSource);
  /** `false` lets a member take the role out of the setting without outranking it. */
  rankToRemove?: boolean;
}

/** What an id in a setting stands for. */
export type Reference = ({ kind: 'channel' } & ChannelUse) | ({ kind: 'role' } & RoleUse<never>);

/** What Porter keeps in zod's metadata of a schema. */
export interface FieldMeta {
  description?: string;
  reference?: Reference;
  unit?: 'milliseconds';
  internal?: boolean;
  secret?: boolean;
  key?: boolean;
  local?: boolean;
  plain?: boolean;
}

export const metaOf = (schema: z.core.$ZodType): FieldMeta => (z.globalRegistry.get(schema) ?? {}) as FieldMeta;

const id = (reference: Reference): z.ZodString =>
  z
    .string()
    .regex(/^\d{1,20}$/, `That is not the id of a ${reference.kind}.`)
    .meta({ reference });

/**
 * The parts of a settings schema that zod lacks. Each is a zod schema, and may stand in an object, a list or a record.
 *
 * @example
 * z.object({ channelId: setting.channel({ use: 'post' }).nullable().default(null).describe('Where reminders go') });
 */
export const setting = {
  /** A channel's id. When the channel is deleted, the nearest enclosing value that may be absent is removed. */
  channel: (options: ChannelUse = {}): z.ZodString => id({ kind: 'channel', ...options }),

  /** A role's id, which is cleared like a channel's. */
  role: <Entry>(options: RoleUse<Entry> = {}): z.ZodString => id({ kind: 'role', ...options }),

  /** A length of time, in milliseconds. */
  duration({ min = 0, max }: { min?: number; max: number }): z.ZodInt {
    const error = `That can last from ${min ? formatDuration(min) : 'no time'} to ${formatDuration(max)}.`;
    return z.int().min(min, error).max(max, error).meta({ unit: 'milliseconds' });
  },

  /** Marks a value that the plugin keeps for itself, and that no admin sets, such as a counter. */
  internal: <Schema extends z.ZodType>(schema: Schema): Schema => schema.meta({ internal: true }),

  /**
   * Marks a value that is never shown, exported or kept in the history. A text whose name ends in `token`, `secret`,
   * `password` or `apiKey` counts as one without it.
   */
  secret: <Schema extends z.ZodType>(schema: Schema): Schema => schema.meta({ secret: true }),

  /** Marks the field that tells a list's entries apart, so that each keeps its internal parts when the list is replaced. */
  key: <Schema extends z.ZodType>(schema: Schema): Schema => schema.meta({ key: true }),

  /** Marks a value that means nothing in another server, such as a message's id. An import there leaves its entry out. */
  local: <Schema extends z.ZodType>(schema: Schema): Schema => schema.meta({ local: true }),

  /** Marks a long text that is not posted on Discord, such as a mail's, so that the console shows no preview of it. */
  plain: <Schema extends z.ZodType>(schema: Schema): Schema => schema.meta({ plain: true }),
};
