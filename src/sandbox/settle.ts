import { setTimeout as sleep } from 'node:timers/promises';
import type { BotProcess } from './bot-process';
import type { LocalDiscord } from './discord';

const TIMEOUT_MS = 45_000;
const RECONNECT_POLL_MS = 20;

/** The round that is under way. All who wait share it, since a ping from each would flood the gateway. */
const rounds = new WeakMap<LocalDiscord, Promise<boolean>>();

/** What the bot does causes further events, so only a round in which nothing at all happened counts as quiet. */
async function isQuiet(discord: LocalDiscord, processes: BotProcess[]): Promise<boolean> {
  const running = processes.filter((one) => one.isRunning);
  if (running.length === 0) return true;
  const { pulse, gateway } = discord;
  const isReconnecting = gateway.awaited.size > 0 && !discord.isDown && running.length === processes.length;
  await gateway.flush();
  if (isReconnecting) return sleep(RECONNECT_POLL_MS, false);
  const isBusy = (await Promise.all(running.map((one) => one.isBusy()))).includes(true);
  return !isBusy && discord.pulse === pulse;
}

/** Resolves when the bot has read every event and has nothing left in hand. */
export async function settle(discord: LocalDiscord, processes: () => BotProcess[]): Promise<void> {
  const deadline = performance.now() + TIMEOUT_MS;
  // A round that began before this call may have looked too early.
  await rounds.get(discord);
  while (performance.now() < deadline) {
    if (!rounds.has(discord)) {
      const round = isQuiet(discord, processes()).finally(() => rounds.delete(discord));
      rounds.set(discord, round);
    }
    if (await rounds.get(discord)) return;
  }
  const log = processes().map((one) => one.stderr.slice(-2000));
  throw new Error(`The bot was still busy after ${TIMEOUT_MS / 1000} seconds. Its log ends:\n${log.join('\n')}`);
}
