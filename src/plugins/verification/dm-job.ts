import { defineJob, fetchMember, quote, sendDm, type Transaction } from 'porterbot';
import type { MemberKey } from './records/tables';

export const dmJob = defineJob<{ userId: string; text: string }>({
  name: 'verification.tell',
  description: 'Tell a member that their verification ends',
  async run({ userId, text }, { id, guildId }) {
    const member = guildId && (await fetchMember(guildId, userId));
    if (member) await sendDm(userId, { content: `**${quote(member.guild.name)}**: ${text}`, nonce: `tell:${id}` });
  },
});

export const queueDm = (tx: Transaction, { guildId, userId }: MemberKey, text: string): Promise<void> =>
  dmJob.enqueue(tx, { userId, text }, { guildId, userId });
