import { isDeepStrictEqual } from 'node:util';
import { IsNull, Not } from 'typeorm';
import type { SettingsChanger, SettingsOutcome } from '../access/change-settings';
import { database } from '../database/database';
import { UserError } from '../errors';
import { recordUndo, SettingsHistory, type HistoryRow } from '../settings/history';
import { valueAt, withValueAt } from '../settings/paths';
import { readValues } from '../settings/values';
import { code } from '../text/escape';
import { changeFields, type Assignment, type ChangeFieldsOptions } from './change-fields';
import { canReadAll, refusalToChange } from './field-access';
import { allFields, fieldAt, valueIn, type Field } from './fields';

async function findChange(guildId: string, number: number | undefined): Promise<HistoryRow> {
  const which = number === undefined ? { way: Not(IsNull()), undoes: IsNull(), isUndone: false } : { number };
  const row = await database.read(SettingsHistory).findOne({ where: { guildId, ...which }, order: { number: 'DESC' } });
  if (!row && number === undefined) throw new UserError('There is no change to take back.');
  if (!row) throw new UserError(`There is no change ${number}. \`config history\` shows their numbers.`);
  if (row.isUndone) throw new UserError(`Change ${number} has been taken back already.`);
  return row;
}

async function assignmentsFor({ member }: SettingsChanger, row: HistoryRow): Promise<Assignment[]> {
  const fields = allFields();
  const refusal = (cause: string): UserError => new UserError(`I can't take back change ${row.number}. ${cause}`);
  const assignments = new Map<Field, Assignment>();
  for (const difference of [...row.differences].reverse()) {
    const { field } = fieldAt(difference, fields) ?? {};
    if (!field) throw refusal('It changed a setting that no loaded plugin has.');
    const present = valueIn(field, await readValues(field.settings, row.guildId));
    const assignment = assignments.get(field) ?? { field, value: present, seen: { value: present } };
    const keys = difference.path.slice(field.path.length);
    const now = valueAt(assignment.value, keys);
    assignment.value = withValueAt(assignment.value, keys, difference.before);
    assignments.set(field, assignment);

    // This comes first, so that the other refusals say nothing to someone who has no say in the field.
    const denial = refusalToChange(member, field, { value: assignment.value, evenIfOff: true });
    if (denial) throw refusal(denial);
    // The old value may have been written for a closed channel, and would now be shown for an open one.
    if (!(await canReadAll(member, difference.channelIds))) {
      throw refusal(`${code(field.name)} was set for a channel that you can't read. Ask someone who can.`);
    }
    if (difference.secret) throw refusal(`${code(field.name)} held a secret, which is not kept. Set it anew.`);
    if (![difference.after, difference.before].some((value) => isDeepStrictEqual(value, now))) {
      throw refusal(`${code(field.name)} has been changed again since. Set it, or name another change's number.`);
    }
  }
  return [...assignments.values()];
}

/**
 * Takes back the change of this number, under the guards of its fields. The default is the last that a person made and
 * that still stands, so that repeating it walks back through the history.
 */
export async function undoChange(
  by: SettingsChanger & { way: string },
  number?: number,
  { force, channel }: Pick<ChangeFieldsOptions, 'force' | 'channel'> = {},
): Promise<SettingsOutcome & { number: number }> {
  const row = await findChange(by.member.guild.id, number);
  const options: ChangeFieldsOptions = { force, channel, evenIfOff: true, inWrite: (tx) => recordUndo(tx, row) };
  return { number: row.number, ...(await changeFields(by, await assignmentsFor(by, row), options)) };
}
