import {
  database,
  formatDuration,
  isPluginOn,
  plural,
  refusalToUse,
  SECOND,
  UserError,
  type BanRequest,
  type IncidentSanction,
  type ModerationCases,
  type SanctionRequest,
} from 'porterbot';
import { assertEvidenceFits } from '../log/limits';
import { Cases } from '../tables';
import { LONGEST_MUTE } from './discord-actions';
import { findCase } from './record';
import { ban, kick, LONGEST_BAN, LONGEST_PURGE, LONGEST_REASON, mute, note, warn } from './sanctions';
import { undoCase } from './undo';
import { canBeUndone, UNDO } from './undo-button';

/** Holds a request to what the command's preconditions and options would. Access rules are for people, not the bot. */
function assertAllowed({ by, channel, reason = '' }: Omit<SanctionRequest, 'user'>, command: string): void {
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

export function assertSanctionAllowed(action: IncidentSanction['action'], request: BanRequest): void {
  const { by, evidence, duration, purge = 0 } = request;
  assertAllowed(request, action);
  assertEvidenceFits(by.guild.id, evidence);
  if (action === 'mute') assertDuration('A mute', duration ?? 0, LONGEST_MUTE);
  if (action !== 'ban') return;
  if (duration !== undefined) assertDuration('A timed ban', duration, LONGEST_BAN);
  if (purge !== 0) assertDuration("A ban's purge", purge, LONGEST_PURGE);
}

export const casesService: ModerationCases = {
  async warn(request) {
    assertSanctionAllowed('warn', request);
    return warn(request);
  },

  async mute(request) {
    assertSanctionAllowed('mute', request);
    return mute(request);
  },

  async kick(request) {
    assertSanctionAllowed('kick', request);
    return kick(request);
  },

  async ban(request) {
    assertSanctionAllowed('ban', request);
    return ban(request);
  },

  async note(request) {
    assertSanctionAllowed('note', request);
    return note(request);
  },

  async undo(request) {
    const found = await findCase(request.by.guild.id, request.number);
    assertAllowed(request, canBeUndone(found.action) ? UNDO[found.action].command : 'cases');
    return undoCase(request, found);
  },

  async casesOf(request) {
    assertAllowed(request, 'cases');
    const where = { guildId: request.by.guild.id, userId: request.user.id };
    return database.read(Cases).find({ where, order: { number: 'DESC' } });
  },
};
