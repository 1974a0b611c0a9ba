import { importedId, SECOND, z, type ImportData, type ImportPlan } from 'porterbot';
import { NO_MODERATOR, type Action } from '../cases/case';
import { namesFrom, shortHash, utc, type ImportedCase } from './imported-case';

/** The id that Red puts in place of a user who had their data erased. */
export const ERASED_USER = '3553';
/** The end of the year 9999. */
const LATEST_SECOND = 253_402_300_799;

/** Unix seconds, as milliseconds. */
export const redTime = z
  .number()
  .min(0)
  .max(LATEST_SECOND)
  .transform((seconds) => Math.round(seconds * SECOND));

const redCase = z.object({
  case_number: z.int32().min(1).optional(),
  action_type: z.string(),
  user: importedId,
  last_known_username: z.string().nullish(),
  moderator: importedId.nullish(),
  reason: z.string().nullish(),
  created_at: redTime,
  until: redTime.nullish(),
  channel: importedId.nullish(),
  modified_at: redTime.nullish(),
  amended_by: importedId.nullish(),
});

/** Porter's action for each of Red's types, and the words that its reason starts with. Any other type is a note. */
const TYPES = new Map<string, [Action, string?]>([
  ['warning', ['warn']],
  ['unwarned', ['note', 'A warning was taken back']],
  ['kick', ['kick']],
  ['softban', ['kick', 'Softban']],
  ['ban', ['ban']],
  ['hackban', ['ban']],
  ['tempban', ['ban']],
  ['filterban', ['ban']],
  ['unban', ['unban']],
  ['smute', ['mute']],
  ['sunmute', ['unmute']],
  ['cmute', ['note', 'Muted in a channel']],
  ['cunmute', ['note', 'Unmuted in a channel']],
  ['vmute', ['note', 'Muted in voice']],
  ['vunmute', ['note', 'Unmuted in voice']],
  ['vkick', ['note', 'Kicked from voice']],
  ['voiceban', ['note', 'Banned from voice']],
  ['voiceunban', ['note', 'Unbanned from voice']],
  ['filterhit', ['note', 'Caught by the filter']],
]);

export interface RedCase extends ImportedCase {
  type: string;
}

export function redModerator(id: string | null | undefined): Pick<ImportedCase, 'moderatorId' | 'moderatorNames'> {
  if (id && id !== ERASED_USER) return { moderatorId: id, moderatorNames: [] };
  return { moderatorId: NO_MODERATOR, moderatorNames: ['someone whom Red does not name'] };
}

/** Red keeps only the last change of a reason, and names its author only if that is not the case's moderator. */
function amendment({
  modified_at: at,
  amended_by: author,
  created_at: createdAt,
}: z.output<typeof redCase>): ImportedCase['notes'] {
  if (!at) return [];
  const by = author && author !== ERASED_USER ? ` by <@${author}>` : '';
  return [{ key: `amended:${createdAt}:${at}`, text: `Amended${by}, ${utc(at)}.` }];
}

function toCase(found: z.output<typeof redCase>, number: number | null): RedCase {
  const { action_type: type, created_at: at, channel, until = null } = found;
  const [action, label] = TYPES.get(type) ?? ['note', type];
  const hasTerm = action === 'ban' || action === 'mute';
  const opening =
    label && [label, channel && `(<#${channel}>)`, until && `until ${utc(until)}`].filter(Boolean).join(' ');
  return {
    type,
    action,
    userId: found.user,
    userNames: namesFrom(found.last_known_username),
    ...redModerator(found.moderator),
    reason: [opening, found.reason].filter(Boolean).join(': ') || null,
    at,
    until: hasTerm ? until : null,
    endedAt: null,
    origin: { bot: 'Red', number, keys: [`case:${number}:${at}`], reasonHash: shortHash(found.reason ?? '') },
    notes: amendment(found),
  };
}

/** The cases of Red's ModLog, oldest first. */
export function readRedCases(data: ImportData, plan: ImportPlan): RedCase[] {
  data.take('ModLog', 'GUILD', 'latest_case_number');
  const cases: RedCase[] = [];
  for (const key of data.keys('ModLog', 'CASES')) {
    const found = plan.parse(`case ${key}`, redCase, data.take('ModLog', 'CASES', key));
    if (found?.user === ERASED_USER) plan.leaveOut(`case ${key}`, 'Red has erased the user whom it is about.');
    else if (found) cases.push(toCase(found, found.case_number ?? (/^[1-9]\d{0,8}$/.test(key) ? Number(key) : null)));
  }
  if (cases.some(({ action }) => action === 'note'))
    plan.note('Kinds of case that Porter lacks, such as a voice ban or a warning taken back, become notes.');
  return cases.sort((one, other) => one.at - other.at);
}
