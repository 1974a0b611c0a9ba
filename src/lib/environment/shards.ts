import { UserError } from '../errors';
import { variables } from './variables';

export interface Shards {
  count: number;
  /** The shards of this process. */
  ids: number[];
}

export function shards(): Shards {
  const count = variables.shardCount.get();
  const ids = variables.shardIds.get() ?? Array.from({ length: count }, (_, id) => id);
  return { count, ids: [...new Set(ids)] };
}

/** The number that Discord divides by the shard count to place a server. */
export const shardKeyOf = (guildId: string): number => Number(BigInt(guildId) >> 22n);

/** Whether this process runs the shard that receives the server's events. */
export function holdsServer(guildId: string): boolean {
  const { count, ids } = shards();
  return ids.includes(shardKeyOf(guildId) % count);
}

/** Refuses a set-up in which processes could not work together. */
export function checkShards(): void {
  const { count, ids } = shards();
  if (ids.some((id) => id >= count)) {
    throw new UserError(`SHARD_IDS should hold numbers from 0 to ${count - 1}, because SHARD_COUNT is ${count}.`);
  }
  if (ids.length === count) return;
  const needs = [
    [variables.databaseUrl, 'they share one MariaDB database, and SQLite serves only one process'],
    [variables.secretKey, 'each would otherwise generate its own, and could not read what the others store'],
    [variables.redisUrl, 'they hand each other jobs through Redis'],
  ] as const;
  const missing = needs.filter(([variable]) => !variable.isSet());
  if (missing.length === 0) return;
  const reasons = missing.map(([{ name }, reason]) => `Set the same ${name} for all: ${reason}.`);
  throw new UserError(['SHARD_IDS leaves some shards to other processes.', ...reasons].join('\n'));
}
