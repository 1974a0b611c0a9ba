/** A channel's permission overwrite for one role or member. */
export interface Bits {
  allow: bigint;
  deny: bigint;
}

type StoredBits = Record<keyof Bits, string>;

/** What a lockdown does to one overwrite. The bits are decimal strings, since JSON has no big integers. */
export interface OverwriteChange {
  id: string;
  /** As in Discord's API: 0 for a role, 1 for a member. */
  type: 0 | 1;
  /** Null if the channel had no overwrite for them. */
  before: StoredBits | null;
  after: StoredBits;
}

export const NO_BITS: Bits = { allow: 0n, deny: 0n };

const store = ({ allow, deny }: Bits): StoredBits => ({ allow: String(allow), deny: String(deny) });
const read = (bits: StoredBits | null): Bits =>
  bits ? { allow: BigInt(bits.allow), deny: BigInt(bits.deny) } : NO_BITS;

export const sameBits = (one: Bits | undefined, other: Bits | undefined): boolean =>
  one?.allow === other?.allow && one?.deny === other?.deny;

/** The change that sets the permissions of `mask` to allowed, denied or inherited. Nothing if they are so already. */
export function changeOf(
  target: Pick<OverwriteChange, 'id' | 'type'>,
  before: Bits | undefined,
  mask: bigint,
  to: keyof Bits | 'inherit',
): OverwriteChange[] {
  const { allow, deny } = before ?? NO_BITS;
  const after = {
    allow: to === 'allow' ? allow | mask : allow & ~mask,
    deny: to === 'deny' ? deny | mask : to === 'allow' ? deny & ~mask : deny,
  };
  return sameBits({ allow, deny }, after)
    ? []
    : [{ ...target, before: before ? store(before) : null, after: store(after) }];
}

/**
 * The overwrite with a change made or undone, or nothing if it should not exist. Only the permissions that the change
 * touched are set, so what an admin has altered since stays, and doing it twice is harmless.
 */
export function withChange(
  current: Bits | undefined,
  change: OverwriteChange,
  side: 'before' | 'after',
): Bits | undefined {
  const [before, after, wanted] = [read(change.before), read(change.after), read(change[side])];
  const touched = (before.allow ^ after.allow) | (before.deny ^ after.deny);
  const { allow, deny } = current ?? NO_BITS;
  const result = {
    allow: (allow & ~touched) | (wanted.allow & touched),
    deny: (deny & ~touched) | (wanted.deny & touched),
  };
  return change[side] === null && sameBits(result, NO_BITS) ? undefined : result;
}
