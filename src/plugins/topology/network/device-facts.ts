import { UserError } from 'porterbot/logic';
import { findCommand, findPlatform, parseAnswer, RefusedCommand } from '../parse';
import { addressTableOf } from '../parse/address-commands';
import { type Answer, answerTo } from '../parse/answer';
import type { Platform, ParsedOutput, Vlan } from '../parse/platform';
import { PortTable } from '../ports/port-table';
import { detectPlatform } from './detect';
import { theOnly } from './group';
import type { Capture, Device } from './model';
import { type PortLookup, portModes } from './port-modes';
import { isLagPort, portKey } from './ports';
import { type SeenNeighbor, seenNeighborsOf } from './neighbor-reports';
import { isLegacyVlan, MAX_VLAN } from './vlan-set';

/** Everything that one device says of itself and its neighbours. */
export interface DeviceFacts {
  device: Device;
  /** The addresses that it was reached at. */
  hosts: string[];
  platform?: Platform;
  seenNeighbors: SeenNeighbor[];
  port: PortLookup;
  warnings: string[];
}

function vlansOf(readings: ParsedOutput[]): Map<number, Vlan> | null {
  const table = readings.find((reading) => reading.vlans && reading.kind !== 'router')?.vlans;
  const usable = table?.filter(({ id }) => id >= 1 && id <= MAX_VLAN && !isLegacyVlan(id));
  return usable ? new Map(usable.map((vlan) => [vlan.id, vlan])) : null;
}

/** IOS and EOS list a port-channel's trunk without its members, and only the members have neighbours. */
function channelsWithoutMembers(readings: ParsedOutput[]): string[] {
  if (readings.some((reading) => reading.bundles)) return [];
  const trunks = readings.flatMap((reading) => reading.trunks ?? []);
  return trunks.map((trunk) => trunk.interface).filter((port) => isLagPort(portKey(port)));
}

/** Parses a device's outputs. What cannot be read becomes a warning, and leaves its subject unknown. */
export function parseDeviceFacts(capture: Capture): DeviceFacts {
  const problems = [...(capture.problems ?? [])];
  const refusals: string[] = [];
  function attempt(command: string, read: () => unknown): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof RefusedCommand) refusals.push(error.message);
      else problems.push(`${command}: ${error.message}`);
    }
  }

  const answers = new Map<string, Answer>();
  for (const [command, text] of capture.outputs) {
    if (addressTableOf(command)) continue;
    attempt(command, () => answers.set(command, answerTo(command, text, capture.hostname ?? capture.name)));
  }
  const outputs = new Map([...answers].map(([command, { lines }]) => [command, lines]));
  const prompts = new Set([...answers.values()].flatMap(({ device }) => device?.toLowerCase() ?? []));
  if (prompts.size > 1) problems.push(`Its files have the prompts of several devices: ${[...prompts].join(', ')}.`);
  const platform = findPlatform(capture.platform ?? '') ?? detectPlatform(outputs);
  if (!platform && outputs.size) problems.push("None of its files is understood as a switch's output.");

  const byCommand = new Map<string, ParsedOutput>();
  for (const [typed, answer] of answers) {
    const command = platform && findCommand(platform, typed);
    // A switch without trunks or neighbours prints nothing at all.
    if (!command || !answer.lines.length) continue;
    attempt(typed, () => {
      const reading = parseAnswer(platform, command, answer);
      byCommand.set(command, reading);
      problems.push(...(reading.warnings ?? []).map((warning) => `${typed}: ${warning}`));
    });
  }

  const readings = [...byCommand.values()];
  const vlans = vlansOf(readings);
  const kind = vlans ? 'switch' : (platform?.kind ?? readings.find((reading) => reading.kind)?.kind);
  const hasNeighborTable = readings.some((reading) => reading.neighbors);
  const scanned = readings.length > 0;
  if (scanned) {
    const why = (subject: RegExp): string => refusals.find((refusal) => subject.test(refusal)) ?? '';
    if (!hasNeighborTable) problems.push(`Its neighbours are unknown. ${why(/cdp|lldp/)}`.trim());
    if (!vlans && !kind) problems.push(`Its VLANs are unknown. ${why(/vlan/)}`.trim());
    const channels = channelsWithoutMembers(readings).join(', ');
    const summary = Object.keys(platform?.parsers ?? {}).find((command) => /channel summary$/.test(command));
    if (channels && summary) {
      problems.push(`The members of ${channels} are unknown, and count as allowing all VLANs. Add "${summary}".`);
    }
  }

  const system = readings.find((reading) => reading.system)?.system;
  const { name, site, role, host, customFields } = capture;
  const port = portModes(readings);
  const device: Device = {
    ...system,
    name,
    hostname:
      system?.hostname ?? capture.hostname ?? theOnly([...answers.values()].flatMap((answer) => answer.device ?? [])),
    scanned,
    failure: scanned ? undefined : (capture.failure ?? problems[0] ?? refusals[0] ?? 'It has no output to read.'),
    kind,
    mayBridge: kind !== 'router',
    isNameCertain: true,
    hasNeighborTable,
    platform: platform?.name,
    manufacturer: platform?.manufacturer,
    site,
    role,
    customFields,
    vlans,
    ports: new PortTable(readings, port),
  };
  const warnings = scanned ? problems.map((problem) => `${name}: ${problem}`) : [];
  return { device, hosts: host ? [host] : [], platform, seenNeighbors: seenNeighborsOf(byCommand), port, warnings };
}
