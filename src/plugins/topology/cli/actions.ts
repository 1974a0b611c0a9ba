import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { fileError, messageOf, SECOND, UserError } from 'porterbot/logic';
import { configuredNetBox, NetBoxError } from 'porterbot/netbox';
import { check as checkNetwork, checkJson, faultCount } from '../check';
import { checkReport } from '../check/format';
import { changeCount, changesReport, diff as compare } from '../diff';
import { differencesOf, type DriftOptions, driftReport, findDrift } from '../drift';
import { readText } from '../files';
import { readNetwork, readWithoutTrees } from '../folder';
import { drawMap, type MapFormat } from '../map';
import { detectPlatform } from '../network/detect';
import { parseOutput, platformNamed, printedShape } from '../parse';
import { answerTo } from '../parse/answer';
import { tracePath } from '../path';
import { asText, type Report } from '../report';
import type { Overrides } from '../scan/configured';
import { appliedReport, applyPlan, planSync } from '../sync';
import type { SyncOptions } from '../sync/devices';
import { type Creation, planReport } from '../sync/plan';
import { variables } from '../variables';

interface Flags {
  json?: boolean;
  accept?: number[];
}

const printJson = (value: object): void => console.log(JSON.stringify(value, null, 2));

function finish(isFinding: boolean, report: Report, json?: object | false): void {
  if (json) printJson(json);
  else console.log(asText(report));
  if (isFinding) process.exitCode = 1;
}

export async function parse(file: string, flags: { platform?: string; command: string }): Promise<void> {
  const text = await readText(file);
  const platform = flags.platform
    ? platformNamed(flags.platform)
    : detectPlatform(new Map([[flags.command, answerTo(flags.command, text).lines]]));
  if (!platform)
    throw new UserError(`No platform's "${flags.command}" looks like this. Name one with --platform to see why.`);
  const reading = parseOutput(platform, flags.command, text);
  for (const warning of reading.warnings ?? []) console.error(warning);
  printJson(printedShape(reading));
}

export async function scan(
  flags: Overrides & { out: string; netbox?: string | true; timeout?: number },
): Promise<void> {
  const { scanInto } = await import('../scan/configured');
  const { report, hasGaps } = await scanInto(flags.out, {
    ...flags,
    netboxFilter: flags.netbox === true ? (variables.netboxFilter.get() ?? '') : flags.netbox,
    timeoutMs: flags.timeout && flags.timeout * SECOND,
    onProgress: ({ done, total, name, failure }) =>
      console.error(`[${done}/${total}] ${name}${failure ? ` failed: ${failure}` : ''}`),
  });
  finish(hasGaps, report);
}

export async function check(folder: string, { json, accept }: Flags): Promise<void> {
  const network = await readWithoutTrees(folder);
  const findings = checkNetwork(network, accept);
  finish(faultCount(findings) > 0, checkReport(network, findings), json && checkJson(network, findings));
}

const FORMATS: Record<string, MapFormat> = {
  '.png': 'png',
  '.svg': 'svg',
  '.dot': 'dot',
  '.gv': 'dot',
  '.graphml': 'graphml',
};

export async function map(
  folder: string,
  vlan: number | undefined,
  flags: { vlan?: number; around?: string; out?: string; format?: MapFormat },
): Promise<void> {
  const { out, around } = flags;
  const format = flags.format ?? (out ? FORMATS[extname(out).toLowerCase()] : 'svg');
  if (!format) throw new UserError(`End the file's name in .png, .svg, .dot or .graphml, or give --format.`);
  if (format === 'png' && !out && process.stdout.isTTY) throw new UserError('A PNG needs a file. Add --out map.png.');
  const { content, caption } = await drawMap(await readNetwork(folder), format, { vlan: vlan ?? flags.vlan, around });
  if (!out) return void process.stdout.write(content);
  await mkdir(dirname(out), { recursive: true })
    .then(() => writeFile(out, content))
    .catch((error) => Promise.reject(fileError('write', out, error)));
  console.log(`${caption} Wrote ${out}.`);
}

export async function path(
  folder: string,
  from: string,
  to: string,
  vlan: number | undefined,
  { json }: Flags,
): Promise<void> {
  const { way, report } = tracePath(await readNetwork(folder), from, to, vlan);
  const hops = way.hops?.map((hop) => {
    const [near, far] = [hop.from, hop.to].map(({ device, port }) => ({ device: device.name, port }));
    return { from: near, to: far };
  });
  finish(!hops || way.stops.length > 0, report, json && { ...way, hops: hops ?? null });
}

export async function diff(before: string, after: string, { json, accept }: Flags): Promise<void> {
  const changes = compare(await readWithoutTrees(before), await readWithoutTrees(after), accept);
  finish(changeCount(changes) > 0, changesReport(changes), json && changes);
}

export async function sync(
  folder: string,
  flags: Flags & SyncOptions & { apply?: boolean; field?: SyncOptions['fields'] },
): Promise<void> {
  const netbox = configuredNetBox();
  const plan = await planSync(netbox, await readNetwork(folder), { ...flags, fields: flags.field });
  const { creations, refused, conflicts, skipped } = plan;
  const listed = (some: Creation[]): object[] => some.map(({ kind, label }) => ({ kind, label }));
  if (!flags.apply) {
    finish(
      conflicts.length + refused.length > 0,
      planReport(plan),
      flags.json && { create: listed(creations), ...(refused.length && { refused }), conflicts, skipped },
    );
    if (creations.length) console.error('Nothing was written. Add --apply to create these.');
    return;
  }
  const applied = await applyPlan(netbox, plan, (done) => console.error(`[${done}/${creations.length}] created`)).catch(
    (error) => {
      if (!(error instanceof NetBoxError)) throw error;
      throw new UserError(
        `The sync stopped. ${messageOf(error)} What was created stays, and running it again does the rest.`,
      );
    },
  );
  const json = flags.json && { created: listed(applied.created), refused: applied.refused, conflicts, skipped };
  finish(conflicts.length + applied.refused.length > 0, appliedReport(plan, applied), json);
}

export async function drift(folder: string, flags: Flags & DriftOptions): Promise<void> {
  const network = await readNetwork(folder);
  const found = await findDrift(configuredNetBox(), network, flags);
  finish(differencesOf(found).length > 0, driftReport(found), flags.json && found);
}
