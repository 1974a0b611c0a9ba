import { figure, median, report } from './report';
import { Scenario } from './scenario';
import { baseline, PORTER } from './measured-process';

export async function start(): Promise<void> {
  const [bare, porter] = [new Scenario(1), await new Scenario(1).startPorter(100)];
  await porter.subject.stop();
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let round = 0; round < 9; round++) {
    theirs.push(await (await bare.start([process.execPath, baseline('sapphire.js')])).subject.ready);
    await bare.subject.stop();
    ours.push(await (await porter.start([process.execPath, PORTER, 'start'])).subject.ready);
    await porter.subject.stop();
  }
  report(
    'Start to ready, against bare Sapphire',
    `${figure(median(ours))} against ${figure(median(theirs))} ms`,
    median(ours) / median(theirs),
  );
}
