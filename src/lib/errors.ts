import { types } from 'node:util';

/**
 * A refusal: its message is shown as it is, so it says what happened and what to do next.
 * Anything else that is thrown counts as a bug, and the member sees only its id.
 *
 * @example
 * throw new UserError('No keyword is called that. `sass list` shows them all.');
 */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  // An error from another V8 context, such as Node's own under a test runner, is no instance of this one's `Error`.
  return error instanceof Error || types.isNativeError(error) ? error.message : String(error);
}
