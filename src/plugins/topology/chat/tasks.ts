/**
 * What chat has a worker thread do. Each function takes and returns plain data. Every task starts a new thread, so it
 * imports for itself what the others do not need.
 */
import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { plural } from 'porterbot/logic';
import { check, faultCount } from '../check';
import { checkReport } from '../check/format';
import { readNetwork, readWithoutTrees } from '../folder';
import type { Drawing, MapFormat } from '../map';
import type { PortList } from '../ports/list';
import type { Report } from '../report';
import type { Progress } from '../scan';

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
): Promise<Drawing> => (await import('../map')).drawMap(await readNetwork(folder), format, { vlan, around });

export const path = async (folder: string, from: string, to: string, vlan?: number): Promise<Report> =>
  (await import('../path')).tracePath(await readNetwork(folder), from, to, vlan).report;

export async function index(folder: string): Promise<void> {
  const { indexFolder } = await import('../locate/index-scan');
  await indexFolder(folder);
}

export const ports = async (folder: string, device: string): Promise<PortList> =>
  (await import('../ports/list')).listPorts(await readNetwork(folder), device);

export async function compare(before: string, after: string, accepted: readonly number[]): Promise<Report> {
  const { changesReport, diff } = await import('../diff');
  return changesReport(diff(await readWithoutTrees(before), await readWithoutTrees(after), accepted));
}

export async function plan(folder: string, site?: string): Promise<{ report: Report; digest?: string }> {
  const { configuredNetBox } = await import('porterbot/netbox');
  const { planSync } = await import('../sync');
  const { planReport } = await import('../sync/plan');
  const planned = await planSync(configuredNetBox(), await readNetwork(folder), { site });
  return { report: planReport(planned), digest: planned.creations.length ? planned.digest : undefined };
}

/** The digest changes whenever the differences do. There is none if the scan and NetBox agree. */
export async function drift(folder: string, site?: string): Promise<{ report: Report; digest?: string }> {
  const { configuredNetBox } = await import('porterbot/netbox');
  const { differencesOf, driftReport, findDrift } = await import('../drift');
  const found = await findDrift(configuredNetBox(), await readNetwork(folder), { site });
  const lines = differencesOf(found).sort().join('\n');
  return {
    report: driftReport(found),
    digest: lines ? createHash('sha256').update(lines).digest('base64url') : undefined,
  };
}

export async function apply(folder: string, site: string | undefined, onProgress: () => void): Promise<Report> {
  const { configuredNetBox, NetBoxError } = await import('porterbot/netbox');
  const { appliedReport, applyPlan, planSync } = await import('../sync');
  try {
    const planned = await planSync(configuredNetBox(), await readNetwork(folder), { site });
    return appliedReport(planned, await applyPlan(configuredNetBox(), planned, onProgress));
  } catch (error) {
    // A job gives up on a refusal, and tries again after anything else.
    throw error instanceof NetBoxError && error.isPassing ? new Error(error.message) : error;
  }
}
