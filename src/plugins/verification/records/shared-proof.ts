import type { Transaction } from 'porterbot';
import { Not } from 'typeorm';
import { proofTime } from '../clock';
import { rulesFor } from '../domains';
import { endOf, isEnding } from '../lifetime';
import { settings } from '../settings';
import { isBlockedByLists, isTaken } from './lists';
import { Proofs, type Proof, type MemberKey } from './tables';

/**
 * The member's latest proof in another server that this one would accept. Only a mailed code counts: an admin's word
 * holds in that admin's server alone.
 */
export async function findSharedProof(tx: Transaction, memberKey: MemberKey): Promise<Proof | undefined> {
  const { acceptsShared, domains, lifetime } = settings.get(memberKey.guildId);
  if (!acceptsShared) return undefined;
  const now = proofTime();
  const proofs = await tx.table(Proofs).find({
    where: { userId: memberKey.userId, guildId: Not(memberKey.guildId), method: 'mail' },
    order: { provedAt: 'DESC' },
  });
  for (const proof of proofs) {
    const { guildId, addressHash, domain, provedAt } = proof;
    if (!addressHash || !domain || rulesFor(domain, domains).length === 0) continue;
    if (isEnding(provedAt, lifetime, now) || endOf(provedAt, settings.get(guildId).lifetime) <= now) continue;
    if (!(await isBlockedByLists(tx, memberKey.guildId, addressHash)) && !(await isTaken(tx, memberKey, addressHash)))
      return proof;
  }
  return undefined;
}
