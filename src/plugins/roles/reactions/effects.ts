import { isDeepStrictEqual } from 'node:util';
import { defineJob, fetchServer, notifyAdmins, type SettingsChange, type Transaction } from 'porterbot';
import { fetchMessage } from '../fetch-message';
import { linkTo } from '../link';
import { unarchive } from '../unarchive';
import { addBotReaction } from './bind';
import { counterpartOf, type Binding } from './binding';
import { catchUpJob } from './catch-up';
import { removeReaction } from './grant-role';
import { ReactionGrants } from './grants-table';
import { bindingsOn } from './settings';

export const botReactionJob = defineJob<Binding>({
  name: 'roles.bot-reaction',
  description: 'Add or remove my reaction for a reaction role',
  async run(binding, { guildId }) {
    const guild = guildId && (await fetchServer(guildId));
    if (!guild) return;
    if (!counterpartOf(binding, bindingsOn(guild.id, binding.messageId))) {
      return removeReaction(guild, binding, guild.client.user.id);
    }
    const message = await fetchMessage(guild, binding);
    if (typeof message === 'string') return;
    await unarchive(message.channel);
    const problem = await addBotReaction(message, binding);
    if (problem) await notifyAdmins(guild.id, `message:${message.id}`, `${linkTo(guild.id, binding)}: ${problem}`);
  },
});

/** Forgets the grants of the bindings that are gone, and gives the new ones' roles for the reactions that are there. */
export async function followBindings(
  { by, before, after }: SettingsChange<{ bindings: Binding[] }>,
  tx: Transaction,
): Promise<void> {
  const guildId = by.member.guild.id;
  const gone = before.bindings.filter((old) => counterpartOf(old, after.bindings)?.roleId !== old.roleId);
  for (const { messageId, key } of gone) await tx.table(ReactionGrants).delete({ guildId, messageId, emojiKey: key });
  const fresh = after.bindings.filter((now) => !isDeepStrictEqual(now, counterpartOf(now, before.bindings)));
  for (const key of new Set(fresh.map(({ messageId }) => messageId))) {
    await catchUpJob.enqueue(tx, key, { guildId, key, ifWaiting: 'keep' });
  }
  // `reactionrole` sees to the bot's reaction itself, so that its answer can say if that failed.
  for (const binding of by.way ? [...gone, ...fresh] : []) {
    await botReactionJob.enqueue(tx, binding, { guildId, key: `${binding.messageId}:${binding.key}` });
  }
}
