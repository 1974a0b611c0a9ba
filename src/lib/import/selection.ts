import { UserError } from '../errors';
import { plural } from '../text/phrases';
import { inMib, MAX_FILES, MAX_READ_BYTES } from './limits';

/** Which files of a folder or an archive to read, by their paths in it. It collects them within the limits. */
export class Selection {
  readonly files = new Map<string, Buffer>();
  /** Every path that was offered. */
  readonly names: string[] = [];
  private bytes = 0;

  constructor(
    private readonly origin: string,
    private readonly wanted: (name: string, size: number) => boolean,
  ) {}

  /** Notes a file, and says whether to read it. A link or a device has no size, and is never read. */
  offer(name: string, size?: number): boolean {
    if (this.names.push(name) > MAX_FILES)
      throw new UserError(`${this.origin} is over the limit of ${plural(MAX_FILES, 'file')}.`);
    if (size === undefined || !this.wanted(name, size)) return false;
    if ((this.bytes += size) <= MAX_READ_BYTES) return true;
    throw new UserError(`With ${name}, the data in ${this.origin} is over the limit of ${inMib(MAX_READ_BYTES)}.`);
  }
}
