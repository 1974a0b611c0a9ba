import {
  assertOutranks,
  database,
  defineCommand,
  fetchMember,
  integer,
  missingPermissions,
  permissionNames,
  quoteWithMentions,
  text,
  UserError,
  type ServerContext,
} from 'porterbot';
import type { Case } from '../cases/case';
import { NEEDS } from '../cases/permissions';
import { findCase } from '../cases/record';
import { LONGEST_REASON } from '../cases/sanctions';
import { describeCase } from '../cases/format';
import { entryOf } from '../log/entry';
import { queueEntry } from '../log/queue';
import { labelOfUser } from '../user-label';
import { Cases } from '../tables';
import { MODERATORS } from './_sanction';

const number = integer({ description: "The case's number", min: 1 });

/** Changing a case takes what making it would. */
async function assertMayChange(
  { guild, member, channel }: ServerContext,
  { action, userId, moderatorId }: Case,
): Promise<void> {
  const lacking = missingPermissions(member, [NEEDS[action]], channel);
  if (lacking.length > 0)
    throw new UserError(`To change that case you need the ${permissionNames(lacking)} permission.`);
  if (userId === null || moderatorId === member.id) return;
  if (userId === member.id) throw new UserError('That case is about you. Ask another moderator to change it.');
  const target = await fetchMember(guild, userId);
  if (target) assertOutranks(member, target, 'change a case about');
}

/** `edit` gives what changes, and what the log says of it after the moderator's name. */
async function change(
  context: ServerContext,
  number: number,
  edit: (old: Case) => [Partial<Case>, string],
): Promise<void> {
  const { guildId, user } = context;
  await assertMayChange(context, await findCase(guildId, number));
  const description = await database.write(guildId, async (tx) => {
    const old = await findCase(guildId, number, tx);
    const [changes, note] = edit(old);
    await tx.table(Cases).update({ guildId, number }, changes);
    const changed = describeCase({ ...old, ...changes }, Date.now());
    await queueEntry(tx, guildId, entryOf('case', `${labelOfUser(user)} ${note}\n\n${changed}`, Date.now()));
    return changed;
  });
  await context.reply(description);
}

const show = defineCommand({
  description: 'Show a case with its whole reason',
  options: { number },
  run: async ({ number }, context) => context.reply(describeCase(await findCase(context.guildId, number), Date.now())),
});

const reason = defineCommand({
  description: "Change a case's reason",
  aliases: ['reason'],
  options: { number, reason: text({ description: 'The new reason', max: LONGEST_REASON }) },
  examples: ['12 Spam in three channels'],
  run: ({ number, reason }, context) =>
    change(context, number, (old) => [
      { reason },
      old.reason === null ? 'added a reason.' : `changed a reason, which was: ${quoteWithMentions(old.reason)}`,
    ]),
});

const pardon = defineCommand({
  description: 'Take a warning back, so that it no longer counts',
  options: { number },
  run: ({ number }, context) =>
    change(context, number, ({ action, endedAt }) => {
      if (action !== 'warn')
        throw new UserError(`Case ${number} is no warning. \`unban\` and \`unmute\` end bans and mutes.`);
      if (endedAt !== null) throw new UserError(`Case ${number} is pardoned already.`);
      return [{ endedAt: Date.now() }, 'pardoned a warning.'];
    }),
});

export default defineCommand({
  description: 'See or change one case',
  audience: MODERATORS,
  private: true,
  default: 'show',
  subcommands: { show, reason, pardon },
});
