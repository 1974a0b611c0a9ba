import { container } from '@sapphire/framework';
import { defineJob, findService, moderationLog, notifyAdmins, quote, type Transaction } from 'porterbot';
import { queueDm } from './dm-job';
import { deleteProof } from './end-proof';
import type { Proof } from './records/tables';
import type { RoleChange } from './roles';

const MOVED_AWAY =
  'Your address was proved from another Discord account, so your verification has moved there. If that was not you, secure your mailbox and tell an admin.';

/** With the name and the id in text, since the mention of someone who has left shows neither. */
async function nameOf(userId: string): Promise<string> {
  const user = await container.client.users.fetch(userId).catch(() => undefined);
  return `<@${userId}> (${user ? `${quote(user.username)}, ` : ''}${userId})`;
}

export const logMoveJob = defineJob<{ from: string; to: string }>({
  name: 'verification.log-move',
  description: 'Log that a proof has moved to another account',
  async run({ from, to }, { id, guildId }) {
    if (!guildId) return;
    const text = `A verification moved from ${await nameOf(from)} to ${await nameOf(to)}, who proved the same address. The old account loses its roles.`;
    const isLogged = await findService(moderationLog, guildId)?.post(guildId, { text, userId: to });
    if (!isLogged) await notifyAdmins(guildId, `verification-move:${id}`, text);
  },
});

/** Ends a proof because the account `to` has proved its address, and tells its holder and the moderators. */
export async function moveAway(tx: Transaction, proof: Proof, to: string): Promise<RoleChange> {
  await queueDm(tx, proof, MOVED_AWAY);
  await logMoveJob.enqueue(tx, { from: proof.userId, to }, { guildId: proof.guildId });
  return deleteProof(tx, proof);
}
