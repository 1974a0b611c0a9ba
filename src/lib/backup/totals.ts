import { plural } from '../text/phrases';
import type { BackupRecord, Header } from './format';

/** How much a backup holds. */
export class BackupTotals {
  private rows = 0;
  private readonly files = new Set<string>();

  constructor(private readonly header: Header) {}

  async *count(records: AsyncIterable<BackupRecord>): AsyncGenerator<BackupRecord> {
    for await (const record of records) {
      if ('rows' in record) this.rows += record.rows.length;
      else this.files.add(record.file.join('/'));
      yield record;
    }
  }

  toString(): string {
    const rows = `${plural(this.rows, 'row')} in ${plural(this.header.tables.length, 'table')}`;
    return this.files.size > 0 ? `${rows} and ${plural(this.files.size, 'file')}` : rows;
  }
}
