import type { Transaction } from 'porterbot';
import { In, Not } from 'typeorm';
import { proofTime } from '../clock';
import { rulesFor } from '../domains';
import { endOf, isEnding } from '../lifetime';
import { settings } from '../settings';
import { isBlockedByLists, isTaken } from './lists';
import { Proofs, type Proof, type MemberKey } from './tables';

/**
 * The member's latest proof in another server that this one would accept. Only a code or a sign-in counts: an admin's word
 * holds in that admin's server alone.
 */
export async function findSharedProof(tx: Transaction, memberKey: MemberKey): Promise<Proof | undefined> {
  const setup = settings.get(memberKey.guildId);
  if (!setup.acceptsShared) return undefined;
  const now = proofTime();
  const proofs = await tx.table(Proofs).find({
    where: { userId: memberKey.userId, guildId: Not(memberKey.guildId), method: In(['mail', 'sign-on']) },
    order: { provedAt: 'DESC' },
  });
  for (const proof of proofs) {
    const { guildId, addressHash, subjectHash, domain, provedAt } = proof;
    if (!addressHash || !domain || rulesFor(domain, setup.domains).length === 0) continue;
    if (isEnding(provedAt, setup, now) || endOf(provedAt, settings.get(guildId)) <= now) continue;
    if (
      !(await isBlockedByLists(tx, memberKey.guildId, addressHash)) &&
      !(await isTaken(tx, memberKey, { addressHash, subjectHash }))
    )
      return proof;
  }
  return undefined;
}
