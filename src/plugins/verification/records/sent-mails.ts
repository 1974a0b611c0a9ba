import type { Transaction } from 'porterbot';
import { timestamp, UserError } from 'porterbot/logic';
import { nextMailTime } from '../mail-rate-limit';
import { SentMails } from './tables';

/** Counts a mail against each party's limit, or refuses it. The refusal does not say whose limit it was. */
export async function countMail(tx: Transaction, partyHashes: readonly string[], now: number): Promise<void> {
  let next = -Infinity;
  for (const partyHash of partyHashes) {
    const sendings = await tx.table(SentMails).findBy({ partyHash });
    next = Math.max(
      next,
      nextMailTime(
        sendings.map(({ sentAt }) => sentAt),
        now,
      ),
    );
  }
  if (next > now) {
    throw new UserError(
      `That is too many mails for now. Use the latest code if you have it, or try again ${timestamp(next)}.`,
    );
  }
  await tx.insertAll(
    SentMails,
    partyHashes.map((partyHash) => ({ partyHash, sentAt: now })),
  );
}
