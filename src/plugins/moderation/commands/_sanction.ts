import { quoteWithMentions, text, type Context, type Option } from 'porterbot';
import type { Outcome } from '../cases/enforce';
import { LONGEST_REASON } from '../cases/sanctions';
import { headlineOf } from '../cases/format';

/** Who may read cases. */
export const MODERATORS = ['controllers', 'KickMembers', 'BanMembers', 'ModerateMembers'] as const;

export const reason = (spec: { flag?: boolean } = {}): Option<string | undefined> =>
  text({ description: 'Why. The member is told', max: LONGEST_REASON, optional: true, ...spec });

export interface Result extends Outcome {
  /** Further sentences for the moderator. */
  notes?: (string | undefined)[];
}

export const caseLine = ({ recorded, told }: Outcome): string =>
  `Case ${recorded.number}: ${headlineOf(recorded)}. ${told ? 'I told them by DM.' : 'They got no DM.'}`;

export const reasonLine = (why: string | null | undefined): string | undefined =>
  why ? `Reason: ${quoteWithMentions(why)}` : undefined;

/** Confirms a case to the moderator. */
export function confirm(context: Context, result: Result): Promise<void> {
  const lines = [caseLine(result), reasonLine(result.recorded.reason), ...(result.notes ?? [])];
  return context.reply(lines.filter(Boolean).join('\n'));
}
