import type { Transaction } from 'porterbot';
import { Not } from 'typeorm';
import { proofTime } from '../clock';
import { rulesFor } from '../domains';
import { endOf, isEnding } from '../lifetime';
import { settings } from '../settings';
import { isShutOut, isTaken } from './lists';
import { Proofs, type Proof, type Seat } from './tables';

/**
 * The member's latest proof in another server that this one would accept. Only a mailed code counts: an admin's word
 * holds in that admin's server alone.
 */
export async function findSharedProof(tx: Transaction, seat: Seat): Promise<Proof | undefined> {
  const { acceptsShared, domains, lifetime } = settings.get(seat.guildId);
  if (!acceptsShared) return undefined;
  const now = proofTime();
  const proofs = await tx.table(Proofs).find({
    where: { userId: seat.userId, guildId: Not(seat.guildId), method: 'mail' },
    order: { provedAt: 'DESC' },
  });
  for (const proof of proofs) {
    const { guildId, addressHash, domain, provedAt } = proof;
    if (!addressHash || !domain || rulesFor(domain, domains).length === 0) continue;
    if (isEnding(provedAt, lifetime, now) || endOf(provedAt, settings.get(guildId).lifetime) <= now) continue;
    if (!(await isShutOut(tx, seat.guildId, addressHash)) && !(await isTaken(tx, seat, addressHash))) return proof;
  }
  return undefined;
}
