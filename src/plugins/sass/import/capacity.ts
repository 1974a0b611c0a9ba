import { commandFor, plural, UserError } from 'porterbot';
import type { Bank } from '../bank';
import { countOf, MODE_LIMITS } from '../capacity';
import type { CommandSettings } from '../custom/settings';
import { MAX_RESPONSES } from '../entry';
import { keyFor, modeOf, type Mode } from '../modes';
import { MAX_BANK_IMAGE_BYTES } from '../replies/image';
import { IMAGES_FULL } from '../replies/image-store';
import type { Item } from './item';

/** What is left of a bank's names and limits while an import fills it, so that one item too many costs only itself. */
export class Capacity {
  private readonly keys = new Set<string>();
  private readonly counts = new Map<Mode, number>();
  private responses = 0;
  private imageBytes: number;

  constructor(
    private readonly bank: Bank,
    private readonly commands: CommandSettings,
    private readonly imageSizes: Map<string, number>,
  ) {
    this.imageBytes = [...imageSizes.values()].reduce((sum, size) => sum + size, 0);
  }

  assertNameIsFree(name: string): void {
    if (commandFor(name)) throw new UserError("One of Porter's own commands has that name.");
    const key = keyFor('command', name);
    if (this.bank.get(key) || this.keys.has(key) || this.commands.aliases.some((alias) => alias.name === name)) {
      throw new UserError('The server has another command of that name.');
    }
  }

  /** Makes room for an item, or refuses it. An addition has further responses for a keyword that is there. */
  take({ entries, images = new Map<string, Uint8Array>() }: Item, isAddition: boolean): void {
    const [entry] = entries;
    const mode = modeOf(entry);
    if (mode === 'command' && !isAddition) this.assertNameIsFree(entry.keyword);
    const count = (this.counts.get(mode) ?? 0) + Number(!this.bank.get(entry.key) && !this.keys.has(entry.key));
    const limit = MODE_LIMITS[mode];
    if (limit && countOf(this.bank, mode) + count > limit.most) throw full(plural(limit.most, limit.noun));
    if (this.bank.responseCount + this.responses + entries.length > MAX_RESPONSES)
      throw full(plural(MAX_RESPONSES, 'response'));
    const fresh = [...images].filter(([id]) => !this.imageSizes.has(id));
    const imageBytes = fresh.reduce((sum, [, { length }]) => sum + length, this.imageBytes);
    if (imageBytes > MAX_BANK_IMAGE_BYTES) throw new UserError(IMAGES_FULL);

    for (const [id, { length }] of fresh) this.imageSizes.set(id, length);
    this.imageBytes = imageBytes;
    this.keys.add(entry.key);
    this.counts.set(mode, count);
    this.responses += entries.length;
  }
}

const full = (most: string): UserError => new UserError(`A server can have ${most}.`);
