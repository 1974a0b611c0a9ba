import {
  database,
  formatDuration,
  isPluginOn,
  plural,
  refusalToUse,
  SECOND,
  UserError,
  type ModerationCases,
  type SanctionRequest,
} from 'porterbot';
import { Cases } from '../tables';
import { LONGEST_MUTE } from './discord-actions';
import { ban, kick, LONGEST_BAN, LONGEST_PURGE, LONGEST_REASON, mute, warn } from './sanctions';

/** Holds a request to what the command's preconditions and options would. Access rules are for people, not the bot. */
function assertAllowed({ by, channel, reason = '' }: SanctionRequest, command: string): void {
  if (!isPluginOn(by.guild.id, 'moderation')) {
    throw new UserError('`moderation` is switched off here. An admin can run `plugins enable moderation`.');
  }
  const refusal = by.id === by.client.user.id ? undefined : refusalToUse(by, command, channel);
  if (refusal !== undefined) throw new UserError(refusal);
  if ([...reason].length > LONGEST_REASON) {
    throw new UserError(`That reason is too long. The most that I take is ${plural(LONGEST_REASON, 'character')}.`);
  }
}

function assertDuration(what: string, duration: number, longest: number): void {
  if (Number.isInteger(duration) && duration >= SECOND && duration <= longest) return;
  throw new UserError(`${what} can be from ${formatDuration(SECOND)} to ${formatDuration(longest)}.`);
}

export const casesService: ModerationCases = {
  async warn(request) {
    assertAllowed(request, 'warn');
    return warn(request);
  },

  async mute(request) {
    assertAllowed(request, 'mute');
    assertDuration('A mute', request.duration, LONGEST_MUTE);
    return mute(request);
  },

  async kick(request) {
    assertAllowed(request, 'kick');
    return kick(request);
  },

  async ban(request) {
    const { duration, purge = 0 } = request;
    assertAllowed(request, 'ban');
    if (duration !== undefined) assertDuration('A timed ban', duration, LONGEST_BAN);
    if (purge !== 0) assertDuration("A ban's purge", purge, LONGEST_PURGE);
    return ban(request);
  },

  async casesOf(request) {
    assertAllowed(request, 'cases');
    const where = { guildId: request.by.guild.id, userId: request.user.id };
    return database.read(Cases).find({ where, order: { number: 'DESC' } });
  },
};
