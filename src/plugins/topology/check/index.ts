import type { Network } from '../network/model';
import { type AllowedMismatch, linkMismatches, type NameConflict, type NativeMismatch, vlanNames } from './mismatches';
import { type ErrDisabledPort, errDisabledPorts, type PortChannelFault, portChannelFaults } from './port-faults';
import { type SplitVlan, traceVlans, type UnverifiedVlan } from './splits';
import { type SinglePointOfFailure, findSinglePointsOfFailure } from './single-points-of-failure';

export interface Findings {
  splitVlans: SplitVlan[];
  nativeMismatches: NativeMismatch[];
  allowedMismatches: AllowedMismatch[];
  nameConflicts: NameConflict[];
  errDisabledPorts: ErrDisabledPort[];
  portChannelFaults: PortChannelFault[];
  /** The rest are notes, not faults. */
  acceptedSplits: SplitVlan[];
  unverifiedVlans: UnverifiedVlan[];
  singlePointsOfFailure: SinglePointOfFailure[];
}

/** `accepted` lists the VLANs that are split on purpose. */
export function check(network: Network, accepted: readonly number[] = []): Findings {
  const traces = traceVlans(network);
  const splits = traces.flatMap(({ split }) => split ?? []);
  const { native, allowed } = linkMismatches(network);
  return {
    splitVlans: splits.filter(({ vlan }) => !accepted.includes(vlan)),
    nativeMismatches: native,
    allowedMismatches: allowed,
    nameConflicts: vlanNames(network.devices).filter(({ names }) => names.length > 1),
    errDisabledPorts: errDisabledPorts(network),
    portChannelFaults: portChannelFaults(network),
    acceptedSplits: splits.filter(({ vlan }) => accepted.includes(vlan)),
    unverifiedVlans: traces.flatMap(({ unverified }) => unverified ?? []),
    singlePointsOfFailure: findSinglePointsOfFailure(network),
  };
}

const FAULTS = [
  'splitVlans',
  'nativeMismatches',
  'allowedMismatches',
  'nameConflicts',
  'errDisabledPorts',
  'portChannelFaults',
] as const;

export const faultCount = (findings: Findings): number => FAULTS.reduce((sum, kind) => sum + findings[kind].length, 0);

/** What `topology check --json` prints. */
export function checkJson({ devices, links, warnings }: Network, findings: Findings): object {
  return {
    devices: devices.map(({ name, scanned, failure, kind, platform, model, version, serial }) => ({
      name,
      scanned,
      failure,
      kind,
      platform,
      model,
      version,
      serial,
    })),
    links: links.map(({ ends, protocols, doubt }) => {
      const [a, b] = ends.map(({ device, port, bundle }) => ({ device: device.name, port, bundle }));
      return { a, b, protocols, doubt };
    }),
    ...findings,
    warnings,
  };
}
