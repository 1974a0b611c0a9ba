import { database, type Transaction } from 'porterbot';
import { pacer } from 'porterbot/logic';
import { Between, In, type Repository } from 'typeorm';
import { hashAddress, hashUser, Listed, Proofs, type ListName, type MemberKey, type Proof } from './tables';

/** Whether the admins' lists keep an address out: it is barred, or there is a list of allowed ones that lacks it. */
export async function isBlockedByLists(tx: Transaction, guildId: string, addressHash: string): Promise<boolean> {
  const listed = tx.table(Listed);
  if (await listed.existsBy({ guildId, list: 'barred', addressHash })) return true;
  if (!(await listed.existsBy({ guildId, list: 'allowed' }))) return false;
  return !(await listed.existsBy({ guildId, list: 'allowed', addressHash }));
}

/** What tells one person from another: their address, and their account at a sign-on provider. */
export interface PersonHashes {
  addressHash: string;
  subjectHash?: string | null;
}

const either = ({ addressHash, subjectHash }: PersonHashes): Partial<Record<keyof PersonHashes, string>>[] =>
  subjectHash ? [{ addressHash }, { subjectHash }] : [{ addressHash }];

/** The proofs of the same person that other accounts hold in the server. */
export async function otherHolders(
  proofs: Pick<Repository<Proof>, 'findBy'>,
  { guildId, userId }: MemberKey,
  hashes: PersonHashes,
): Promise<Proof[]> {
  const holders = await proofs.findBy(either(hashes).map((hash) => ({ guildId, ...hash })));
  return holders.filter((holder) => holder.userId !== userId);
}

/** Whether the person is kept for another account in a way that no move undoes, as by its ban. */
export async function isReserved(
  tx: Transaction,
  { guildId, userId }: MemberKey,
  hashes: PersonHashes,
): Promise<boolean> {
  const list = In(['banned', 'held']);
  const rows = await tx.table(Listed).findBy(either(hashes).map((hash) => ({ guildId, list, ...hash })));
  return rows.some(({ holderHash }) => holderHash !== hashUser(userId));
}

/** Whether another account holds the person's proof, or held it when it was banned. */
export const isTaken = async (tx: Transaction, memberKey: MemberKey, hashes: PersonHashes): Promise<boolean> =>
  (await otherHolders(tx.table(Proofs), memberKey, hashes)).length > 0 || isReserved(tx, memberKey, hashes);

/** Keeps a banned member's address barred, whatever becomes of their proof. */
export async function barAddressOf(tx: Transaction, { guildId, userId }: MemberKey): Promise<void> {
  const { addressHash, subjectHash } = (await tx.table(Proofs).findOneBy({ guildId, userId })) ?? {};
  if (!addressHash) return;
  const row = { guildId, list: 'banned' as const, addressHash, subjectHash, holderHash: hashUser(userId) };
  await tx.table(Listed).upsert(row, ['guildId', 'list', 'addressHash']);
}

export async function liftBarOf(tx: Transaction, { guildId, userId }: MemberKey): Promise<void> {
  await tx.table(Listed).delete({ guildId, list: 'banned', holderHash: hashUser(userId) });
}

/** Replaces a list, and returns how many different addresses it now holds. */
export async function replaceList(guildId: string, list: ListName, identities: readonly string[]): Promise<number> {
  // The list is written a sixteenth at a time, since sorting and SQLite both work on the event loop.
  const parts = new Map(Array.from('0123456789abcdef', (digit) => [digit, new Set<string>()]));
  const pace = pacer();
  for (const identity of identities) {
    const hash = hashAddress({ identity });
    parts.get(hash.charAt(0))?.add(hash);
    if (pace.due()) await pace.rest();
  }
  await database.write(guildId, async (tx) => {
    for (const [digit, hashes] of parts) {
      await tx.table(Listed).delete({ guildId, list, addressHash: Between(digit, `${digit}g`) });
      if (pace.due()) await pace.rest();
      // In the key's order, each page of the index is written once.
      const rows = [...hashes].sort().map((addressHash) => ({ guildId, list, addressHash }));
      await tx.insertAll(Listed, rows);
    }
  });
  return [...parts.values()].reduce((count, { size }) => count + size, 0);
}
