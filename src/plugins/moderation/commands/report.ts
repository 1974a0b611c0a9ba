import { MessageFlags, type Message } from 'discord.js';
import { botLacks, canRead, defineCommand, refusalOf, sendDm, text, UserError, type ServerContext } from 'porterbot';
import { reportButtons } from '../interaction-handlers/reports';
import { deleteByIds } from '../purge';
import { fileReport } from '../reports/reports';
import { repliedMessage } from './_evidence';

const LINK = /^<?https:\/\/(?:\w+\.)?discord(?:app)?\.com\/channels\/(\d{1,20})\/(\d{1,20})\/(\d{1,20})\/?>?$/;
const HOW = 'Right-click the message and choose Apps → Report, or send `report` after my prefix in reply to it.';

async function linkedMessage({ guild, member }: ServerContext, link: string): Promise<Message<true>> {
  const [, guildId, channelId = '', messageId = ''] = LINK.exec(link.trim()) ?? [];
  const channel = guildId === guild.id ? guild.channels.cache.get(channelId) : undefined;
  if (!channel?.isTextBased() || !(await canRead(member, channel))) {
    throw new UserError(`That is no link to a message that you can read in this server. ${HOW}`);
  }
  return channel.messages.fetch({ message: messageId, cache: false });
}

async function reportedMessage(context: ServerContext, link?: string): Promise<Message<true>> {
  const { targetMessage } = context;
  if (targetMessage?.flags.has(MessageFlags.Ephemeral))
    throw new UserError('Only you can see that message, so I did not report it.');
  if (targetMessage?.inGuild()) return targetMessage;
  if (link) return linkedMessage(context, link);
  const replied = await repliedMessage(context);
  if (!replied) throw new UserError(`Which message? ${HOW}`);
  if ('problem' in replied) throw new UserError(`I could not report that message: ${replied.problem}.`);
  return replied;
}

async function report(context: ServerContext, reason?: string, link?: string): Promise<string> {
  const message = await reportedMessage(context, link);
  const isFirst = await fileReport({ message, by: context.user, reason, buttons: reportButtons(message) });
  return isFirst
    ? 'Thank you. I have sent that message to the moderators. Its author is not told who reported it.'
    : 'Thank you. The moderators have a report of that message already, so I sent no second one.';
}

/** Deletes a command that was typed in a channel, where the reported member would see it. Returns whether it is gone. */
async function hideCommand({ message, channel }: ServerContext): Promise<boolean> {
  if (!message || botLacks(channel, ['ManageMessages']).length > 0) return false;
  try {
    await deleteByIds(channel, [message.id], 'A report is private');
    return true;
  } catch (error) {
    if (refusalOf(error) === undefined) throw error;
    return false;
  }
}

export default defineCommand({
  description: 'Send a message to the moderators, privately',
  replaceable: true,
  details: `${HOW} The command is deleted, and the answer comes by DM.`,
  private: true,
  contextMenu: { message: 'Report' },
  options: {
    reason: text({ description: 'What is wrong with it', max: 500, optional: true }),
    link: text({ description: 'The message, from Copy Message Link', optional: true, slashOnly: true }),
  },
  examples: ['This is a scam'],
  async run({ reason, link }, context) {
    const { message, user } = context;
    if (!message?.reference) return context.reply(await report(context, reason, link));

    const isHidden = await hideCommand(context);
    const tell = async (answer: string): Promise<boolean> => Boolean(await sendDm(user.id, answer, { urgent: true }));
    try {
      const answer = await report(context, reason);
      await tell(isHidden ? answer : `${answer} I could not delete your command, so others can still see it.`);
    } catch (error) {
      // A report that failed has to be answered somewhere, so without DMs the refusal goes to the channel.
      const refusal = refusalOf(error);
      if (refusal === undefined || !(await tell(refusal))) throw error;
    }
  },
});
