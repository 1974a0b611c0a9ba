import type { User } from 'discord.js';
import {
  clip,
  code,
  defineModal,
  parseDuration,
  UserError,
  type BanRequest,
  type ComponentContext,
  type Modal,
  type ServerContext,
} from 'porterbot';
import { ban, LONGEST_REASON, mute, warn } from '../cases/sanctions';
import { assertSanctionAllowed } from '../cases/service';
import { confirm, type Result } from '../commands/_sanction';
import { resolveEntry } from '../log/resolve';
import { reportedEvidence } from '../reports/reports';

const ACTIONS = {
  warn: { done: 'warned', act: warn },
  mute: { done: 'muted', act: (request: BanRequest) => mute({ ...request, duration: Number(request.duration) }) },
  ban: { done: 'banned', act: ban },
};

const LONGEST_TITLE = 45;

const reason = { label: 'Reason', placeholder: 'The member is told', long: true, optional: true, max: LONGEST_REASON };

function readDuration(typed: string): number | undefined {
  const duration = parseDuration(typed);
  if (duration !== undefined || typed.trim() === '') return duration;
  throw new UserError(
    `${code(clip(typed, 80))} is no duration, so I did nothing. Write one like \`1h30m\` or \`2 days\`.`,
  );
}

/** With a `reportId`, the form was opened from a report, whose message becomes the case's evidence. */
async function submit(
  action: keyof typeof ACTIONS,
  answers: { reason: string; duration?: string },
  context: ComponentContext & ServerContext,
  [userId, reportId]: string[],
): Promise<void> {
  if (!userId) throw new UserError('That form names no member. Open it again from the menu or the report.');
  const { guild, member: by, channel, client } = context;
  const request = {
    by,
    channel,
    user: await client.users.fetch(userId),
    reason: answers.reason.trim() || undefined,
    duration: readDuration(answers.duration ?? ''),
    evidence: reportId ? await reportedEvidence(guild, reportId) : [],
  };
  assertSanctionAllowed(action, request);
  const { act, done } = ACTIONS[action];
  const work = async (): Promise<string> => {
    const result: Result = await act(request);
    await confirm(context, result);
    return `${done} the author (case ${result.recorded.number})`;
  };
  await (reportId ? resolveEntry(context, work) : work());
}

export const warnForm = defineModal({
  id: 'moderation.warn-form',
  command: 'warn',
  title: 'Warn',
  fields: { reason },
  run: (answers, context, ...values) => submit('warn', answers, context, values),
});

export const muteForm = defineModal({
  id: 'moderation.mute-form',
  command: 'mute',
  title: 'Mute',
  fields: { duration: { label: 'Duration', placeholder: 'Such as 1h30m, up to 28 days', max: 100 }, reason },
  run: (answers, context, ...values) => submit('mute', answers, context, values),
});

export const banForm = defineModal({
  id: 'moderation.ban-form',
  command: 'ban',
  title: 'Ban',
  fields: {
    reason,
    duration: { label: 'Duration', placeholder: 'Such as 2 days. Empty bans for good', optional: true, max: 100 },
  },
  run: (answers, context, ...values) => submit('ban', answers, context, values),
});

/** Opens a form about a user, with their name in its title. */
export async function openForm(
  context: ServerContext,
  form: Modal,
  user: Pick<User, 'id'>,
  reportId?: string,
): Promise<void> {
  const opened = form.form({ values: reportId ? [user.id, reportId] : [user.id] });
  const name = context.client.users.cache.get(user.id)?.displayName ?? user.id;
  if (await context.showModal({ ...opened, title: clip(`${opened.title} ${name}`, LONGEST_TITLE) })) return;
  throw new UserError('I was too slow to open the form, and did nothing. Try again.');
}
