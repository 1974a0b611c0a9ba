import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { until } from '../src/testing/until';
import { keywords } from './chat';
import { figure, report } from './report';
import { Scenario } from './scenario';
import { baseline, PORTER } from './measured-process';

/** The event loop's longest stall during `work`, in milliseconds. */
async function stallDuring({ subject }: Scenario, work: () => Promise<unknown>): Promise<number> {
  await subject.readMeter();
  await work();
  await subject.quiet();
  return subject.readMeter();
}

export async function stalls(): Promise<void> {
  const scenario = await new Scenario(1).startPorter(100_000, {
    NODE_OPTIONS: `--require ${JSON.stringify(baseline('stall-meter.js'))}`,
  });
  const { id: ownerId } = scenario.discord.world.state.owner;
  const answered = async (text: string, answer: RegExp): Promise<void> => {
    const known = scenario.replies.length;
    scenario.say(text, ownerId);
    await until(() => scenario.replies.slice(known).some((reply) => answer.test(reply)));
  };

  const adding = await stallDuring(scenario, async () => {
    for (let number = 0; number < 200; number++) await answered(`!add "fresh word ${number}" Noted`, /fresh word/);
  });
  await answered('fresh word 199', /^Noted$/);
  report('Adding a keyword to a bank of 100,000', 'the longest stall over 200 additions', adding, {
    most: 50,
    unit: ' ms',
  });

  const file = join(scenario.dataDir, 'keywords.csv');
  writeFileSync(
    file,
    `keyword,reply\n${keywords(100_000, 9)
      .map((keyword) => `imported ${keyword},Imported\n`)
      .join('')}`,
  );
  let seconds = 0;
  const importing = await stallDuring(scenario, async () => {
    const started = performance.now();
    const args = [PORTER, 'sass', 'import', file, '--guild', scenario.places[0]!.guildId];
    await promisify(execFile)(process.execPath, args, { cwd: scenario.dataDir, env: { DATA_DIR: scenario.dataDir } });
    seconds = (performance.now() - started) / 1000;
    await until(
      async () => (
        await scenario.subject.quiet(),
        scenario.say(`imported ${keywords(1, 9)[0]}`, ownerId),
        scenario.replies.includes('Imported')
      ),
    );
  });
  report('Importing 100,000 more from the command line', `${figure(seconds)} s; the bot's longest stall`, importing, {
    unit: ' ms',
  });
  await scenario.close();
}
