import type { Message } from 'discord.js';
import {
  assertOutranks,
  database,
  defineCommand,
  fetchMember,
  integer,
  inTurn,
  plural,
  user,
  type ServerContext,
} from 'porterbot';
import type { Case, CaseDraft } from '../cases/case';
import { draftCase, notifyUser } from '../cases/actions';
import { recordCase } from '../cases/record';
import { auditReasonOf, headlineOf } from '../cases/format';
import { isWatched, mayShowInLog } from '../log/channel';
import { transcriptOf } from '../log/transcript';
import { deleteMessages, MOST_SEARCHED, selectMessages, type Selection } from '../purge';
import { reason } from './_sanction';

const NEEDED = ['ManageMessages', 'ReadMessageHistory'] as const;

/** Deletes the messages and the command's own. What went before a failure still becomes a case. */
async function purge(
  { channel, message }: ServerContext,
  draft: CaseDraft,
  messages: Message[],
): Promise<Case | undefined> {
  if (messages.length === 0) return undefined;
  const deleted: Message[] = [];
  const isLogged = isWatched(channel) && (await mayShowInLog(channel));
  const record = (): Promise<Case> => {
    const detail = `${plural(deleted.length, 'message')} in ${channel}`;
    const files = isLogged ? transcriptOf(deleted) : undefined;
    return database.write(draft.guildId, (tx) => recordCase(tx, { ...draft, detail }, { files }));
  };
  try {
    for await (const batch of deleteMessages(
      channel,
      message ? [message, ...messages] : messages,
      auditReasonOf(draft),
    ))
      deleted.push(...batch.filter((one) => one !== message));
  } catch (error) {
    if (deleted.length > 0) await record();
    throw error;
  }
  return record();
}

function leftOver({ tooOld, pinned, gaveUp }: Selection): string[] {
  return [
    tooOld > 0 &&
      `${plural(tooOld, 'message was', 'messages were')} too old: Discord lets me purge only the last 14 days.`,
    pinned > 0 && `I left ${plural(pinned, 'pinned message')}.`,
    gaveUp && `I looked only at the last ${plural(MOST_SEARCHED, 'message')}.`,
  ].filter((line) => line !== false);
}

export default defineCommand({
  description: "Delete this channel's last messages, or those of one member",
  details: 'Pinned messages stay, and so does what is over 14 days old.',
  fallbackAliases: ['clear'],
  needs: NEEDED,
  botNeeds: NEEDED,
  private: true,
  options: {
    count: integer({ description: 'How many', min: 1, max: 1000 }),
    member: user({ description: 'Only theirs', optional: true }),
    // A flag, since a positional reason would take in a mistyped name, and everyone's messages would be deleted.
    reason: reason({ flag: true }),
  },
  examples: ['20', '50 @Sam --reason "Link spam"'],
  async run({ count, member: user, reason }, context) {
    const { guild, channel, member: by, client, message, interaction } = context;
    const other = user && user.id !== by.id && user.id !== client.user.id && (await fetchMember(guild, user.id));
    if (other) assertOutranks(by, other, 'purge');

    const before = String((message ?? interaction)?.id);
    const { selection, recorded } = await inTurn(`purge:${channel.id}`, async () => {
      const selection = await selectMessages(channel, { before, count, userId: user?.id });
      return {
        selection,
        recorded: await purge(context, draftCase({ action: 'purge', by, user, reason }), selection.fresh),
      };
    });
    if (recorded && other) await notifyUser(other.user, recorded, guild);
    const result = recorded ? `Case ${recorded.number}: ${headlineOf(recorded)}.` : 'I found nothing to delete.';
    await context.reply([result, ...leftOver(selection)].join('\n'));
  },
});
