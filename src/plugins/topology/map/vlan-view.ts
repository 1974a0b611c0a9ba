import { switchedGraph, traceVlan } from '../check/splits';
import { causesOf } from '../check/format';
import { requireVlan } from '../network/find';
import { hasVlan, type Network } from '../network/model';
import { someOf } from '../report';

/** What a map of one VLAN marks. */
export interface VlanView {
  title: string;
  notes: string[];
  segments: string[][];
  culprits: Set<string>;
  /** A device and a port, on a line each. */
  blocked: Set<string>;
}

export function vlanView(network: Network, vlan: number): VlanView {
  requireVlan(network, vlan);
  const { split, unverified } = traceVlan(switchedGraph(network), vlan);
  const holders = network.devices.filter((device) => hasVlan(device, vlan)).map(({ name }) => name);
  const segments = (split ?? unverified)?.segments ?? [holders];
  const blockedOn = split?.blockedOn ?? [];
  const isComplete = split
    ? `is split into ${segments.length} segments`
    : unverified
      ? 'may be split'
      : 'is in one piece';
  return {
    segments,
    culprits: new Set([...(split?.missingOn ?? []), ...blockedOn.map(({ device }) => device)]),
    blocked: new Set(blockedOn.map(({ device, port }) => `${device}\n${port}`)),
    title: `VLAN ${vlan} ${holders.length ? isComplete : 'is suspended everywhere'}`,
    notes: split ? [causesOf(split)] : unverified ? [`It is unknown on ${someOf(unverified.unknownOn)}.`] : [],
  };
}
