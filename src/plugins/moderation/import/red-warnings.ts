import { SnowflakeUtil } from 'discord.js';
import { importedId, MINUTE, z, type ImportData, type ImportPlan } from 'porterbot';
import { groupByUser, withLine } from './imported-case';
import { ERASED_USER, redModerator, type RedCase } from './red-cases';

const redWarning = z.object({
  /** The id of the command's message, which is all that dates a warning. */
  id: importedId,
  user: importedId,
  points: z.number().optional(),
  description: z.string().nullish(),
  mod: importedId.nullish(),
});
type RedWarning = z.output<typeof redWarning>;

const keyOf = (warningId: string): string => `warning:${warningId}`;
const timeOf = ({ id }: RedWarning): number => SnowflakeUtil.timestampFrom(id);

/**
 * Cuts off the last paragraph of a warning's case, which tells in Red's language how to run `unwarn`, and returns the
 * warning's id from it. A reason that was changed later has none.
 */
function removeHint(found: RedCase): string | undefined {
  const reason = found.reason ?? '';
  const start = reason.lastIndexOf('\n\n');
  const ids = start < 0 ? [] : [...(reason.slice(start).match(/\d{15,20}/g) ?? [])];
  if (ids.length !== 2 || !ids.includes(found.userId)) return undefined;
  found.reason = reason.slice(0, start);
  return ids.find((id) => id !== found.userId);
}

function toCase(warning: RedWarning): RedCase {
  const { id, user, description = null, points, mod } = warning;
  return {
    type: 'warning',
    action: 'warn',
    userId: user,
    userNames: [],
    ...redModerator(mod),
    reason: points === undefined ? description : withLine(description, `Points: ${points}`),
    at: timeOf(warning),
    until: null,
    endedAt: null,
    origin: { bot: 'Red', number: null, keys: [keyOf(id)] },
  };
}

/** The case that was made with a warning: the nearest in time, if it is close or starts with the same text. */
function caseOf(warning: RedWarning, candidates: readonly RedCase[]): RedCase | undefined {
  const distance = ({ at }: RedCase): number => Math.abs(at - timeOf(warning));
  return candidates
    .filter(
      (one) => distance(one) < MINUTE || (warning.description && one.reason?.split('\n')[0] === warning.description),
    )
    .sort((one, other) => distance(one) - distance(other))[0];
}

/** The member's standing warnings by id. One that cannot be read is still there, so its case is not pardoned. */
function readWarnings(data: ImportData, plan: ImportPlan, user: string): Map<string, RedWarning | undefined> {
  data.take('Warnings', 'MEMBER', user, 'total_points');
  const path = ['Warnings', 'MEMBER', user, 'warnings'];
  return new Map(
    data.keys(...path).map((id) => {
      const value = { ...(data.take(...path, id) as object), id, user };
      return [id, plan.parse(`the warning ${id} of the user ${user}`, redWarning, value)];
    }),
  );
}

/** Pardons the cases whose warning is gone. `unwarn` removes that, and its own case does not say which it was. */
function pardon(gone: readonly RedCase[], history: readonly RedCase[], hasList: boolean, plan: ImportPlan): void {
  const unwarnings = history.filter(({ type, at }) => type === 'unwarned' && at >= (gone[0]?.at ?? Infinity));
  const lastAt = unwarnings.at(-1)?.at ?? -1;
  const earlier = gone.filter(({ at }) => at <= lastAt);
  if (!hasList && earlier.length > unwarnings.length) {
    const whose = `the user ${earlier[0]!.userId}`;
    return plan.note(`Red does not say which warning of ${whose} was taken back. Use \`case pardon\` on it.`);
  }
  for (const found of hasList ? gone : earlier)
    found.endedAt = unwarnings.find(({ at }) => at >= found.at)?.at ?? found.at;
}

/** Matches the warnings of Red's Warnings with their cases, and returns a case for each that has none. */
export function mergeRedWarnings(data: ImportData, plan: ImportPlan, cases: readonly RedCase[]): RedCase[] {
  const histories = groupByUser(cases);
  const withLists = new Set(data.keys('Warnings', 'MEMBER'));
  const added: RedCase[] = [];
  for (const user of new Set([...withLists, ...cases.map(({ userId }) => userId)])) {
    if (user === ERASED_USER) continue;
    const history = histories.get(user) ?? [];
    const warnings = readWarnings(data, plan, user);
    const unmatched = new Set(history.filter(({ action }) => action === 'warn'));
    const hintless = new Set<RedCase>();
    for (const found of unmatched) {
      const id = removeHint(found);
      if (id) found.origin.keys.push(keyOf(id));
      else hintless.add(found);
      if (id && warnings.delete(id)) unmatched.delete(found);
    }
    for (const warning of [...warnings.values()].filter((one) => one !== undefined)) {
      const found = caseOf(warning, [...hintless]);
      if (!found) added.push(toCase(warning));
      else {
        found.origin.keys.push(keyOf(warning.id));
        for (const set of [hintless, unmatched]) set.delete(found);
      }
    }
    pardon([...unmatched], history, withLists.has(user), plan);
  }
  return added;
}
