import { setTimeout as sleep } from 'node:timers/promises';
import type { BotProcess } from './bot-process';
import type { LocalDiscord } from './discord';

const TIMEOUT_MS = 45_000;
const RECONNECT_POLL_MS = 20;

/** The idle check in progress. All callers share it, since a ping from each would flood the gateway. */
const idleChecks = new WeakMap<LocalDiscord, Promise<boolean>>();

/**
 * Checks once whether the bot is idle. Its actions cause further events, so no request or event may occur meanwhile.
 */
async function isIdle(discord: LocalDiscord, processes: BotProcess[]): Promise<boolean> {
  const running = processes.filter((one) => one.isRunning);
  if (running.length === 0) return true;
  const { pulse, gateway } = discord;
  const isReconnecting = gateway.awaited.size > 0 && !discord.isDown && running.length === processes.length;
  await gateway.flush();
  if (isReconnecting) return sleep(RECONNECT_POLL_MS, false);
  const isBusy = (await Promise.all(running.map((one) => one.isBusy()))).includes(true);
  return !isBusy && discord.pulse === pulse;
}

/** Resolves when the bot has read every event and has no work in progress. */
export async function settle(discord: LocalDiscord, processes: () => BotProcess[]): Promise<void> {
  const deadline = performance.now() + TIMEOUT_MS;
  // A check that began before this call may have missed the caller's events, so its result is not used.
  await idleChecks.get(discord);
  while (performance.now() < deadline) {
    if (!idleChecks.has(discord)) {
      const idleCheck = isIdle(discord, processes()).finally(() => idleChecks.delete(discord));
      idleChecks.set(discord, idleCheck);
    }
    if (await idleChecks.get(discord)) return;
  }
  const log = processes().map((one) => one.stderr.slice(-2000));
  throw new Error(`The bot was still busy after ${TIMEOUT_MS / 1000} seconds. Its log ends:\n${log.join('\n')}`);
}
