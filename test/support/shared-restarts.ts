import type { Bot, Outcome } from 'porterbot/testing';

interface Hooks {
  /** Runs when every test is ready for the kill. */
  justBefore?(): unknown;
  whileDown?(): unknown;
}

/** Kills the bot with -9 and starts it, once every other test has asked for that too or has ended. */
export type Restart = (hooks?: Hooks) => Promise<Outcome>;

interface Request extends Hooks {
  resolve(restarted: Promise<Outcome>): void;
}

async function restartFor(bot: Bot, requests: Request[]) {
  for (const request of requests) await request.justBefore?.();
  await bot.kill();
  for (const request of requests) await request.whileDown?.();
  return bot.start();
}

/**
 * Gives a `test` whose tests share their restarts, since a start costs as much as a hundred messages. They run side by
 * side, each on servers of its own. Call it inside a `describe`.
 */
export function sharingRestarts(bot: Bot) {
  const bodies: ((restart: Restart) => Promise<void>)[] = [];
  let results: Promise<void>[] = [];
  let running = 0;
  const requests: Request[] = [];

  function restartIfAllWait() {
    if (running === 0 || requests.length < running) return;
    const round = requests.splice(0);
    const restarted = restartFor(bot, round);
    for (const request of round) request.resolve(restarted);
  }

  const restart: Restart = (hooks) =>
    new Promise((resolve) => {
      requests.push({ ...hooks, resolve });
      restartIfAllWait();
    });

  beforeAll(async () => {
    running = bodies.length;
    results = bodies.map((body) =>
      body(restart).finally(() => {
        running--;
        restartIfAllWait();
      }),
    );
    await Promise.allSettled(results);
  }, 180_000);

  return (name: string, body: (restart: Restart) => Promise<void>) => {
    const index = bodies.push(body) - 1;
    test(name, () => results[index]);
  };
}
