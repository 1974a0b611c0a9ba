import { clip, listOf, plural } from 'porterbot/logic';
import type { Network } from '../network/model';
import { type Report, sectionsOf, someOf } from '../report';
import { faultCount, type Findings } from '.';
import type { ErrDisabledPort, PortChannelFault } from './port-faults';
import type { SplitVlan } from './splits';

const segmentsOf = (segments: string[][]): string =>
  someOf(
    segments.map((segment) => `[${segment.length > 6 ? someOf(segment, 4) : segment.join(', ')}]`),
    5,
  );

/** Why a VLAN is split. */
export function causesOf({ missingOn, blockedOn, unknownOn, unlinked }: SplitVlan): string {
  const ports = blockedOn.flatMap(({ device, port, towards, outage }) =>
    outage ? [] : `${device} ${port} (to ${towards})`,
  );
  const outages = blockedOn.flatMap(({ device, port, outage }) => (outage ? `${device} ${port} (${outage})` : []));
  const causes = [
    missingOn.length && `It is missing on ${someOf(missingOn)}.`,
    ports.length && `It is not allowed on ${someOf(ports)}.`,
    outages.length && `It cannot cross ${someOf(outages)}.`,
    unknownOn.length && `It is unknown on ${someOf(unknownOn)}.`,
    unlinked && 'No switched link is known between some of them.',
  ];
  return causes.filter(Boolean).join(' ');
}

const splitLine = (split: SplitVlan): string =>
  `VLAN ${split.vlan} is split into ${split.segments.length} segments: ${segmentsOf(split.segments)}. ${causesOf(split)}`;

function errDisabledLine({ device, port, description, reason }: ErrDisabledPort): string {
  return `${device} ${port}${description ? ` ("${description}")` : ''} is err-disabled${reason ? `: ${reason}` : ''}.`;
}

function portChannelLine({ device, port, isDown, suspended }: PortChannelFault): string {
  const members = suspended.length && `has ${plural(suspended.length, 'suspended member')}: ${someOf(suspended)}`;
  return `The port-channel ${device} ${port} ${[isDown && 'is down', members].filter(Boolean).join(' and ')}.`;
}

/** A line for each fault, under a key that stays the same while the fault lasts. */
export function faultLines({
  splitVlans,
  nativeMismatches,
  allowedMismatches,
  nameConflicts,
  errDisabledPorts,
  portChannelFaults,
}: Findings): Map<string, string> {
  const where = (ends: { device: string; port: string }[]): string =>
    ends.map((end) => `${end.device} ${end.port}`).join();
  return new Map([
    ...splitVlans.map((split): [string, string] => [`split ${split.vlan} ${split.segments.length}`, splitLine(split)]),
    ...nativeMismatches.map(({ ends }): [string, string] => [
      `native ${where(ends)}`,
      `Native VLANs differ: ${listOf(ends.map((end) => `${end.nativeVlan} on ${end.device} ${end.port}`))}.`,
    ]),
    ...allowedMismatches.map(({ ends }): [string, string] => {
      const extras = ends
        .filter(({ only }) => only !== 'none')
        .map((end) => `only ${end.device} allows ${clip(end.only, 80)}`);
      const link = listOf(ends.map((end) => `${end.device} ${end.port}`));
      return [`allowed ${where(ends)}`, `Allowed VLANs differ between ${link}: ${extras.join('; ')}.`];
    }),
    ...nameConflicts.map(({ vlan, names }): [string, string] => [
      `names ${vlan}`,
      `VLAN ${vlan} has ${names.length} names: ${someOf(names.map(({ name, devices }) => `"${name}" (${someOf(devices, 3)})`))}.`,
    ]),
    ...errDisabledPorts.map((one): [string, string] => [`err-disabled ${where([one])}`, errDisabledLine(one)]),
    ...portChannelFaults.map((one): [string, string] => [`channel ${portChannelLine(one)}`, portChannelLine(one)]),
  ]);
}

export const failureLines = ({ devices }: Network): string[] =>
  devices.flatMap(({ name, failure }) => (failure ? [`${name}: ${failure}`] : []));

export function sizeOf({ devices, links }: Network): string {
  const scanned = devices.filter((device) => device.scanned).length;
  const others = devices.length - scanned;
  return `${plural(scanned, 'device')}${others ? ` (and ${others} not scanned)` : ''}, ${plural(links.length, 'link')}`;
}

export function checkReport(network: Network, findings: Findings): Report {
  const faults = faultCount(findings);
  return {
    summary: `${sizeOf(network)}: ${faults ? plural(faults, 'fault') : 'no faults'}.`,
    sections: sectionsOf({
      Faults: [...faultLines(findings).values()],
      Unknown: [
        ...failureLines(network),
        ...findings.unverifiedVlans.map(
          ({ vlan, segments, unknownOn }) =>
            `VLAN ${vlan} is unknown on ${someOf(unknownOn)}, which could join ${segmentsOf(segments)}.`,
        ),
      ],
      Warnings: network.warnings,
      'Accepted splits': findings.acceptedSplits.map(splitLine),
      'Single points of failure': findings.singlePointsOfFailure.map(
        ({ kind, name, cutsOff }) =>
          `Losing ${kind === 'link' ? 'the link ' : ''}${name} cuts off ${plural(cutsOff, 'device')}.`,
      ),
    }),
  };
}
