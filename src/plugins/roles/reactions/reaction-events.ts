import type { Guild } from 'discord.js';
import { database, defineJob, fetchMember, fetchServer, isPluginOn, UserError } from 'porterbot';
import type { Binding } from './binding';
import { catchUpLater, noteLiveChange } from './catch-up';
import { grantRole, withMemberLock, removeReaction, revokeRole } from './grant-role';
import { ReactionGrants } from './grants-table';
import { bindingsOn } from './settings';

export const retryRevoke = defineJob<{ userId: string; binding: Binding }>({
  name: 'roles.withdraw',
  description: 'Take a reaction role away',
  async run({ userId, binding }, { guildId }) {
    const { messageId, key } = binding;
    const guild = guildId && isPluginOn(guildId, 'roles') && (await fetchServer(guildId));
    if (!guild) return;
    await withMemberLock(guild.id, userId, async () => {
      const hasReactedAgain = await database
        .read(ReactionGrants)
        .existsBy({ guildId, messageId, userId, emojiKey: key });
      if (!hasReactedAgain) await revokeRole(guild, userId, binding);
    });
  },
});

export async function onReaction(guild: Guild, userId: string, binding: Binding): Promise<void> {
  noteLiveChange(binding, userId);
  try {
    await withMemberLock(guild.id, userId, async () => {
      const member = await fetchMember(guild, userId);
      if (member && !member.user.bot) await grantRole(member, binding);
    });
  } catch (error) {
    await catchUpLater(guild.id, binding.messageId, error);
  }
}

/** Admins have been told of a refusal. Anything else is left to a job, which logs it if it happens again. */
const isRefusal = (error: unknown): boolean => error instanceof UserError;

export function onRemoval(guild: Guild, userId: string, binding: Binding): Promise<void> {
  const { id: guildId } = guild;
  const { messageId, key, mode } = binding;
  noteLiveChange(binding, userId);
  return withMemberLock(guildId, userId, async () => {
    const isSettled = mode === 'keep' || (await revokeRole(guild, userId, binding).then(() => true, isRefusal));
    await database.write(guildId, async (tx) => {
      await tx.table(ReactionGrants).delete({ guildId, messageId, userId, emojiKey: key });
      if (!isSettled) await retryRevoke.enqueue(tx, { userId, binding }, { guildId, userId });
    });
  });
}

/** Discord keeps the reactions of someone who leaves, but not their roles. The reactions are removed, so that they can react anew. */
export function onLeaving(guild: Guild, userId: string): Promise<void> {
  const who = { guildId: guild.id, userId };
  return withMemberLock(guild.id, userId, async () => {
    const notes = await database.read(ReactionGrants).findBy(who);
    if (notes.length === 0) return;
    await database.write(guild.id, (tx) => tx.table(ReactionGrants).delete(who));
    for (const { messageId, emojiKey } of notes) {
      const binding = bindingsOn(guild.id, messageId).find(({ key }) => key === emojiKey);
      if (binding) await removeReaction(guild, binding, userId);
    }
  });
}
