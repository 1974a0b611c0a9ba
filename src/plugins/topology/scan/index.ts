import pLimit from 'p-limit';
import { type Capture, isEndpoint } from '../network/model';
import { NameIndex } from '../network/names';
import { type DeviceFacts, parseDeviceFacts } from '../network/device-facts';
import { collect } from './collect';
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
      const host = seenNeighbor.address;
      if (!host || !isInRange(host) || hosts.has(host) || isEndpoint(seenNeighbor)) continue;
      const name = seenNeighbor.remoteDevice ?? host;
      if (known.find(name).length || fresh.has(name.toLowerCase())) continue;
      hosts.add(host);
      fresh.set(name.toLowerCase(), { ...target, name, host, platform: undefined, role: undefined });
    }
  }
  const names = new NameIndex([...fresh]);
  return [...fresh.values()].filter(({ name }) => names.longer(name).length !== 1).slice(0, MAX_DEVICES - all.length);
}

/** Logs in to the devices, twenty at a time. One that fails is recorded with its cause, and the rest go on. */
export async function scan(targets: Target[], options: ScanOptions): Promise<Capture[]> {
  const knownHosts = new KnownHosts(options.knownHosts);
  const limit = pLimit(CONCURRENCY);
  const all: Scanned[] = [];
  let [done, total] = [0, 0];

  async function one(target: Target): Promise<Scanned> {
    const capture = await collect(target, knownHosts, options.timeoutMs);
    const found = parseDeviceFacts(capture);
    capture.failure = found.device.failure;
    options.onProgress?.({ done: ++done, total, name: target.name, failure: capture.failure });
    return { target, capture, found };
  }

  for (let wave = targets; wave.length;) {
    total += wave.length;
    const latest = await Promise.all(wave.map((target) => limit(one, target)));
    all.push(...latest);
    wave = options.follow?.length ? toFollow(latest, all, within(options.follow)) : [];
  }
  return all.map(({ capture }) => capture);
}
