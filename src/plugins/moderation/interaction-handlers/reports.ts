import type { APIButtonComponent, Message } from 'discord.js';
import {
  assertOutranks,
  botLacks,
  canSee,
  defineComponent,
  fetchMember,
  missingPermissions,
  UserError,
  type Component,
  type Modal,
} from 'porterbot';
import { resolveEntry } from '../log/resolve';
import { deleteByIds } from '../purge';
import { reportIdOf } from '../reports/reports';
import { banForm, muteForm, openForm, warnForm } from './sanction-forms';

const opening = (command: string, form: Modal): Component =>
  defineComponent({
    id: `moderation.report-${command}`,
    command,
    run: (context, id, reportId) => openForm(context, form, { id }, reportId),
  });

export const warnAuthor = opening('warn', warnForm);
export const muteAuthor = opening('mute', muteForm);
export const banAuthor = opening('ban', banForm);

export const deleteReported = defineComponent({
  id: 'moderation.report-delete',
  command: 'purge',
  async run(context, channelId, messageId, authorId) {
    const { guild, member: by, user, client } = context;
    const channel = guild.channels.cache.get(channelId);
    if (!channel?.isTextBased())
      throw new UserError('That channel is deleted or archived. Use the link in the report.');
    if (!(await canSee(by, channel)) || missingPermissions(by, ['ManageMessages'], channel).length > 0) {
      throw new UserError('You need the **Manage Messages** permission in the channel of that message.');
    }
    if (botLacks(channel, ['ViewChannel', 'ManageMessages']).length > 0) {
      throw new UserError(`I lack **Manage Messages** in ${channel}. Delete it by hand.`);
    }
    const author = authorId !== by.id && authorId !== client.user.id && (await fetchMember(guild, authorId));
    if (author) assertOutranks(by, author, 'delete a message of');
    const work = async (): Promise<string> => {
      await deleteByIds(channel, [messageId], `By ${user.username} (${user.id}): reported`);
      return 'deleted the message';
    };
    await resolveEntry(context, work, { keepOtherButtons: true });
  },
});

export const dismissReport = defineComponent({
  id: 'moderation.report-dismiss',
  command: 'cases',
  run: (context) => resolveEntry(context, () => Promise.resolve('closed the report')),
});

export function reportButtons(message: Message): APIButtonComponent[] {
  const about = [message.author.id, reportIdOf(message)];
  const sanctions = [
    warnAuthor.button({ label: 'Warn' }, ...about),
    muteAuthor.button({ label: 'Mute' }, ...about),
    banAuthor.button({ label: 'Ban', style: 'Danger' }, ...about),
  ];
  return [
    deleteReported.button({ label: 'Delete' }, message.channelId, message.id, message.author.id),
    ...(message.webhookId ? [] : sanctions),
    dismissReport.button({ label: 'Dismiss' }),
  ];
}
