/** What follows once a member has shown that an address is theirs, by a code or by signing in. */
import { database, type Transaction } from 'porterbot';
import { proofTime } from './clock';
import { isBanned } from './end-proof';
import { moveAway } from './move';
import { storeProof } from './proofs';
import { barAddressOf, isBlockedByLists, isReserved, otherHolders, type PersonHashes } from './records/lists';
import { Proofs, write, type MemberKey, type Proof } from './records/tables';
import { applyRoleChange, type RoleChange, type RoleResult } from './roles';
import { settings } from './settings';

/** Whether the member could have the address: at once, by moving another account's proof, or not at all. */
export async function availabilityOf(
  tx: Transaction,
  memberKey: MemberKey,
  hashes: PersonHashes,
): Promise<'free' | 'movable' | 'taken'> {
  if (await isReserved(tx, memberKey, hashes)) return 'taken';
  if ((await otherHolders(tx.table(Proofs), memberKey, hashes)).length === 0) return 'free';
  return settings.get(memberKey.guildId).allowsMoves ? 'movable' : 'taken';
}

/** Call it before {@link proveAddress}, so that a ban that came while the bot was down also stops a move. */
export async function barBannedHolders(memberKey: MemberKey, hashes: PersonHashes): Promise<void> {
  if (!settings.get(memberKey.guildId).allowsMoves) return;
  for (const holder of await otherHolders(database.read(Proofs), memberKey, hashes)) {
    if (await isBanned(holder)) await write((tx) => barAddressOf(tx, holder));
  }
}

export interface StoredProof {
  own: RoleChange;
  /** For the accounts that the proof has moved from. */
  moved: RoleChange[];
}

export async function proveAddress(
  tx: Transaction,
  memberKey: MemberKey,
  details: PersonHashes & Pick<Proof, 'method' | 'domain'> & Partial<Pick<Proof, 'claims'>>,
): Promise<StoredProof | 'barred' | 'taken'> {
  const { guildId, userId } = memberKey;
  const { addressHash } = details;
  if (await isBlockedByLists(tx, guildId, addressHash)) return 'barred';
  if ((await availabilityOf(tx, memberKey, details)) === 'taken') return 'taken';
  // The provider's account stays tied to the address when that is proved again by mail.
  const subjectHash = details.subjectHash ?? (await tx.table(Proofs).findOneBy({ guildId, addressHash }))?.subjectHash;
  const moved: RoleChange[] = [];
  for (const holder of await otherHolders(tx.table(Proofs), memberKey, details)) {
    moved.push(await moveAway(tx, holder, userId));
  }
  return { own: await storeProof(tx, memberKey, { ...details, subjectHash, provedAt: proofTime() }), moved };
}

/** Changes the roles, those of the old accounts first, and returns what became of the member's. */
export async function applyProof({ own, moved }: StoredProof): Promise<RoleResult> {
  for (const change of moved) await applyRoleChange(change);
  return applyRoleChange(own);
}
