import { importedId, z, type ImportData, type ImportPlan, type Row, type Transaction } from 'porterbot';
import { proofTime } from '../clock';
import { emailVerifyDigest, hashImported } from '../records/imported';
import { Alumni, hashUser, Listed, Proofs, type Proof } from '../records/tables';

const KIND = 'Proofs, by user';

const userEmail = z.object({
  userID: importedId,
  email: z
    .string()
    .transform((stored) => (stored.includes('@') ? emailVerifyDigest(stored) : stored))
    .pipe(z.string().regex(/^[A-Za-z\d+/]{22}==$/, "Expected an address's MD5 in Base64")),
});

export interface ImportedProof {
  userId: string;
  addressHash: string;
}

export const readProofs = (data: ImportData, plan: ImportPlan): ImportedProof[] =>
  plan
    .parseEach('a proof', userEmail, data.take('userEmails'))
    .map(({ userID, email }) => ({ userId: userID, addressHash: hashImported(email) }));

/** Stores proofs that earn `roleId`. No role is given: those who are in the server hold it already. */
export async function storeProofs(
  tx: Transaction,
  imported: readonly ImportedProof[],
  roleId: string | null,
  plan: ImportPlan,
): Promise<void> {
  const { guildId } = plan;
  const stored = await tx.table(Proofs).findBy({ guildId });
  const claims = (await tx.table(Listed).findBy({ guildId })).filter(({ holderHash }) => holderHash !== null);
  const taken = new Set([...stored, ...claims].map(({ addressHash }) => addressHash));
  const proved = new Set(stored.map(({ userId }) => userId));
  const withoutAddress = new Set(stored.filter(({ addressHash }) => addressHash === null).map(({ userId }) => userId));
  const alumni = new Set((await tx.table(Alumni).findBy({ guildId })).map(({ userId }) => userId));
  const common = { guildId, provedAt: proofTime(), reminded: false, roleIds: roleId ? [roleId] : [] };
  const proofs: Partial<Proof>[] = [];
  const held: Row<typeof Listed>[] = [];

  // A member's latest address is that of their proof.
  for (const { userId, addressHash } of imported.toReversed()) {
    const key = `${userId}:${addressHash}`;
    if (plan.wasImported(key)) plan.keep(KIND, userId);
    else if (alumni.has(userId)) plan.leaveOut(`a proof of the user ${userId}`, 'Their proof has ended in Porter.');
    else if (taken.has(addressHash))
      plan.leaveOut(`a proof of the user ${userId}`, 'Another account holds its address.');
    else {
      if (!proved.has(userId)) proofs.push({ ...common, userId, addressHash, method: 'imported' });
      else if (withoutAddress.delete(userId)) await tx.table(Proofs).update({ guildId, userId }, { addressHash });
      else held.push({ guildId, list: 'held', addressHash, holderHash: hashUser(userId), subjectHash: null });
      proved.add(userId);
      taken.add(addressHash);
      plan.add(KIND, userId, key);
    }
  }
  await tx.insertAll(Proofs, proofs);
  await tx.insertAll(Listed, held);

  for (const { userId, method, roleIds } of stored) {
    if (!roleId || method !== 'imported' || roleIds.length > 0) continue;
    await tx.table(Proofs).update({ guildId, userId }, { roleIds: [roleId] });
    plan.add('Earlier proofs that now earn the role, by user', userId);
  }
}
