/** `porterbot/testing`: talk to the real bot, through a local Discord, as the members of a server. */
import { Bot, type BotOptions } from './bot';
import type { Club, ClubOptions } from './club';
import { matchers } from './matchers';

export type { Exchange } from '../sandbox/discord/rest';
export type { Fault, RequestPattern } from '../sandbox/discord/faults';
export type { Inbox, Mail } from '../sandbox/inbox';
export type { Bot, BotOptions, CliResult } from './bot';
export type { Club, ClubOptions } from './club';
export type { Outcome, Pending } from './outcome';
export type { Person } from './person';
export type { Posted } from './posted';
export type { Rank } from './rank';
export type { Room } from './room';
export type { Server } from './server';
export { assertAnswered, assertIgnored, type Expected } from './matchers';
export { until } from './until';

const bots = new Set<Bot>();
let usual: Bot | undefined;

/** A bot for this test file. It starts when it is first needed, so it can be declared at the top of the file. */
export function testBot(options: BotOptions = {}): Bot {
  const bot = new Bot(options);
  bots.add(bot);
  return bot;
}

/**
 * A fresh server on a bot with the default settings, which the whole test file shares.
 * @example
 * const { officer, member } = await club();
 * await officer.says('?add macos "Have you considered Linux?"');
 * await expect(member.says('my macOS broke')).toBeAnswered('Have you considered Linux?');
 */
export const club = (options?: ClubOptions): Promise<Club> => (usual ??= testBot()).club(options);

/** Stops every bot and deletes its data. Jest does this automatically; with node:test, write `after(closeBots)`. */
export async function closeBots(): Promise<void> {
  const open = [...bots];
  bots.clear();
  usual = undefined;
  await Promise.all(open.map((bot) => bot.close()));
}

const runner = globalThis as { afterAll?(hook: () => Promise<void>): void; expect?: { extend(more: object): void } };
runner.afterAll?.(closeBots);
runner.expect?.extend(matchers);
