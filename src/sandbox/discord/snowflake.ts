const EPOCH = 1_420_070_400_000;
let counter = 0;
let latest = 0n;

/** A new id. Ids rise with time, unless `at` backdates one. */
export function snowflake(at?: number): string {
  const id = (BigInt(Math.floor(at ?? Date.now()) - EPOCH) << 22n) | BigInt(counter++ % 2 ** 22);
  if (at !== undefined) return String(id);
  latest = id > latest ? id : latest + 1n;
  return String(latest);
}

export const timeOf = (id: string): number => Number(BigInt(id) >> 22n) + EPOCH;

export const shardOf = (guildId: string, shards: number): number => Number((BigInt(guildId) >> 22n) % BigInt(shards));

export const compareIds = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
