import { Collection } from 'discord.js';

type Comparator<Key, Value> = NonNullable<Parameters<Collection<Key, Value>['sort']>[0]>;

/**
 * Like discord.js's `LimitedCollection`, but a workaround for a cost of V8's: a long-lived Map that keeps turning over
 * leaves its outgrown tables in the old space, where they keep two in three evicted values from being collected young.
 * For messages that was a fifth of the bot's CPU time. So the entries are in an inner Map, which is renewed now and then.
 */
export class RecentCollection<Key, Value> extends Collection<Key, Value> {
  #entries = new Map<Key, Value>();
  #evictions = 0;

  constructor(readonly maxSize: number) {
    super();
  }

  static override get [Symbol.species](): MapConstructor {
    return Collection as MapConstructor;
  }

  override set(key: Key, value: Value): this {
    if (this.#entries.set(key, value).size <= this.maxSize) return this;
    this.#entries.delete(this.#entries.keys().next().value!);
    if (++this.#evictions % this.maxSize === 0) this.#entries = new Map(this.#entries);
    return this;
  }

  override get size(): number {
    return this.#entries.size;
  }

  override get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  override has(key: Key): boolean {
    return this.#entries.has(key);
  }

  override delete(key: Key): boolean {
    return this.#entries.delete(key);
  }

  override clear(): void {
    this.#entries.clear();
  }

  override keys(): MapIterator<Key> {
    return this.#entries.keys();
  }

  override values(): MapIterator<Value> {
    return this.#entries.values();
  }

  override entries(): MapIterator<[Key, Value]> {
    return this.#entries.entries();
  }

  override [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: Key, map: Map<Key, Value>) => void, thisArg?: unknown): void {
    for (const [key, value] of this) visit.call(thisArg, value, key, this);
  }

  // Collection's other methods go through those above. These three would use its own Map, which stays empty.
  override hasAll(...keys: Key[]): boolean {
    return keys.every((key) => this.has(key));
  }

  override hasAny(...keys: Key[]): boolean {
    return keys.some((key) => this.has(key));
  }

  override sort(compare?: Comparator<Key, Value>): this {
    this.#entries = this.clone().sort(compare);
    return this;
  }
}
