import type { User } from 'discord.js';
import { needsTwoFactor, refusalOf, userIds, type Evidence, type Option, type ServerContext } from 'porterbot';
import { labelOf, labelOfUser } from '../user-label';
import { evidenceIn } from './_evidence';
import { caseLine, confirm, reasonLine, type Result } from './_sanction';

const MOST_TARGETS = 20;

export const SEVERAL = `Up to ${MOST_TARGETS} mentions or ids may stand at the start.`;

/** The options that name whom a command acts on. A slash form's picker takes one user, so the others have their own. */
export const targets = (description: string): { member: Option<string[]>; others: Option<string[] | undefined> } => ({
  member: userIds({ description, max: MOST_TARGETS }),
  others: userIds({
    description: `Up to ${MOST_TARGETS - 1} more, as mentions or ids`,
    max: MOST_TARGETS - 1,
    optional: true,
    slashOnly: true,
  }),
});

/** Acts on each target in turn, and answers with one line for each. A refusal for one does not spare the others. */
export async function actOnEach(
  context: ServerContext,
  { member, others = [], reason }: { member: string[]; others?: string[]; reason?: string },
  act: (user: User, evidence: Evidence[]) => Promise<Result>,
): Promise<void> {
  const { users } = context.client;
  const ids = [...new Set([...member, ...others])];
  const [only] = ids;
  const { evidence, notes } = await evidenceIn(context);
  if (only && ids.length === 1) {
    const result = await act(await users.fetch(only), evidence);
    return confirm(context, { ...result, notes: [...(result.notes ?? []), ...notes] });
  }

  const lines: string[] = [];
  const refusals = new Set<string>();
  let actedOn = 0;
  let isStopped = false;
  let failure: { error: unknown } | undefined;
  const label = (id: string): string => {
    const user = users.cache.get(id);
    return user ? labelOfUser(user) : labelOf(id, []);
  };
  for (const id of ids) {
    if (isStopped) {
      lines.push(`Not tried: ${label(id)}.`);
      continue;
    }
    try {
      const result = await act(await users.fetch(id), evidence);
      lines.push([caseLine(result), ...(result.notes ?? [])].filter(Boolean).join(' '));
      actedOn++;
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal === undefined) failure = { error };
      // Neither a bug nor the lack of 2FA is about this one target.
      isStopped = refusal === undefined || needsTwoFactor(error);
      const why = refusal && refusals.has(refusal) ? 'The same cause.' : refusal;
      lines.push(why ? `Not done: ${label(id)}. ${why}` : `Failed: ${label(id)}.`);
      if (refusal) refusals.add(refusal);
    }
  }
  await context.reply([...lines, ...(actedOn > 0 ? [reasonLine(reason), ...notes] : [])].filter(Boolean).join('\n'));
  if (failure) throw failure.error;
}
