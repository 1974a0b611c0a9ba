import { groupBy } from './group';
import { type Device, namesOf } from './model';

/** `a.b.c` without more and more of its domain: `a.b`, `a`. An address has no domain. */
function shortenings(name: string): string[] {
  const labels = /^[\d.]+$/.test(name) ? [] : name.slice(0, 255).split('.');
  return labels.slice(1).map((_, dropped) => labels.slice(0, -1 - dropped).join('.'));
}

/** Whether `long` is `short`, or `short` with a domain after it. Both are in lower case. */
export const extendsName = (long: string, short: string): boolean =>
  long === short || (long.startsWith(`${short}.`) && !/^[\d.]+$/.test(short));

/** Whether a host name is one that a maker gives every device. */
export const isDefaultName = (name: string): boolean =>
  /^(?:switch|router|localhost|huawei|quidway|amnesiac)(?:\.|$)/i.test(name);

/** Finds things by host name, where `sw1` may mean `SW1.example.com` but `sw1.a.example` is not `sw1.b.example`. */
export class NameIndex<T> {
  readonly #exact: Map<string, [string, T][]>;
  readonly #byShortening: Map<string, [string, T][]>;
  #sorted: string[] | undefined;

  constructor(named: [string, T][]) {
    const entries = named.map(([name, thing]): [string, T] => [name.toLowerCase(), thing]);
    this.#exact = groupBy(entries, ([name]) => name);
    const shortened = entries.flatMap(([name, thing]) => shortenings(name).map((short): [string, T] => [short, thing]));
    this.#byShortening = groupBy(shortened, ([short]) => short);
  }

  /** Those with exactly this name, in any letter case. */
  exactly(name: string): T[] {
    return valuesOf(this.#exact.get(name.toLowerCase()));
  }

  /** Those whose name is this one with a domain added. */
  longer(name: string): T[] {
    return valuesOf(this.#byShortening.get(name.toLowerCase()));
  }

  /** Those whose name is this one with as little of its domain removed as can be. */
  shorter(name: string): T[] {
    return (
      shortenings(name)
        .map((short) => this.exactly(short))
        .find((found) => found.length) ?? []
    );
  }

  /** Those that the name could mean: its exact matches if there are any. */
  find(name: string): T[] {
    const exact = this.exactly(name);
    return exact.length ? exact : [...new Set([...this.longer(name), ...this.shorter(name)])];
  }

  /** Those, up to a few, whose name starts with one that a table has cut. */
  startingWith(cut: string): T[] {
    const names = (this.#sorted ??= [...this.#exact.keys()].sort());
    const start = cut.toLowerCase();
    let [low, high] = [0, names.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (names[middle]! < start) low = middle + 1;
      else high = middle;
    }
    const matching = names.slice(low, low + 8).filter((name) => name.startsWith(start));
    return [...new Set(matching.flatMap((name) => this.exactly(name)))];
  }
}

const valuesOf = <T>(entries: [string, T][] = []): T[] => [...new Set(entries.map(([, thing]) => thing))];

/** Finds devices by any name that the inventory has for them. */
export const indexByName = (devices: Device[]): NameIndex<Device> =>
  new NameIndex(devices.flatMap((device) => namesOf(device).map((name): [string, Device] => [name, device])));
