import pLimit from 'p-limit';
import { groupBy } from '../network/group';
import { type Capture, isEndpoint } from '../network/model';
import { NameIndex } from '../network/names';
import { addressesOf } from '../network/neighbor-reports';
import { type DeviceFacts, parseDeviceFacts } from '../network/device-facts';
import { collect } from './collect';
import { Connector } from './connector';
import { KnownHosts } from './known-hosts';
import { type Range, within } from './ranges';
import { MAX_DEVICES, type Target } from './target';

const CONCURRENCY = 20;

export interface Progress {
  done: number;
  /** Grows as neighbours are followed. */
  total: number;
  name: string;
  failure?: string;
}

export interface ScanOptions {
  knownHosts: string;
  timeoutMs: number;
  /** Neighbours with an address in these ranges are scanned too. */
  follow?: readonly Range[];
  onProgress?(progress: Progress): void;
}

interface Scanned {
  target: Target;
  capture: Capture;
  found: DeviceFacts;
}

/** The neighbours that are new, in range, and not phones or servers. Each gets the login of the device that saw it. */
function toFollow(latest: Scanned[], all: Scanned[], isInRange: (address: string) => boolean): Target[] {
  const hosts = new Set(all.map(({ target }) => target.host));
  const known = new NameIndex(
    all.flatMap(({ found: { device } }) =>
      [device.name, device.hostname ?? device.name].map((name): [string, string] => [name, device.name]),
    ),
  );
  const fresh = new Map<string, Target>();
  for (const { target, found } of latest) {
    for (const seenNeighbor of found.seenNeighbors) {
      const addresses = addressesOf(seenNeighbor);
      const host = addresses.find(isInRange);
      if (!host || addresses.some((address) => hosts.has(address)) || isEndpoint(seenNeighbor)) continue;
      const name = seenNeighbor.remoteDevice ?? host;
      if (known.find(name).length || fresh.has(name.toLowerCase())) continue;
      hosts.add(host);
      fresh.set(name.toLowerCase(), {
        ...target,
        name,
        host,
        platform: undefined,
        role: undefined,
        customFields: undefined,
      });
    }
  }
  const names = new NameIndex([...fresh]);
  return [...fresh.values()].filter(({ name }) => names.longer(name).length !== 1).slice(0, MAX_DEVICES - all.length);
}

/** Sites behind different jump hosts may use the same addresses. Such devices' keys are recorded with their way. */
function withHostKeyAliases(targets: Target[]): Target[] {
  const placeOf = ({ host, port }: Target): string => `${host} ${port}`;
  const aliasOf = ({ host, jumpHosts = [] }: Target): string =>
    [host, ...jumpHosts.map((jump) => (jump.port ? `${jump.host}:${jump.port}` : jump.host))].join('+');
  const shared = new Set(
    [...groupBy(targets, placeOf)].flatMap(([place, same]) => (new Set(same.map(aliasOf)).size > 1 ? [place] : [])),
  );
  return targets.map((target) => ({
    ...target,
    hostKeyAlias: shared.has(placeOf(target)) ? aliasOf(target) : undefined,
  }));
}

/** Logs in to the devices, twenty at a time. One that fails is recorded with its cause, and the rest go on. */
export async function scan(targets: Target[], options: ScanOptions): Promise<Capture[]> {
  const connector = new Connector({ knownHosts: new KnownHosts(options.knownHosts), timeoutMs: options.timeoutMs });
  const limit = pLimit(CONCURRENCY);
  const all: Scanned[] = [];
  let [done, total] = [0, 0];

  async function one(target: Target): Promise<Scanned> {
    const capture = await collect(target, connector);
    const found = parseDeviceFacts(capture);
    capture.failure = found.device.failure;
    options.onProgress?.({ done: ++done, total, name: target.name, failure: capture.failure });
    return { target, capture, found };
  }

  try {
    for (let wave = targets; wave.length;) {
      total += wave.length;
      const latest = await Promise.all(withHostKeyAliases(wave).map((target) => limit(one, target)));
      all.push(...latest);
      wave = options.follow?.length ? toFollow(latest, all, within(options.follow)) : [];
    }
  } finally {
    await connector.close();
  }
  return all.map(({ capture }) => capture);
}
