import { randomInt, timingSafeEqual } from 'node:crypto';
import { secrets, type Row, type Transaction } from 'porterbot';
import { CODE_LIFETIME, makeCode, MAX_GUESSES } from '../code';
import { Attempts, type MemberKey } from './tables';

export type Attempt = Row<typeof Attempts>;

/** With its owner in the hash, a code is worth nothing to anyone else. */
const hashCode = ({ guildId, userId }: MemberKey, code: string): string =>
  secrets.hash('verification.code', `${guildId} ${userId} ${code}`);

/** Makes a code, which ends the member's earlier one. */
export async function openAttempt(
  tx: Transaction,
  memberKey: MemberKey,
  address: Pick<Attempt, 'addressHash' | 'domain'>,
): Promise<{ code: string; codeHash: string }> {
  const code = makeCode(randomInt);
  const codeHash = hashCode(memberKey, code);
  await tx.table(Attempts).delete(memberKey);
  await tx.insertAll(Attempts, [
    { ...memberKey, ...address, codeHash, expiresAt: Date.now() + CODE_LIFETIME, guesses: 0, mail: 'queued' },
  ]);
  return { code, codeHash };
}

export type CodeFailure = { miss: 'no-code' | 'unsent' | 'expired' | 'spent' } | { miss: 'wrong'; guessesLeft: number };

/** Uses up the attempt if the code is right, and a guess if not. It returns a failure, since a throw would undo the count. */
export async function checkCode(tx: Transaction, memberKey: MemberKey, code: string): Promise<Attempt | CodeFailure> {
  const attempts = tx.table(Attempts);
  const attempt = await attempts.findOneBy(memberKey);
  if (!attempt) return { miss: 'no-code' };
  if (attempt.mail === 'failed') return { miss: 'unsent' };
  if (attempt.expiresAt <= Date.now()) return { miss: 'expired' };

  const isRight = timingSafeEqual(Buffer.from(hashCode(memberKey, code)), Buffer.from(attempt.codeHash));
  const guesses = attempt.guesses + 1;
  if (isRight || guesses >= MAX_GUESSES) {
    await attempts.delete(memberKey);
    return isRight ? attempt : { miss: 'spent' };
  }
  await attempts.update(memberKey, { guesses });
  return { miss: 'wrong', guessesLeft: MAX_GUESSES - guesses };
}
