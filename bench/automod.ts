import { keywords } from './chat';
import { costs, floor, memoryUnderLoad, ROUND } from './messages';
import { startRed } from './red';
import { median, report, versus } from './report';
import { Scenario } from './scenario';

const MEMBERS = 10_000;
const WORDS = keywords(1000, 7);
const NEVER = Infinity;

async function startPorter(): Promise<Scenario> {
  const scenario = await (await new Scenario(1, MEMBERS).startPorter(0)).logged();
  await scenario.command('!automod words add', /1,000/, { name: 'words.txt', data: Buffer.from(WORDS.join('\n')) });
  await scenario.command('!automod on', /\bon\b/);
  return scenario;
}

/** A figure counts only if the filter left the ordinary chat alone, and is at work. */
async function assertFiltering(scenario: Scenario): Promise<void> {
  if (scenario.writes > 0) throw new Error(`Ordinary chat led to ${scenario.writes} requests: ${scenario.replies[0]}`);
  await scenario.expectDeletion(`well, ${WORDS.at(-1)} again`);
}

export async function automod(): Promise<void> {
  const [bare, porter] = [await floor({ members: MEMBERS }), await startPorter()];
  const [floorCost, cost] = (await costs([bare, porter], ROUND, NEVER)) as [number, number];
  const [[, floorMemory], [, memory]] = [
    await memoryUnderLoad(bare, 10, NEVER),
    await memoryUnderLoad(porter, 10, NEVER),
  ];
  await assertFiltering(porter);
  for (const scenario of [bare, porter]) await scenario.close();

  const red = await startRed(new Scenario(1, MEMBERS), WORDS);
  // Every member has spoken before the rounds, as with the others.
  await red.talk(MEMBERS, NEVER);
  const redCost = median([await red.talk(2000, NEVER), await red.talk(2000, NEVER), await red.talk(2000, NEVER)]);
  const redMemory = red.subject.memory;
  await assertFiltering(red);
  await red.close();

  const measure = 'CPU a message with automod, 1,000 words and the log on, against the floor';
  report(measure, versus(cost, floorCost, 'µs'), cost / floorCost, { most: 1.75 });
  report("Red's with its filter, against that", versus(redCost, cost, 'µs'), redCost / cost, { least: 20 });
  report('Memory with automod, against the floor', versus(memory, floorMemory, 'MiB'), memory / floorMemory, {
    most: 1.35,
  });
  report("The same, against Red's", versus(memory, redMemory, 'MiB'), memory / redMemory);
}
