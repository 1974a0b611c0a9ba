import { isDeepStrictEqual } from 'node:util';
import type { SettingsChanger, SettingsOutcome } from '../access/change-settings';
import { plural } from '../text/phrases';
import { changeFields, type Assignment } from './change-fields';
import { describeDifference } from './describe';
import { valueOf } from './fields';
import { showDifferences } from './history';
import { readSettingsFile } from './read-file';

type Importer = SettingsChanger & { way: string };

export interface ImportPlan {
  assignments: Assignment[];
  force: boolean;
  /** How many values would change. */
  count: number;
  unplaced: string[];
  /** The changes, what has no place, and the warnings, as Markdown. */
  lines: string[];
}

/** What importing the file would change. It refuses whatever applying it would, and stores nothing. */
export async function planImport(by: Importer, bytes: Uint8Array, force = false): Promise<ImportPlan> {
  const guildId = by.member.guild.id;
  const { unplaced, notes, ...file } = await readSettingsFile(by.member, bytes);
  const assignments = file.assignments
    .map((assignment) => ({ ...assignment, seen: { value: valueOf(assignment.field, guildId) } }))
    .filter(({ value, seen }) => !isDeepStrictEqual(value, seen.value));
  const { differences, warnings } = await changeFields(by, assignments, { force, evenIfOff: true, dryRun: true });
  const changes = (await showDifferences(by.member, differences)).map((one) => describeDifference(one, guildId));
  const count = changes.length;
  const lines = [
    count > 0 ? `**The file changes ${plural(count, 'setting')}**` : '**The file changes nothing**',
    ...changes.map((line) => `- ${line}`),
    ...(unplaced.length > 0 ? ['**Left out, as I could not place it**', ...unplaced.map((line) => `- ${line}`)] : []),
    ...[...notes, ...warnings].map((line) => `⚠️ ${line}`),
  ];
  return { assignments, force, count, unplaced, lines };
}

/** Applies all of a plan, or nothing. The guards run again, and a value that has changed since the plan refuses it. */
export const applyImport = (by: Importer, { assignments, force }: ImportPlan): Promise<SettingsOutcome> =>
  changeFields(by, assignments, { force, evenIfOff: true });
