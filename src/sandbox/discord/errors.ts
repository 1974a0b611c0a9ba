const KNOWN = {
  10002: [404, 'Unknown Application'],
  10003: [404, 'Unknown Channel'],
  10004: [404, 'Unknown Guild'],
  10006: [404, 'Unknown Invite'],
  10007: [404, 'Unknown Member'],
  10008: [404, 'Unknown Message'],
  10011: [404, 'Unknown Role'],
  10013: [404, 'Unknown User'],
  10014: [400, 'Unknown Emoji'],
  10015: [404, 'Unknown Webhook'],
  10026: [404, 'Unknown Ban'],
  10062: [404, 'Unknown interaction'],
  10063: [404, 'Unknown application command'],
  30005: [400, 'Maximum number of guild roles reached (250)'],
  30010: [403, 'Maximum number of reactions reached (20)'],
  30032: [400, 'Maximum number of application commands reached'],
  40003: [400, 'You are opening direct messages too fast'],
  40005: [413, 'Request entity too large'],
  40007: [403, 'The user is banned from this guild'],
  40060: [400, 'Interaction has already been acknowledged.'],
  50001: [403, 'Missing Access'],
  50003: [403, 'Cannot execute action on a DM channel'],
  50005: [403, 'Cannot edit a message authored by another user'],
  50006: [400, 'Cannot send an empty message'],
  50007: [403, 'Cannot send messages to this user'],
  50008: [400, 'Cannot send messages in a non-text channel'],
  50013: [403, 'Missing Permissions'],
  50027: [401, 'Invalid Webhook Token'],
  50028: [400, 'Invalid Role'],
  50034: [400, 'You can only bulk delete messages that are under 14 days old.'],
  50035: [400, 'Invalid Form Body'],
  50083: [400, 'Thread is archived'],
  50109: [400, 'The request body contains invalid JSON.'],
  50240: [400, "You cannot remove this app's Entry Point command in a bulk update operation"],
  50278: [403, 'Cannot send messages to this user due to having no mutual guilds'],
  60003: [403, 'Two factor is required for this operation'],
  160002: [403, 'Cannot reply without permission to read message history'],
  160005: [403, 'Thread is locked'],
  200000: [400, 'Message was blocked by automatic moderation'],
  240000: [400, 'Message blocked by harmful links filter'],
  400001: [403, 'Access to file uploads has been limited for this guild'],
  520001: [400, 'Poll has expired'],
  520003: [400, 'Cannot edit a poll message'],
} as const;

export type ErrorCode = keyof typeof KNOWN;

/** A refusal as Discord's REST API gives it. */
export class DiscordError extends Error {
  override readonly name = 'DiscordError';

  constructor(
    readonly status: number,
    readonly code: number,
    message: string,
    readonly errors?: object,
  ) {
    super(message);
  }

  get body(): object {
    return { code: this.code, message: this.message, errors: this.errors };
  }
}

export function discordError(code: number, errors?: object): DiscordError {
  const [status, message] = KNOWN[code as ErrorCode] ?? [400, `Error ${code}`];
  return new DiscordError(status, code, message, errors);
}

export function refuse(code: ErrorCode): never {
  throw discordError(code);
}

/** Refuses with 50035, nesting the message under the field's path as Discord does. */
export function invalid(path: readonly PropertyKey[], message: string): never {
  const complaint: object = { _errors: [{ code: 'BASE_TYPE_INVALID', message }] };
  throw discordError(
    50035,
    path.reduceRight<object>((inner, key) => ({ [key]: inner }), complaint),
  );
}
