/**
 * A workaround: even when told to allow it, csv-parse builds an error for each row that is shorter or longer than the
 * first, at ten times the cost of the row. No option stops that, so this overrides a field of its state.
 */
import type { Parser } from 'csv-parse';

/** Makes the parser expect whatever length a row has. */
export function expectAnyLength(parser: Parser): void {
  const { state } = parser as Parser & { state: { record: string[] } };
  Object.defineProperty(state, 'expectedRecordLength', { get: () => state.record.length, set: () => undefined });
}
