import { channel, defineCommand, UserError } from 'porterbot';
import { assertMailWorks } from '../flow';
import { codeMail } from '../mail/template';
import { MailError } from '../mail/mail-error';
import { sendMail } from '../mail/smtp';
import { postPanel } from '../panel';
import { countMail } from '../records/sent-mails';
import { hashAddress, hashUser, write } from '../records/tables';
import { settings } from '../settings';
import { address, addresses } from './_addresses';
import { adopt } from './_adopt';
import { claims } from './_claims';
import { grant, lookup, revoke, status } from './_proofs';
import { set } from './_set';
import { domains, guestRole, setup } from './_setup';

const panel = defineCommand({
  description: 'Post the buttons with which members verify',
  options: { channel: channel({ description: 'Where. The default is here', use: 'post', optional: true }) },
  async run(values, context) {
    const place = values.channel ?? context.channel;
    await postPanel(context, place);
    if (context.interaction || place.id !== context.channel.id) await context.reply(`Posted in <#${place.id}>.`);
  },
});

const test = defineCommand({
  description: 'Send a test mail',
  sensitive: true,
  options: { address },
  async run(values, context) {
    assertMailWorks();
    await write((tx) => countMail(tx, [hashUser(context.user.id), hashAddress(values.address)], Date.now()));
    const names = { server: context.guild.name, user: context.user.username };
    try {
      await sendMail(values.address.mailTo, codeMail(settings.get(context.guildId), names, 'xxxx-yyyy-zzzz'));
    } catch (error) {
      throw error instanceof MailError ? new UserError(`No mail went out. ${error.message}`) : error;
    }
    await context.reply('The mail server has taken the test mail. If it does not arrive, look in the spam folder.');
  },
});

export default defineCommand({
  description: 'Set up and run e-mail verification',
  audience: 'controllers',
  private: true,
  subcommands: {
    setup,
    'guest-role': guestRole,
    panel,
    domain: domains,
    claim: claims,
    addresses,
    set,
    status,
    lookup,
    grant,
    revoke,
    adopt,
    test,
  },
});
