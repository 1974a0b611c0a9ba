import { cpus } from 'node:os';
import { automod } from './automod';
import { heap, memory, messages, servers } from './messages';
import { note } from './report';
import { stalls } from './stalls';
import { start } from './start';
import { topology } from './topology';
import { webhooks } from './webhooks';

const PARTS: Record<string, () => unknown> = {
  messages,
  automod,
  servers,
  memory,
  heap,
  stalls,
  webhooks,
  topology,
  start,
};

async function run(names: string[]): Promise<void> {
  if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, so it needs Linux.');
  if (names.some((name) => !Object.hasOwn(PARTS, name)))
    throw new Error(`The parts are: ${Object.keys(PARTS).join(' ')}`);
  note(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  console.log('| Measure | Figures | Result | Target |\n| --- | --- | --- | --- |');
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]!();
}

run(process.argv.slice(2)).then(
  () => process.exit(),
  (error: unknown) => {
    console.error(error);
    process.exit(2);
  },
);
