import {
  cautiousNow,
  database,
  DAY,
  defineJob,
  fetchMember,
  HOUR,
  isPluginOn,
  isStopping,
  MINUTE,
  quote,
  sendDm,
  timestamp,
  type Transaction,
} from 'porterbot';
import { LessThan, LessThanOrEqual, MoreThan } from 'typeorm';
import { proofTime } from './clock';
import { CODE_LIFETIME } from './code';
import { endOf, reminderLeadTime, type Lifetime } from './lifetime';
import { mailJob } from './mail/job';
import { endProof } from './proofs';
import { Attempts, Failures, Proofs, SentMails, write, type Proof } from './records/tables';
import { CLOCK_TOLERANCE, SENT_MAIL_RETENTION } from './mail-rate-limit';
import { settings } from './settings';

export const FAILURE_RETENTION = 30 * DAY;
/** Discord takes a burst of DMs for spam, so many proofs that end together are spread over several runs. */
const PROOFS_PER_RUN = 50;

export const dmJob = defineJob<{ userId: string; text: string }>({
  name: 'verification.tell',
  description: 'Tell a member that their verification ends',
  async run({ userId, text }, { id, guildId }) {
    const member = guildId && (await fetchMember(guildId, userId));
    if (member) await sendDm(userId, { content: `**${quote(member.guild.name)}**: ${text}`, nonce: `tell:${id}` });
  },
});

const queueDm = (tx: Transaction, { guildId, userId }: Proof, text: string): Promise<void> =>
  dmJob.enqueue(tx, { userId, text }, { guildId, userId });

const oldestFirst = { order: { provedAt: 'ASC' }, take: PROOFS_PER_RUN } as const;

async function endProofs(guildId: string, lifetime: Lifetime): Promise<void> {
  const where = { guildId, provedAt: LessThanOrEqual(proofTime() - lifetime.length) };
  for (const { userId, provedAt } of await database.read(Proofs).find({ where, ...oldestFirst })) {
    if (isStopping() || endOf(provedAt, lifetime) > proofTime()) return;
    await endProof({ guildId, userId }, async (proof, tx) => {
      // It may have been renewed meanwhile, or the lifetime lifted.
      if (endOf(proof.provedAt, settings.get(guildId).lifetime) > proofTime()) return false;
      await queueDm(tx, proof, 'Your verification has run out. Run `/verify` in the server to get your role back.');
      return true;
    });
  }
}

function remind(guildId: string, lifetime: Lifetime): Promise<void> {
  const provedAt = LessThanOrEqual(proofTime() - lifetime.length + reminderLeadTime(lifetime));
  return write(async (tx) => {
    for (const proof of await tx
      .table(Proofs)
      .find({ where: { guildId, provedAt, reminded: false }, ...oldestFirst })) {
      const end = endOf(proof.provedAt, lifetime);
      await tx.table(Proofs).update({ guildId, userId: proof.userId }, { reminded: true });
      if (end <= proofTime()) continue;
      await queueDm(tx, proof, `Your verification ends ${timestamp(end)}. Run \`/verify\` in the server to renew it.`);
    }
  });
}

/** Undoes what a clock that was ahead has left: dates that would put off every end, and reminders that came too early. */
async function correctDates(guildId: string, lifetime: Lifetime): Promise<Lifetime> {
  const now = proofTime();
  const notDue = MoreThan(now + CLOCK_TOLERANCE - lifetime.length + reminderLeadTime(lifetime));
  await write(async (tx) => {
    await tx.table(Proofs).update({ guildId, provedAt: MoreThan(now + CLOCK_TOLERANCE) }, { provedAt: now });
    await tx.table(Proofs).update({ guildId, provedAt: notDue, reminded: true }, { reminded: false });
  });
  if (lifetime.since <= now + CLOCK_TOLERANCE) return lifetime;
  await settings.update(guildId, (draft) => draft.lifetime && (draft.lifetime = { ...draft.lifetime, since: now }));
  return { ...lifetime, since: now };
}

export const expiryJob = defineJob({
  name: 'verification.expiry',
  description: 'Remind of and end proofs that have run their lifetime',
  every: 5 * MINUTE,
  async run() {
    for (const guildId of settings.servers()) {
      const { lifetime, roleId } = settings.get(guildId);
      if (!lifetime || !roleId || !isPluginOn(guildId, 'verification')) continue;
      const corrected = await correctDates(guildId, lifetime);
      await endProofs(guildId, corrected);
      await remind(guildId, corrected);
    }
  },
});

export const sweepJob = defineJob({
  name: 'verification.sweep',
  description: 'Erase old codes and counts',
  every: HOUR,
  run: () =>
    write(async (tx) => {
      const now = cautiousNow();
      // Expired codes stay for a day, so that a failed mail can be sent again and a late member hears "expired".
      const old = { expiresAt: LessThan(now - DAY) };
      for (const { guildId, userId } of await tx.table(Attempts).findBy({ ...old, mail: 'failed' })) {
        await mailJob.cancel(tx, { guildId, key: userId });
      }
      await tx.table(Attempts).delete(old);
      await tx.table(SentMails).delete({ sentAt: LessThan(now - SENT_MAIL_RETENTION) });
      await tx.table(Failures).delete({ failedAt: LessThan(now - FAILURE_RETENTION) });

      // Rows that a clock that was ahead has dated would stay for as long as it was wrong.
      const latest = proofTime() + CLOCK_TOLERANCE;
      await tx
        .table(Attempts)
        .update({ expiresAt: MoreThan(latest + CODE_LIFETIME) }, { expiresAt: latest + CODE_LIFETIME });
      await tx.table(SentMails).delete({ sentAt: MoreThan(latest) });
      await tx.table(Failures).update({ failedAt: MoreThan(latest) }, { failedAt: latest });
    }),
});
