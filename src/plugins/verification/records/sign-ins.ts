import { randomBytes } from 'node:crypto';
import { database, MINUTE, secrets, type Row } from 'porterbot';
import { MoreThan } from 'typeorm';
import { SignIns, write, type MemberKey } from './tables';

export const LINK_LIFETIME = 15 * MINUTE;
/** How much longer someone has who is at the provider when their link runs out. */
const PROVIDER_TIME = 10 * MINUTE;

export type SignIn = Row<typeof SignIns>;

export const newSecret = (): string => randomBytes(32).toString('base64url');
export const hashLink = (token: string): string => secrets.hash('verification.link', token);
const hashVisit = (visit: string): string => secrets.hash('verification.visit', visit);

/** Makes the token of a link, which ends the member's earlier one. */
export async function openSignIn(memberKey: MemberKey): Promise<string> {
  const token = newSecret();
  await write(async (tx) => {
    await tx.table(SignIns).delete(memberKey);
    await tx.insertAll(SignIns, [{ ...memberKey, linkHash: hashLink(token), expiresAt: Date.now() + LINK_LIFETIME }]);
  });
  return token;
}

export const findSignIn = (token: string): Promise<SignIn | null> =>
  database.read(SignIns).findOneBy({ linkHash: hashLink(token), expiresAt: MoreThan(Date.now()) });

/** Notes that a browser has gone to a provider. Only the latest visit can come back. */
export async function beginVisit({ linkHash }: SignIn, visit: string): Promise<void> {
  await write((tx) => tx.table(SignIns).update({ linkHash }, { visitHash: hashVisit(visit) }));
}

/**
 * Uses up a visit and its link, in whichever process asks first. The sign-in goes on under the token that is returned,
 * with which a member who chose the wrong account can try another.
 */
export async function endVisit(visit: string): Promise<(MemberKey & { token: string }) | undefined> {
  const where = { visitHash: hashVisit(visit), expiresAt: MoreThan(Date.now() - PROVIDER_TIME) };
  // Anyone can send a request, and must not queue up writes with it.
  if (!(await database.read(SignIns).existsBy(where))) return undefined;
  return write(async (tx) => {
    const found = await tx.table(SignIns).findOneBy(where);
    if (!found) return undefined;
    const [memberKey, token] = [{ guildId: found.guildId, userId: found.userId }, newSecret()];
    await tx.table(SignIns).update(memberKey, { linkHash: hashLink(token), visitHash: null });
    return { ...memberKey, token };
  });
}
