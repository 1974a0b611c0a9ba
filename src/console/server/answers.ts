import { UserError as SapphireUserError } from '@sapphire/framework';
import { z } from 'zod';
import { refusalOf } from '../../lib/discord/errors';
import { UserError } from '../../lib/errors';
import { logBug } from '../../lib/log/log';
import type { RouteAnswer } from '../../lib/plugins/route';
import type { Failure } from '../protocol';

/** A refusal with its own HTTP status. */
export class Refusal extends UserError {
  constructor(
    readonly status: number,
    message: string,
    readonly signedOut?: true,
  ) {
    super(message);
  }
}

/** The response for an error: a refusal as it is, and a bug only by the id under which it is logged. */
export function answerToError(error: unknown): RouteAnswer & { body: Failure } {
  if (error instanceof Refusal)
    return { status: error.status, body: { error: error.message, signedOut: error.signedOut } };
  const refusal = error instanceof SapphireUserError ? error.message : refusalOf(error);
  if (refusal !== undefined) return { status: 400, body: { error: refusal } };
  const id = logBug('the console', error);
  return {
    status: 500,
    body: { error: `Something went wrong on my side. Give whoever runs the bot this error id: \`${id}\`.` },
  };
}

/** Parses what the page sent. A fault here is not a member's typing, so the message gives no detail. */
export function parseJson<T>(schema: z.ZodType<T>, text: unknown): T {
  try {
    return schema.parse(JSON.parse(z.string().parse(text)));
  } catch {
    throw new Refusal(400, 'I could not read that request. Reload the page, and try again.');
  }
}
