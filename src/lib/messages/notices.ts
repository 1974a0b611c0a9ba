import { database } from '../database/database';
import { column, defineTable } from '../database/table';
import type { Transaction } from '../database/transaction';
import { refusalOf } from '../discord/errors';
import { fetchServer } from '../discord/servers';
import { redact } from '../environment/redact';
import { UserError } from '../errors';
import { defineJob } from '../jobs/job';
import { log } from '../log/log';
import { serverSettings } from '../settings/server';
import { DAY } from '../text/duration';
import { quote } from '../text/escape';
import { send, sendDm } from './send';

export const Notices = defineTable(
  'notice',
  { guildId: column.id(), subject: column.string(200), sentAt: column.integer() },
  { primary: ['guildId', 'subject'] },
);

/** The subject prefix of a notice that is sent once rather than daily. Its row stays until the notice is reset. */
export const ONCE = 'once:';

async function tryChannel(channelId: string | null, content: string, nonce: string): Promise<boolean> {
  try {
    return channelId !== null && Boolean(await send(channelId, { content, nonce }));
  } catch (error) {
    // If the channel is forbidden or deleted, the caller tries the next destination.
    if (refusalOf(error) === undefined) throw error;
    return false;
  }
}

export const deliverNotice = defineJob<string>({
  name: 'core.notice',
  description: 'Tell the admins of a problem',
  async run(text, { id, guildId }) {
    const guild = guildId === null ? undefined : await fetchServer(guildId);
    if (!guild) return;
    const nonce = `notice:${id}`;
    const delivered =
      (await tryChannel(serverSettings.get(guild.id).noticeChannel, `⚠️ ${text}`, nonce)) ||
      (await tryChannel(guild.publicUpdatesChannelId, `⚠️ ${text}`, nonce)) ||
      (await sendDm(guild.ownerId, { content: `⚠️ In **${quote(guild.name)}**: ${text}`, nonce })) ||
      (await tryChannel(guild.systemChannelId, `⚠️ ${text}`, nonce));
    if (!delivered) throw new UserError(`I found no way to tell the admins. \`config notices\` sets one. ${text}`);
  },
  // A notice about a failed notice would fail too.
  failed: () => Promise.resolve(),
});

async function store(tx: Transaction, guildId: string, subject: string, text: string): Promise<void> {
  const last = await tx.table(Notices).findOneBy({ guildId, subject });
  // A time in the future was stored under a wrong clock, and must not silence the subject.
  if (last && (subject.startsWith(ONCE) || Math.abs(Date.now() - last.sentAt) < DAY)) return;
  await tx.table(Notices).delete({ guildId, subject });
  await tx.insertAll(Notices, [{ guildId, subject, sentAt: Date.now() }]);
  await deliverNotice.enqueue(tx, redact(text), { guildId });
  log.warn(`Server ${guildId}: ${text}`);
}

/**
 * Tells a server's admins of a problem that they can fix, at most once a day for each `subject`. It goes to the `config
 * notices` channel, else the community updates channel, else the owner's DMs, else the system channel. Inside a write
 * on that server's lock, pass its transaction.
 */
export function notifyAdmins(guildId: string, subject: string, text: string, tx?: Transaction): Promise<void> {
  const key = subject.slice(0, 200);
  return tx ? store(tx, guildId, key, text) : database.write(guildId, (own) => store(own, guildId, key, text));
}

/** Like {@link notifyAdmins}, but the subject gets no further notice until {@link resetNotice}. */
export const notifyAdminsOnce = (guildId: string, subject: string, text: string): Promise<void> =>
  notifyAdmins(guildId, ONCE + subject, text);

/** Lets a subject of {@link notifyAdminsOnce} be raised again, once its problem is fixed. */
export async function resetNotice(guildId: string, subject: string): Promise<void> {
  const where = { guildId, subject: (ONCE + subject).slice(0, 200) };
  if (!(await database.read(Notices).existsBy(where))) return;
  await database.write(guildId, (tx) => tx.table(Notices).delete(where));
}
