import type { GuildMember } from 'discord.js';
import { LessThan } from 'typeorm';
import { database } from '../database/database';
import type { Difference } from '../settings/differences';
import { SettingsHistory, type HistoryRow } from '../settings/history';
import { partShape, type Shape } from '../settings/shape';
import { canReadAll, mayList } from './field-access';
import { allFields, fieldAt, type Field } from './fields';

const BATCH = 100;

/** A difference as one member may see it. */
export interface ShownDifference {
  /** The field's name. */
  field: string;
  /** The keys of the objects and maps within the field that lead to the value. */
  keys: string[];
  /** For each of `keys`, the shape of the object or the map that has it. */
  keyShapes: (Shape | undefined)[];
  /** The shape of the value. */
  shape: Shape;
  before?: unknown;
  after?: unknown;
  /** Why the values are left out, if they are. */
  hidden?: 'secret' | 'channel';
}

export type HistoryEntry = Omit<HistoryRow, 'guildId' | 'differences'> & { differences: ShownDifference[] };

/** The differences in the given fields, without the values that the member may not see. */
export async function showDifferences(
  member: GuildMember,
  differences: readonly Difference[],
  fields: readonly Field[] = allFields(),
): Promise<ShownDifference[]> {
  const shown: ShownDifference[] = [];
  for (const difference of differences) {
    const { field, shape } = fieldAt(difference, fields) ?? {};
    if (!field || !shape) continue;
    const { path, before, after, secret, channelIds } = difference;
    // A field may have become a secret since the change was recorded.
    const isSecret = secret ?? shape.secret;
    const hidden = isSecret ? 'secret' : (await canReadAll(member, channelIds)) ? undefined : 'channel';
    const keys = hidden ? [] : path.slice(field.path.length);
    const keyShapes = keys.map((_, depth) => keys.slice(0, depth).reduce<Shape | undefined>(partShape, field.shape));
    shown.push({ field: field.name, keys, keyShapes, shape, ...(hidden ? { hidden } : { before, after }) });
  }
  return shown;
}

export interface HistoryQuery {
  /** Only the changes of these fields. */
  fields?: readonly Field[];
  /** Only the changes before the one of this number. */
  before?: number;
  limit: number;
}

/** The latest changes of the fields that the member may list, newest first. */
export async function historyFor(member: GuildMember, query: HistoryQuery): Promise<HistoryEntry[]> {
  const fields = (query.fields ?? allFields()).filter((field) => mayList(member, field));
  const entries: HistoryEntry[] = [];
  for (let before = query.before ?? 2 ** 31; fields.length > 0;) {
    const rows = await database.read(SettingsHistory).find({
      where: { guildId: member.guild.id, number: LessThan(before) },
      order: { number: 'DESC' },
      take: BATCH,
    });
    for (const { number, userId, way, undoes, isUndone, at, ...row } of rows) {
      const differences = await showDifferences(member, row.differences, fields);
      if (differences.length > 0) entries.push({ number, userId, way, undoes, isUndone, at, differences });
      if (entries.length === query.limit) return entries;
      before = number;
    }
    if (rows.length < BATCH) break;
  }
  return entries;
}
