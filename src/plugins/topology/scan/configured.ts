import { join } from 'node:path';
import { plural, SECOND, UserError } from 'porterbot/logic';
import { configuredNetBox } from 'porterbot/netbox';
import { failureLines } from '../check/format';
import { writeScan } from '../folder';
import { indexScan } from '../locate/index-scan';
import { buildNetwork } from '../network/build';
import type { Device, Network } from '../network/model';
import { type Report, sectionsOf } from '../report';
import { dataFolder, NO_DEVICES, variables } from '../variables';
import { scan, type ScanOptions } from '.';
import { readInventory } from './inventory';
import { netboxTargets } from './netbox-targets';
import type { JumpHost, Login, Target } from './target';

const MAX_CAUSES = 10;

/** What the command line can say in place of the environment. Chat can override nothing. */
export interface Overrides extends Partial<ScanOptions> {
  inventory?: string;
  netboxFilter?: string;
  legacySsh?: boolean;
  jumpHost?: JumpHost[];
}

export function targetsOf(given: Overrides, warn?: (warning: string) => void): Promise<Target[]> {
  const login: Login = {
    port: variables.port.get(),
    username: variables.username.get(),
    password: variables.password.get(),
    keyFile: variables.keyFile.get(),
    enableSecret: variables.enableSecret.get(),
    legacySsh: given.legacySsh ?? variables.legacySsh.get(),
    jumpHosts: given.jumpHost ?? variables.jumpHosts.get(),
    jumpLogin: { password: variables.jumpPassword.get(), keyFile: variables.jumpKeyFile.get() },
  };
  const inventory = given.inventory ?? (given.netboxFilter === undefined ? variables.inventory.get() : undefined);
  if (inventory) return readInventory(inventory, login, warn);
  const filter = given.netboxFilter ?? variables.netboxFilter.get();
  if (filter !== undefined) return netboxTargets(configuredNetBox(), filter, login);
  throw new UserError(NO_DEVICES);
}

const isIncomplete = ({ scanned, hasNeighborTable, vlans, kind }: Device): boolean =>
  scanned && (!hasNeighborTable || (!vlans && kind !== 'router'));

export interface ScanResult {
  network: Network;
  report: Report;
  /** Whether some device failed, or gave less than it should. */
  hasGaps: boolean;
}

/** Scans the devices that the operator has listed, and saves that. If none answers, an earlier scan there stays. */
export async function scanInto(folder: string, given: Overrides): Promise<ScanResult> {
  const warnings: string[] = [];
  const targets = await targetsOf(given, (warning) => warnings.push(warning));
  const captures = await scan(targets, {
    knownHosts: given.knownHosts ?? variables.knownHosts.get() ?? join(dataFolder(), 'known_hosts'),
    timeoutMs: given.timeoutMs ?? variables.timeout.get() * SECOND,
    follow: given.follow ?? variables.follow.get(),
    onProgress: given.onProgress,
  });
  const network = buildNetwork(captures);
  const failed = failureLines(network);
  if (failed.length === captures.length) {
    throw new UserError(['No device could be scanned.', ...failed.slice(0, MAX_CAUSES), ...warnings].join('\n'));
  }
  await writeScan(folder, captures);
  warnings.push(...(await indexScan(folder, captures, network)));
  const summary = `Scanned ${captures.length - failed.length} of ${plural(captures.length, 'device')}, and found ${plural(network.links.length, 'link')}.`;
  const report = { summary, sections: sectionsOf({ Failed: failed, Warnings: [...warnings, ...network.warnings] }) };
  return { network, report, hasGaps: failed.length > 0 || network.devices.some(isIncomplete) };
}
