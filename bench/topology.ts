import { spawnSync } from 'node:child_process';
import { campus, saveSwitches } from './campus';
import { locate } from './locate';
import { figure, median, report } from './report';
import { newFolder, PORTER } from './measured-process';

/** Seconds for the whole command: starting, reading and parsing the files, and checking. */
function timeCheck(size: number): number {
  const [folder, { switches, splits }] = [newFolder(), campus(size)];
  saveSwitches(folder, switches);
  const rounds = [1, 2, 3].map(() => {
    const started = performance.now();
    const { stdout } = spawnSync(process.execPath, [PORTER, 'topology', 'check', folder, '--json'], {
      cwd: newFolder(),
      maxBuffer: 2 ** 30,
    });
    const seconds = (performance.now() - started) / 1000;
    const { splitVlans } = JSON.parse(String(stdout)) as { splitVlans: unknown[] };
    if (splitVlans.length !== splits.size)
      throw new Error(`${splits.size} VLANs are split, but the check found ${splitVlans.length}.`);
    return seconds;
  });
  return median(rounds);
}

export async function topology(): Promise<void> {
  const [small, large] = [timeCheck(200), timeCheck(2000)];
  report(
    '`topology check` on 2,000 switches, against 200',
    `${figure(large)} against ${figure(small)} s`,
    large / small,
    { most: 12 },
  );
  await locate();
}
