import { createHash } from 'node:crypto';
import { secrets, type Transaction } from 'porterbot';
import type { Address } from '../address';
import { hashAddress, hashUser, Listed, Proofs, type MemberKey } from './tables';

/** All that EmailVerify keeps of an address. It has no key, so it is as good as the address, and is never stored. */
export const emailVerifyDigest = (address: string): string =>
  createHash('md5').update(address.trim().toLowerCase()).digest('base64');

/** Stands in for the hash of an imported address until someone types that address. */
export const hashImported = (digest: string): string => secrets.hash('verification.imported', digest);

/**
 * Gives the imported records of an address its ordinary hash, so that every check finds them. Call it wherever an
 * address is known, before looking it up.
 */
export async function recognizeImported(
  tx: Transaction,
  guildId: string,
  address: Pick<Address, 'mailTo' | 'identity'>,
): Promise<void> {
  const [proofs, listed] = [tx.table(Proofs), tx.table(Listed)];
  const known = { guildId, addressHash: hashAddress(address) };
  // EmailVerify keeps a +tag, so both spellings are tried.
  for (const spelling of new Set([address.identity, address.mailTo])) {
    const imported = { guildId, addressHash: hashImported(emailVerifyDigest(spelling)) };
    if (!(await proofs.existsBy(known))) await proofs.update(imported, known);
    for (const { list } of await listed.findBy(imported))
      if (!(await listed.existsBy({ ...known, list }))) await listed.update({ ...imported, list }, known);
  }
  // An address that its holder has also proved here needs no second record.
  const holder = await proofs.findOneBy(known);
  if (holder) await listed.delete({ ...known, list: 'held', holderHash: hashUser(holder.userId) });
}

/** Frees the further addresses that were imported for a member whose proof ends. A banned member's stay barred. */
export async function releaseHeld(tx: Transaction, { guildId, userId }: MemberKey, isBanned: boolean): Promise<void> {
  const held = { guildId, list: 'held' as const, holderHash: hashUser(userId) };
  for (const row of isBanned ? await tx.table(Listed).findBy(held) : [])
    await tx.table(Listed).upsert({ ...row, list: 'banned' }, ['guildId', 'list', 'addressHash']);
  await tx.table(Listed).delete(held);
}
