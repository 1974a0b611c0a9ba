import { setTimeout as sleep } from 'node:timers/promises';
import { baseline } from './measured-process';
import { median, report, versus } from './report';
import { FIRES_EVERY, Scenario } from './scenario';

const ROUNDS = 9;
export const ROUND = 50_000;

/** Porter keeps 200 messages a channel where the moderation log is on, and none elsewhere. The floor is set to match. */
export const floor = ({ servers = 1, members = undefined as number | undefined, kept = 200 } = {}): Promise<Scenario> =>
  new Scenario(servers, members).start([process.execPath, baseline('floor.js')], { MESSAGES: String(kept) });

const withLog = async (keywords = 10_000): Promise<Scenario> => (await new Scenario(1).startPorter(keywords)).logged();

/** The scenarios take turns, so that a slow spell of the machine falls on all alike. Gives each one's median. */
export async function costs(scenarios: Scenario[], warmUp: number, firesEvery = FIRES_EVERY): Promise<number[]> {
  for (const scenario of scenarios) await scenario.talk(warmUp, firesEvery);
  const rounds = scenarios.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, scenario] of scenarios.entries()) rounds[index]!.push(await scenario.talk(ROUND, firesEvery));
  }
  return rounds.map(median);
}

function assertAnswered(scenario: Scenario, expected: number): void {
  if (scenario.replies.length !== expected)
    throw new Error(`${expected} messages held a keyword, but ${scenario.replies.length} were answered.`);
}

export async function messages(): Promise<void> {
  const [floors, bots] = [
    [await floor(), await floor({ kept: 0 })],
    [await withLog(), await withLog(100), await new Scenario(1).startPorter(10_000)],
  ];
  const [least, leastUncached, large, small, uncached] = (await costs([...floors, ...bots], ROUND)) as [
    number,
    number,
    number,
    number,
    number,
  ];
  for (const scenario of bots) assertAnswered(scenario, ((ROUNDS + 1) * ROUND) / FIRES_EVERY);
  const measure = 'CPU a message at 10,000 keywords with the log on, against the floor';
  report(measure, versus(large, least, 'µs'), large / least, { most: 1.75 });
  report('The same, against 100 keywords', versus(large, small, 'µs'), large / small, { most: 1.2 });
  report(
    'With the log off, against a floor that keeps no messages either',
    versus(uncached, leastUncached, 'µs'),
    uncached / leastUncached,
    { most: 1.75 },
  );
  const [calm, busy] = (await costs([floors[0]!, bots[0]!], ROUND, 100)) as [number, number];
  report('With the log on and 1 message in 100 answered, against the floor', versus(busy, calm, 'µs'), busy / calm);
  for (const scenario of [...floors, ...bots]) await scenario.close();
}

export async function servers(): Promise<void> {
  const scenarios = [
    await new Scenario(1).startPorter(100),
    await new Scenario(2000).startPorter(100),
    await floor({ kept: 0 }),
    await floor({ servers: 2000, kept: 0 }),
  ];
  const [one, many, floorOne, floorMany] = (await costs(scenarios, ROUND)) as [number, number, number, number];
  for (const scenario of scenarios.slice(0, 2)) assertAnswered(scenario, ((ROUNDS + 1) * ROUND) / FIRES_EVERY);
  report('CPU a message in 2,000 servers of 100 keywords, against one', versus(many, one, 'µs'), many / one, {
    most: 1.3,
  });
  report('The same for the floor', versus(floorMany, floorOne, 'µs'), floorMany / floorOne);
  for (const scenario of scenarios) await scenario.close();
}

/** Resident MiB early and late in some rounds of chat, each the median of 5 rounds. */
export async function memoryUnderLoad(
  scenario: Scenario,
  rounds = 20,
  firesEvery = FIRES_EVERY,
): Promise<[early: number, late: number]> {
  const samples: number[] = [];
  for (let round = 0; round < rounds; round++)
    samples.push((await scenario.talk(ROUND, firesEvery), scenario.subject.memory));
  return [median(samples.slice(3, 8)), median(samples.slice(-5))];
}

export async function memory(): Promise<void> {
  const [bare, porter] = [await floor(), await withLog()];
  // V8 hands back what the start used at a moment of its own choosing, within about two minutes.
  await sleep(150_000);
  const [floorIdle, idle] = [bare.subject.memory, porter.subject.memory];
  const [[, floorLate], [early, late]] = [await memoryUnderLoad(bare), await memoryUnderLoad(porter)];
  for (const scenario of [bare, porter]) await scenario.close();
  report('Memory when idle, against the floor', versus(idle, floorIdle, 'MiB'), idle / floorIdle);
  report('Memory after a million messages, against the floor', versus(late, floorLate, 'MiB'), late / floorLate, {
    most: 1.5,
  });
  report('The same, against its own after 300,000', versus(late, early, 'MiB'), late / early, { most: 1.05 });
}

/** Resident memory rises and falls with V8's collections. What outlives a forced one shows a leak without that noise. */
export async function heap(): Promise<void> {
  const scenario = await new Scenario(1).startPorter(10_000, {
    NODE_OPTIONS: `--expose-gc --require ${JSON.stringify(baseline('heap-meter.js'))}`,
  });
  await scenario.talk(300_000);
  const early = await scenario.subject.readMeter();
  await scenario.talk(700_000);
  const late = await scenario.subject.readMeter();
  report('Live heap after a million messages, against after 300,000', versus(late, early, 'MiB'), late / early, {
    most: 1.05,
  });
  await scenario.close();
}
