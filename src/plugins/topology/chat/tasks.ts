/** What chat has a worker thread do. Each function takes and returns plain data. */
import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { configuredNetBox, NetBoxError } from 'porterbot/netbox';
import { plural } from 'porterbot/logic';
import { check, faultCount } from '../check';
import { checkReport } from '../check/format';
import { changesReport, diff } from '../diff';
import { differencesOf, driftReport, findDrift } from '../drift';
import { readNetwork, readWithoutTrees } from '../folder';
import { indexFolder } from '../locate/index-scan';
import { type Drawing, drawMap, type MapFormat } from '../map';
import { tracePath } from '../path';
import { listPorts, type PortList } from '../ports/list';
import type { Report } from '../report';
import type { Progress } from '../scan';
import { appliedReport, applyPlan, planSync } from '../sync';
import { planReport } from '../sync/plan';

export async function scan(
  folder: string,
  accepted: readonly number[],
  onProgress: (progress: Progress) => void,
): Promise<Report> {
  const { scanInto } = await import('../scan/configured');
  await rm(folder, { recursive: true, force: true });
  const { network, report } = await scanInto(folder, { onProgress });
  const faults = faultCount(check(network, accepted));
  return { ...report, summary: `${report.summary} The check finds ${faults ? plural(faults, 'fault') : 'no faults'}.` };
}

export async function countTargets(): Promise<number> {
  const { targetsOf } = await import('../scan/configured');
  return (await targetsOf({})).length;
}

export async function findFaults(folder: string, accepted: readonly number[]): Promise<Report> {
  const network = await readWithoutTrees(folder);
  return checkReport(network, check(network, accepted));
}

export const draw = async (
  folder: string,
  vlan?: number,
  around?: string,
  format: MapFormat = 'png',
): Promise<Drawing> => drawMap(await readNetwork(folder), format, { vlan, around });

export const path = async (folder: string, from: string, to: string, vlan?: number): Promise<Report> =>
  tracePath(await readNetwork(folder), from, to, vlan).report;

export const index = indexFolder;

export const ports = async (folder: string, device: string): Promise<PortList> =>
  listPorts(await readNetwork(folder), device);

export const compare = async (before: string, after: string, accepted: readonly number[]): Promise<Report> =>
  changesReport(diff(await readWithoutTrees(before), await readWithoutTrees(after), accepted));

export async function plan(folder: string, site?: string): Promise<{ report: Report; digest?: string }> {
  const planned = await planSync(configuredNetBox(), await readNetwork(folder), { site });
  return { report: planReport(planned), digest: planned.creations.length ? planned.digest : undefined };
}

/** The digest changes whenever the differences do. There is none if the scan and NetBox agree. */
export async function drift(folder: string, site?: string): Promise<{ report: Report; digest?: string }> {
  const found = await findDrift(configuredNetBox(), await readNetwork(folder), { site });
  const lines = differencesOf(found).sort().join('\n');
  return {
    report: driftReport(found),
    digest: lines ? createHash('sha256').update(lines).digest('base64url') : undefined,
  };
}

export async function apply(folder: string, site: string | undefined, onProgress: () => void): Promise<Report> {
  try {
    const planned = await planSync(configuredNetBox(), await readNetwork(folder), { site });
    return appliedReport(planned, await applyPlan(configuredNetBox(), planned, onProgress));
  } catch (error) {
    // A job gives up on a refusal, and tries again after anything else.
    throw error instanceof NetBoxError && error.isPassing ? new Error(error.message) : error;
  }
}
