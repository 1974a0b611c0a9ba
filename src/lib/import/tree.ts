import type { ImportData } from './importer';
import type { Source } from './sources/source';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export const valueAt = (value: unknown, path: readonly string[]): unknown =>
  path.reduce((outer, key) => (isObject(outer) && Object.hasOwn(outer, key) ? outer[key] : undefined), value);

const isEmpty = (value: unknown): boolean =>
  isObject(value) ? Object.values(value).every(isEmpty) : value === undefined || value === null || value === '';

/** A trie of the paths that importers have taken. */
interface Taken {
  isWhole?: boolean;
  parts: Map<string, Taken>;
}

/** A source as importers see it. It keeps track of what they take. */
export class TrackedData implements ImportData {
  readonly bot: ImportData['bot'];
  private readonly taken: Taken = { parts: new Map() };
  private readonly filesRead = new Set<string>();

  constructor(private readonly source: Source) {
    this.bot = source.bot;
  }

  peek(...path: string[]): unknown {
    return valueAt(this.source.tree, path);
  }

  keys(...path: string[]): string[] {
    const value = this.peek(...path);
    return isObject(value) ? Object.keys(value) : [];
  }

  take(...path: string[]): unknown {
    let node = this.taken;
    for (const key of path) {
      if (!node.parts.has(key)) node.parts.set(key, { parts: new Map() });
      node = node.parts.get(key)!;
    }
    node.isWhole = true;
    return this.peek(...path);
  }

  async readFiles(paths: readonly string[], maxBytes: number): Promise<Map<string, Buffer>> {
    const files = (await this.source.readFiles?.(paths, maxBytes)) ?? new Map<string, Buffer>();
    for (const name of files.keys()) this.filesRead.add((this.source.root ?? '') + name);
    return files;
  }

  /** The files that neither the reader nor an importer has read. */
  unreadFiles(): string[] {
    return (this.source.unread ?? []).filter((name) => !this.filesRead.has(name));
  }

  /** The paths of what holds something, and has not been taken. */
  *untaken(
    value: unknown = this.source.tree,
    taken: Taken | null = this.taken,
    path: string[] = [],
  ): Generator<string[]> {
    if (taken?.isWhole || isEmpty(value)) return;
    if (!isObject(value) || !(taken || this.source.isSection(path))) return void (yield path);
    for (const [key, part] of Object.entries(value))
      yield* this.untaken(part ?? null, taken?.parts.get(key) ?? null, [...path, key]);
  }
}
