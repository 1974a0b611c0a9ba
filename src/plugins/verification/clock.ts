import { discordNow } from 'porterbot';

/**
 * The time by which proofs are dated and ended. It is never earlier than Discord's, since a proof that was dated by a
 * clock that is behind would end as soon as the clock is put right.
 */
export const proofTime = (): number => Math.max(Date.now(), discordNow());
