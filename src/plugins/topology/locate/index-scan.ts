import { readScan } from '../folder';
import { buildNetwork } from '../network/build';
import type { Capture, Network } from '../network/model';
import { someOf } from '../report';
import { buildIndex, type BuiltIndex } from './build-index';
import { filesOf, type OpenIndex, saveIndex } from './index-file';
import { indexOver } from './records';

/** Saves the index of a scan that has just been written. Returns warnings, which name the tables that devices lack. */
export async function indexScan(folder: string, captures: Capture[], network: Network): Promise<string[]> {
  const { records, summary, withoutArp } = buildIndex(captures, network);
  await saveIndex(folder, records, { ...summary, fingerprint: filesOf(folder).fingerprint });
  const scanned = network.devices.filter((device) => device.scanned);
  const lacksMacs = new Set(summary.withoutMacs);
  const lacking = {
    'MAC table': scanned.filter(({ name }) => lacksMacs.has(name)).map(({ name }) => name),
    'ARP table': withoutArp,
    'table of port status': scanned.filter(({ ports }) => !ports?.statuses.length).map(({ name }) => name),
    'spanning tree': scanned.filter(({ ports, mayBridge }) => mayBridge && !ports?.hasTree).map(({ name }) => name),
  };
  return [
    ...summary.warnings,
    ...Object.entries(lacking).flatMap(([table, names]) =>
      names.length ? [`No ${table} was read from ${someOf(names)}.`] : [],
    ),
  ];
}

async function buildFrom(folder: string): Promise<BuiltIndex> {
  const captures = await readScan(folder, { withAddresses: true, withTrees: false });
  return buildIndex(captures, buildNetwork(captures));
}

/** Gives an index to a saved scan that has none. */
export async function indexFolder(folder: string): Promise<void> {
  const { records, summary } = await buildFrom(folder);
  await saveIndex(folder, records, { ...summary, fingerprint: filesOf(folder).fingerprint });
}

/** The index of a folder that was made or changed by hand. Nothing is written to the folder. */
export async function indexInMemory(folder: string): Promise<OpenIndex> {
  const { records, summary } = await buildFrom(folder);
  return { summary, find: indexOver((key) => Promise.resolve(records.get(key))) };
}
