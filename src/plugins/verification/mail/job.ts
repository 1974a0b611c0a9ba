import { setTimeout as sleep } from 'node:timers/promises';
import { container } from '@sapphire/framework';
import { InteractionWebhook, MessageFlags, RESTJSONErrorCodes as Code } from 'discord.js';
import { database, defineJob, isDiscordError, notifyAdmins, quote, SECOND, sendDm, UserError } from 'porterbot';
import { Not } from 'typeorm';
import { CODE_LIFETIME } from '../code';
import { Attempts, Failures, write, type MemberKey } from '../records/tables';
import type { MailContent } from './template';
import { MailError, withoutAdvice } from './mail-error';
import { sendMail } from './smtp';

/** With the job queue's back-off, these attempts last a little over an hour. */
const ATTEMPTS = 40;

/** How to add an ephemeral answer to an interaction, for 15 minutes. */
export interface ReplyPath {
  applicationId: string;
  token: string;
}

export interface QueuedMail {
  attempt: MemberKey & { codeHash: string };
  to: string;
  letter: MailContent;
  serverName: string;
  replyPath?: ReplyPath;
}

async function followUp({ applicationId, token }: ReplyPath, content: string): Promise<boolean> {
  const webhook = new InteractionWebhook(container.client as never, applicationId, token);
  // A quick refusal can overtake the interaction's first answer, before which Discord takes no second.
  for (const wait of [0, SECOND / 4, SECOND, 2 * SECOND]) {
    await sleep(wait);
    try {
      await webhook.send({ content, flags: MessageFlags.Ephemeral, allowedMentions: { parse: [] } });
      return true;
    } catch (error) {
      if (isDiscordError(error, Code.InvalidWebhookToken)) return false;
      if (!isDiscordError(error, Code.UnknownWebhook, Code.UnknownInteraction)) throw error;
    }
  }
  return false;
}

export const mailJob = defineJob<QueuedMail>({
  name: 'verification.mail',
  description: 'Mail a verification code',
  secret: true,
  runsWhileRemoved: true,
  attempts: ATTEMPTS,

  async run({ attempt, to, letter: mailContent }, job) {
    // The code has been used, replaced or erased, or the bot was killed between noting the mail and ending this job.
    if (!(await database.read(Attempts).existsBy({ ...attempt, mail: Not('sent') }))) return;
    try {
      await sendMail(to, mailContent);
    } catch (error) {
      const isFinal = error instanceof MailError && (error.isPermanent || job.attempt >= ATTEMPTS);
      throw isFinal ? new UserError(error.message) : error;
    }
    // A mail that was held up must not bring a code that has already run out.
    await write((tx) => tx.table(Attempts).update(attempt, { mail: 'sent', expiresAt: Date.now() + CODE_LIFETIME }));
  },

  async failed({ attempt, serverName, replyPath }, reason, job) {
    const { guildId, userId } = attempt;
    await write(async (tx) => {
      await tx.table(Attempts).update(attempt, { mail: 'failed' });
      await tx.insertAll(Failures, [{ guildId, reason, failedAt: Date.now() }]);
    });
    const remedy = '`verification status` counts the failures, and `jobs retry` sends the mail again.';
    await notifyAdmins(guildId, `mail:${reason}`, `A verification mail could not be sent. ${reason} ${remedy}`);

    const content =
      `**${quote(serverName)}**: no mail went out, so no code will reach you. ${withoutAdvice(reason)} ` +
      'Check the address and try again. The admins have been told.';
    if (replyPath && (await followUp(replyPath, content))) return;
    await sendDm(userId, { content, nonce: `mail:${job.id}` }, { urgent: true });
  },
});
