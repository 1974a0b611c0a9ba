import {
  assertOutranks,
  database,
  fetchMember,
  missingPermissions,
  permissionNames,
  quoteWithMentions,
  UserError,
  type SanctionRequest,
} from 'porterbot';
import { releaseSanctioned } from '../incidents/claims';
import { entryOf } from '../log/entry';
import { queueEntry } from '../log/queue';
import { Cases } from '../tables';
import { labelOfUser } from '../user-label';
import type { Case } from './case';
import { describeCase } from './format';
import { NEEDS } from './permissions';
import { findCase } from './record';

export type Moderator = Pick<SanctionRequest, 'by' | 'channel'>;

/** Changing a case takes what making it would. */
async function assertMayChange({ by, channel }: Moderator, { action, userId, moderatorId }: Case): Promise<void> {
  const lacking = missingPermissions(by, [NEEDS[action]], channel);
  if (lacking.length > 0)
    throw new UserError(`To change that case you need the ${permissionNames(lacking)} permission.`);
  if (userId === null || moderatorId === by.id) return;
  if (userId === by.id) throw new UserError('That case is about you. Ask another moderator to change it.');
  const target = await fetchMember(by.guild, userId);
  if (target) assertOutranks(by, target, 'change a case about');
}

/** `edit` gives what changes, and what the log says of it after the moderator's name. */
export async function changeCase(
  moderator: Moderator,
  number: number,
  edit: (old: Case) => [Partial<Case>, string],
): Promise<Case> {
  const { guild, user } = moderator.by;
  const guildId = guild.id;
  await assertMayChange(moderator, await findCase(guildId, number));
  return database.write(guildId, async (tx) => {
    const old = await findCase(guildId, number, tx);
    const [changes, note] = edit(old);
    await tx.table(Cases).update({ guildId, number }, changes);
    if (changes.endedAt && old.userId) await releaseSanctioned(tx, guildId, old.userId);
    const changed = { ...old, ...changes };
    const text = `${labelOfUser(user)} ${note}\n\n${describeCase(changed, Date.now())}`;
    await queueEntry(tx, guildId, entryOf('case', text, Date.now()));
    return changed;
  });
}

/** `check` sees the old reason inside the write, and may refuse. */
export const changeReason = (
  moderator: Moderator,
  number: number,
  reason: string,
  check?: (old: string | null) => void,
): Promise<Case> =>
  changeCase(moderator, number, ({ reason: old }) => {
    check?.(old);
    return [{ reason }, old === null ? 'added a reason.' : `changed a reason, which was: ${quoteWithMentions(old)}`];
  });

export const pardon = (moderator: Moderator, number: number): Promise<Case> =>
  changeCase(moderator, number, ({ action, endedAt }) => {
    if (action !== 'warn')
      throw new UserError(`Case ${number} is no warning. \`unban\` and \`unmute\` end bans and mutes.`);
    if (endedAt !== null) throw new UserError(`Case ${number} is pardoned already.`);
    return [{ endedAt: Date.now() }, 'pardoned a warning.'];
  });
