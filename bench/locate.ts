import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { short } from '../src/sandbox/lab/layout';
import { until } from '../src/testing/until';
import { campus, populate, saveSwitches } from './campus';
import { newFolder, PORTER } from './measured-process';
import { figure, report, versus } from './report';
import { Scenario } from './scenario';

const ENTRIES_A_SWITCH = 250;
/** The ten newest, and one for each of 30 days. */
const KEPT_SCANS = 40;
const QUESTIONS = 10;

/** Reads a scan and writes its index, and prints the seconds and the MiB that this took beyond starting. */
const INDEXER = `
  const { indexFolder } = require(process.argv[1]);
  const [started, before] = [performance.now(), process.memoryUsage.rss() / 1024];
  indexFolder(process.argv[2]).then(() =>
    console.log(JSON.stringify({ seconds: (performance.now() - started) / 1000, mib: (process.resourceUsage().maxRSS - before) / 1024 })));`;

interface Indexed {
  folder: string;
  hosts: ReturnType<typeof populate>;
  seconds: number;
  mib: number;
}

function indexed(size: number): Indexed {
  const [folder, network] = [newFolder(), campus(size)];
  const hosts = populate(network, size * ENTRIES_A_SWITCH);
  saveSwitches(folder, network.switches);
  const module = join(dirname(PORTER), 'plugins', 'topology', 'locate', 'index-scan.js');
  // A scan from chat has this much memory.
  const printed = execFileSync(process.execPath, ['--max-old-space-size=1024', '-e', INDEXER, module, folder]);
  return { folder, hosts, ...(JSON.parse(String(printed)) as Pick<Indexed, 'seconds' | 'mib'>) };
}

/** Milliseconds from each question in chat to its answer, the first of them just after the bot's start. */
async function answerTimes({ folder, hosts }: Indexed): Promise<number[]> {
  const scenario = new Scenario(1);
  const scans = join(scenario.dataDir, 'topology', scenario.places[0]!.guildId);
  mkdirSync(scans, { recursive: true });
  for (let age = 0; age < KEPT_SCANS; age++) {
    symlinkSync(folder, join(scans, new Date(Date.now() - age * 60_000).toISOString().replaceAll(':', '-')));
  }
  await scenario.startPorter(1);
  const times: number[] = [];
  for (let number = 0; number < QUESTIONS; number++) {
    const { mac, ip, device, port } = hosts[Math.floor((number * (hosts.length - 1)) / (QUESTIONS - 1))]!;
    const started = performance.now();
    scenario.say(`!topology locate ${number % 2 ? mac : ip}`, scenario.discord.world.state.owner.id);
    const answer = await until(() => scenario.replies[number]);
    times.push(performance.now() - started);
    if (!answer.includes(`is on ${device} ${short(port)} (`))
      throw new Error(`${ip} is on ${device} ${port}, but the answer was: ${answer}`);
  }
  await scenario.close();
  return times;
}

export async function locate(): Promise<void> {
  const [small, large] = [indexed(200), indexed(2000)];
  const sizes = '2,000 switches and 500,000 MAC entries';
  report(
    `Indexing ${sizes}, against a tenth`,
    versus(large.seconds, small.seconds, 's'),
    large.seconds / small.seconds,
    { most: 12 },
  );
  report('The memory for that', versus(large.mib, small.mib, 'MiB'), large.mib / small.mib, { most: 12 });
  const times = await answerTimes(large);
  const figures = `the slowest of ${QUESTIONS}, with ${KEPT_SCANS} scans kept; the quickest took ${figure(Math.min(...times))} ms`;
  report(`\`topology locate\` in chat, at ${sizes}`, figures, Math.max(...times), { most: 2000, unit: ' ms' });
}
