import { ApplicationFlags as Flag, GatewayCloseCodes as Close, type APIApplication } from 'discord.js';
import { UserError } from '../errors';
import { log } from '../log/log';
import { DAY } from '../text/duration';
import { listOf } from '../text/phrases';
import { wantedIntents } from './client';

const PORTAL = 'https://discord.com/developers/applications';

/** Each privileged intent's name in the portal, and the application's flags of which either grants it. */
const PRIVILEGED: Record<string, { name: string; flags: number }> = {
  GuildMembers: { name: 'Server Members Intent', flags: Flag.GatewayGuildMembers | Flag.GatewayGuildMembersLimited },
  MessageContent: {
    name: 'Message Content Intent',
    flags: Flag.GatewayMessageContent | Flag.GatewayMessageContentLimited,
  },
  GuildPresences: { name: 'Presence Intent', flags: Flag.GatewayPresence | Flag.GatewayPresenceLimited },
};

const privilegedIntents = (): (typeof PRIVILEGED)[string][] =>
  wantedIntents().flatMap((intent) => PRIVILEGED[intent] ?? []);

function remedyFor(code: Close): string {
  switch (code) {
    case Close.AuthenticationFailed:
      return (
        `Discord does not accept DISCORD_TOKEN. Open ${PORTAL}, choose your application, ` +
        'press Reset Token on its Bot page, and put the new token in `.env`. The client secret is not the token.'
      );
    case Close.ShardingRequired:
      return 'The bot is in too many servers for its shards. Raise SHARD_COUNT.';
    case Close.InvalidShard:
      return 'Discord does not accept these shards. Check SHARD_COUNT and SHARD_IDS.';
    case Close.DisallowedIntents:
      return (
        `Discord refuses a privileged intent that the bot needs. Open ${PORTAL}, choose your application, ` +
        `and on its Bot page, under Privileged Gateway Intents, turn on ${listOf(privilegedIntents().map(({ name }) => name))}. ` +
        'From 10,000 users, counted over all its servers, Discord grants them only after a review: apply on that page, ' +
        'and renew it every year. Then start again.'
      );
    default:
      return `Discord closed the connection for good, with the code ${code}.`;
  }
}

/** Discord has refused the login, and would do so again after a restart. The message gives the remedy. */
export class LoginRefusedError extends UserError {
  constructor(code: Close) {
    super(remedyFor(code));
  }
}

/** Refuses without a login if the portal has not granted an intent. Discord resets the token after 1,000 logins in a day. */
export function assertIntentsGranted({ flags }: Partial<APIApplication>): void {
  if (flags !== undefined && privilegedIntents().some((intent) => !(flags & intent.flags))) {
    throw new LoginRefusedError(Close.DisallowedIntents);
  }
}

/** After a refused login, waits for a signal, so that a supervisor which restarts every exit does not log in again. */
export async function idleIfRefused(error: unknown): Promise<void> {
  if (!(error instanceof LoginRefusedError)) return;
  const remind = (): void => log.error(`${error.message} The bot does nothing until it is restarted.`);
  const signalled = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  const reminder = setInterval(remind, DAY);
  remind();
  await signalled;
  clearInterval(reminder);
}
