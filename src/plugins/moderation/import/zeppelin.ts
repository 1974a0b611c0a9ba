import { DAY, HOUR, importedId, MINUTE, SECOND, z, type ImportData, type ImportPlan } from 'porterbot';
import { NO_MODERATOR, type Action } from '../cases/case';
import { namesFrom, shortHash, utc, withLine, type ImportedCase } from './imported-case';

const DELETED = 8;
const SOFTBAN = 9;
const ACTIONS: Record<number, Action> = {
  ...{ 1: 'ban', 2: 'unban', 3: 'note', 4: 'warn', 5: 'kick', 6: 'mute', 7: 'unmute' },
  [SOFTBAN]: 'kick',
} as const;

/** Zeppelin writes UTC with no zone, which `Date` would read as local time. */
const time = z
  .string()
  .transform((text) => text.replace(' ', 'T'))
  .pipe(z.iso.datetime({ local: true, offset: true, error: 'Expected a time like 2026-03-01 14:00:00' }))
  .transform((text) => Date.parse(/Z$|T.*[+-]/.test(text) ? text : `${text}Z`));

const moderator = z.preprocess((id) => (id === '0' || id === 0 || id === '' ? null : id), importedId.nullish());

const count = z.preprocess((value) => (typeof value === 'string' ? Number(value) : value), z.int32().min(1));

const zeppelinCase = z.object({
  case_number: count,
  type: count,
  user_id: importedId,
  user_name: z.string().nullish(),
  mod_id: moderator,
  mod_name: z.string().nullish(),
  pp_id: moderator,
  created_at: time,
  is_hidden: z.union([z.boolean(), z.number()]).nullish(),
  notes: z.array(z.object({ mod_id: moderator, body: z.string(), created_at: time })).nullish(),
});
type ZeppelinCase = z.output<typeof zeppelinCase>;

const UNITS = { year: 365 * DAY, month: 30 * DAY, week: 7 * DAY, day: DAY, hour: HOUR, minute: MINUTE, second: SECOND };
const TAGS = /^(?:__\[[^\]]*\]__\s*)+/;

/** The length in a note's tags, such as `__[Banned for 1 week, 2 days]__`. */
function termIn(body: string): number | undefined {
  const term = /\[(?:Banned for|Muted for|Ban updated to) ([^\]]{1,200})\]/.exec(TAGS.exec(body)?.[0] ?? '')?.[1] ?? '';
  const parts = [...term.matchAll(/(\d{1,4}(?:\.\d+)?) (year|month|week|day|hour|minute|second)/g)];
  const total = parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * UNITS[unit as keyof typeof UNITS], 0);
  return Math.round(total) || undefined;
}

/** Moves the tags behind the text, so that a list of cases shows the reason first. */
function textOf(body: string): string {
  const tags = TAGS.exec(body)?.[0] ?? '';
  return [body.slice(tags.length), tags.replace(/__(?=\[)|(?<=\])__/g, '').trim()].filter(Boolean).join(' ');
}

function toCase(found: ZeppelinCase): ImportedCase {
  const { case_number: number, type, mod_id: moderatorId, created_at: at } = found;
  const action = ACTIONS[type] ?? 'note';
  // Of two notes in one second, the one with tags was written with the case.
  const [first, ...later] = (found.notes ?? []).toSorted(
    (one, other) => one.created_at - other.created_at || Number(TAGS.test(other.body)) - Number(TAGS.test(one.body)),
  );
  const label = type === SOFTBAN ? 'Softban' : !ACTIONS[type] && `Zeppelin's type ${type}`;
  let reason = [label, first && textOf(first.body)].filter(Boolean).join(': ') || null;
  if (found.pp_id) reason = withLine(reason, `Typed by <@${found.pp_id}> on the moderator's behalf.`);
  if (found.is_hidden) reason = withLine(reason, 'Hidden in Zeppelin.');
  const term = first && (action === 'ban' || action === 'mute') ? termIn(first.body) : undefined;
  return {
    action,
    userId: found.user_id,
    userNames: namesFrom(found.user_name),
    moderatorId: moderatorId ?? NO_MODERATOR,
    moderatorNames: moderatorId ? namesFrom(found.mod_name) : ['someone whom Zeppelin does not name'],
    reason,
    at,
    until: term ? at + term : null,
    endedAt: found.is_hidden && action === 'warn' ? at : null,
    origin: { bot: 'Zeppelin', number, keys: [`case:${number}:${at}`], reasonHash: shortHash(first?.body ?? '') },
    // A note names its author by id, since `privacy delete` erases names and leaves reasons.
    notes: later.map(({ mod_id: author, body, created_at: noteAt }) => ({
      key: `note:${number}:${shortHash(`${noteAt}:${body}`)}`,
      text: `Note${author ? ` by <@${author}>` : ''}, ${utc(noteAt)}: ${textOf(body)}`,
    })),
  };
}

/** The cases of Zeppelin's export. */
export function readZeppelinCases(data: ImportData, plan: ImportPlan): ImportedCase[] {
  const cases: ImportedCase[] = [];
  for (const index of data.keys('cases')) {
    const number = data.peek('cases', index, 'case_number');
    const item = typeof number === 'number' ? `case ${number}` : `the case at place ${Number(index) + 1} of the export`;
    const value = data.take('cases', index);
    if (Number(data.peek('cases', index, 'type')) === DELETED) plan.leaveOut(item, 'It was deleted in Zeppelin.');
    else {
      const found = plan.parse(item, zeppelinCase, value);
      if (found?.is_hidden) plan.note('Porter hides no case. Hidden cases say so, and hidden warnings are pardoned.');
      if (found) cases.push(toCase(found));
    }
  }
  return cases;
}
