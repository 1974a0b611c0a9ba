import type { Transaction } from 'porterbot';
import { timestamp, UserError } from 'porterbot/logic';
import { nextSending } from '../sending-limit';
import { Sendings } from './tables';

/** Counts a mail against each party's limit, or refuses it. The refusal does not say whose limit it was. */
export async function countSending(tx: Transaction, partyHashes: readonly string[], now: number): Promise<void> {
  let next = -Infinity;
  for (const partyHash of partyHashes) {
    const sendings = await tx.table(Sendings).findBy({ partyHash });
    next = Math.max(
      next,
      nextSending(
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
    Sendings,
    partyHashes.map((partyHash) => ({ partyHash, sentAt: now })),
  );
}
