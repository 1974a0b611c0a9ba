import type { APIButtonComponent, Guild, Message, User } from 'discord.js';
import {
  conceal,
  database,
  DAY,
  formatDuration,
  MINUTE,
  quoteWithMentions,
  RateLimiter,
  secrets,
  UserError,
  type Evidence,
} from 'porterbot';
import { evidenceOf, prepareEvidence, type StoredEvidence } from '../cases/evidence';
import { claimIncident } from '../incidents/claims';
import { entryWithEvidence } from '../log/evidence-entry';
import { logChannelOf, queueEntry } from '../log/queue';
import { Incidents } from '../tables';
import { labelOfUser } from '../user-label';

/** For this long, a reported message is kept for the case that may follow, and is not reported again. */
const KEPT_FOR = 7 * DAY;
const MOST_REPORTS = 3;
const limiter = new RateLimiter(MOST_REPORTS, 10 * MINUTE);

/** Names a message as it reads now, so that it can be reported again after an edit. It fits in a button's custom id. */
export const reportIdOf = ({ id, editedTimestamp }: Message): string => `${id}.${(editedTimestamp ?? 0).toString(36)}`;

const keyOf = (reportId: string): string => `moderation.report:${reportId}`;

interface Report {
  message: Message<true>;
  by: User;
  reason: string | undefined;
  buttons: APIButtonComponent[];
}

/** Sends a message to the moderation log, and returns whether it is the first report of it. */
export async function fileReport({ message, by, reason, buttons }: Report): Promise<boolean> {
  const { guildId, author } = message;
  if (logChannelOf(guildId) === null) {
    throw new UserError(
      'This server has no moderation log for reports to go to, so tell a moderator. An admin can run `setlog`.',
    );
  }
  const wait = limiter.take(`${guildId}:${by.id}`);
  if (wait > 0) {
    const rounded = formatDuration(Math.ceil(wait / MINUTE) * MINUTE);
    throw new UserError(
      `You have sent ${MOST_REPORTS} reports just now, so I did not send this one. Try again in ${rounded}.`,
    );
  }
  const evidence = await prepareEvidence(evidenceOf(message));
  const text = [
    `**Report** of [a message](${message.url}) in <#${message.channelId}>`,
    `Written by ${labelOfUser(author)}`,
    `Reported by ${labelOfUser(by)}`,
    ...(reason ? [`Reason: ${quoteWithMentions(conceal(reason, guildId))}`] : []),
  ].join('\n');
  const claim = { guildId, key: keyOf(reportIdOf(message)), window: KEPT_FOR, userId: author.id };
  return database.write(guildId, async (tx) => {
    const isFirst = await claimIncident(tx, { ...claim, sealed: secrets.encrypt(JSON.stringify(evidence)) });
    const entry = { ...entryWithEvidence('report', text, Date.now(), evidence), buttons };
    if (isFirst) await queueEntry(tx, guildId, entry, author.id);
    return isFirst;
  });
}

/** The reported message as it was, even if it has been edited or deleted since. */
export async function reportedEvidence(guild: Guild, reportId: string): Promise<Evidence[]> {
  const report = await database.read(Incidents).findOneBy({ guildId: guild.id, incidentKey: keyOf(reportId) });
  const stored = report?.sealed ? (JSON.parse(secrets.decrypt(report.sealed)) as StoredEvidence[]) : [];
  return stored.flatMap(({ channelId, authorId, texts }) => {
    const channel = guild.channels.cache.get(channelId);
    return channel ? [{ channel, texts, authorId: authorId ?? undefined }] : [];
  });
}
