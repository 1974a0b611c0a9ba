import { DiscordAPIError, RESTJSONErrorCodes as Code } from 'discord.js';
import { UserError } from '../errors';

/**
 * Discord returns this code, not 50007, when the bot shares no server with the user, and sometimes for closed DMs too.
 */
const NO_MUTUAL_SERVER = 50278;

/**
 * Whether Discord refused with one of these codes.
 *
 * @example
 * if (isDiscordError(error, RESTJSONErrorCodes.UnknownMember)) return;
 */
export function isDiscordError(error: unknown, ...codes: number[]): error is DiscordAPIError {
  return error instanceof DiscordAPIError && codes.includes(Number(error.code));
}

export const isClosedDm = (error: unknown): boolean =>
  isDiscordError(error, Code.CannotSendMessagesToThisUser, NO_MUTUAL_SERVER);

export const isForbidden = (error: unknown): boolean =>
  isDiscordError(error, Code.MissingPermissions, Code.MissingAccess);

/** Whether Discord refused a message for its content, so that a retry cannot help. */
export const isBlockedMessage = (error: unknown): boolean =>
  isDiscordError(
    error,
    Code.MessageWasBlockedByAutomaticModeration,
    Code.MessageBlockedByHarmfulLinksFilter,
    Code.AccessToFileUploadsHasBeenLimitedForThisGuild,
  );

/** Whether Discord refused because the server requires 2FA for moderation and the bot's owner has none. */
export const needsTwoFactor = (error: unknown): boolean =>
  isDiscordError(error, Code.TwoFactorAuthenticationIsRequired);

/** What to do when a server requires 2FA for moderation and the bot's owner has none. */
export const TWO_FACTOR_REMEDY =
  "This server requires two-factor authentication (2FA) for moderation, and the bot's owner has none, so I can't " +
  'kick, ban, change roles or delete messages. The owner of the bot can turn it on in User Settings → My Account.';

const DMS_PAUSED = 'Discord is not letting me open new DMs at the moment. Try again in a few minutes.';

/** A DM was not sent, because Discord has told the bot to open no new ones for now. */
export class DmsPausedError extends UserError {
  override readonly name = 'DmsPausedError';

  constructor() {
    super(DMS_PAUSED);
  }
}

/** Whether a refusal is temporary, so that a job should retry. */
export const isTemporaryRefusal = (error: unknown): boolean =>
  error instanceof DmsPausedError || isDiscordError(error, Code.OpeningDirectMessagesTooFast);

const REFUSALS = new Map<number, string>([
  [
    Code.MissingPermissions,
    'Discord refused, because I lack a permission or my role is too low. `doctor` shows which.',
  ],
  [Code.MissingAccess, "I can't see that channel. An admin can give me **View Channel** there."],
  [Code.UnknownGuild, 'I am no longer in that server.'],
  [Code.UnknownChannel, 'That channel no longer exists.'],
  [Code.UnknownMessage, 'That message no longer exists.'],
  [Code.UnknownMember, 'That member is no longer in the server.'],
  [Code.UnknownRole, 'That role no longer exists.'],
  [Code.UnknownUser, 'Discord knows no such user.'],
  [Code.ThreadLocked, 'That thread is locked.'],
  [Code.InvalidActionOnArchivedThread, 'That thread is archived. Post in it to open it, then try again.'],
  [Code.TwoFactorAuthenticationIsRequired, TWO_FACTOR_REMEDY],
  [Code.OpeningDirectMessagesTooFast, DMS_PAUSED],
  [
    Code.MessageWasBlockedByAutomaticModeration,
    "The server's AutoMod blocked my message. Reword it, or ask an admin to exempt my role.",
  ],
  [
    Code.MessageBlockedByHarmfulLinksFilter,
    'Discord blocked my message, because it takes a link in it for harmful. Leave the link out.',
  ],
  [
    Code.AccessToFileUploadsHasBeenLimitedForThisGuild,
    'Discord has limited uploads in this server, so I could not send the file. Try again later.',
  ],
]);

/** The message to show a user for `error`, if it is a refusal. Undefined for a bug or an outage. */
export function refusalOf(error: unknown): string | undefined {
  if (error instanceof UserError) return error.message;
  return error instanceof DiscordAPIError ? REFUSALS.get(Number(error.code)) : undefined;
}
