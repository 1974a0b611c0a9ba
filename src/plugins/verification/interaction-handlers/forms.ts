import type { APIButtonComponent } from 'discord.js';
import { defineComponent, defineModal, row, type Context, type RichMessage } from 'porterbot';
import { begin, answerStep, takeAddress, takeCode } from '../dialog';
import { defaultDomain } from '../domains';
import { isMailSet } from '../mail/smtp';
import type { MemberKey } from '../records/tables';
import { settings } from '../settings';
import { offersSignOn } from '../sign-on/link';
import { signInButton, signInMessage } from './sign-in';

export const codeForm = defineModal({
  id: 'verification.code-form',
  command: 'code',
  title: 'Enter your code',
  fields: { code: { label: 'Code', placeholder: 'xxxx-yyyy-zzzz', max: 100 } },
  run: async ({ code }, context) => context.reply(await takeCode(context.member, code, context)),
});

export const codeButton = defineComponent({
  id: 'verification.code',
  command: 'code',
  run: (context) => context.showModal(codeForm.form()),
});

export const addressForm = defineModal({
  id: 'verification.address-form',
  command: 'emailuser',
  title: 'Verify your e-mail address',
  fields: { address: { label: 'E-mail address', max: 300 } },
  run: ({ address }, context) => mailCode(address, context),
});

export const verifyButton = defineComponent({
  id: 'verification.verify',
  command: 'verify',
  run: (context) => openForm(context, true),
});

const enterCode = codeButton.button({ label: 'Enter code' });

const mailButtons = (hasSignOn: boolean): APIButtonComponent[] => [
  verifyButton.button(hasSignOn ? { label: 'Verify by mail' } : { label: 'Verify', style: 'Primary' }),
  enterCode,
];

/** A message with a button for each way in which members can verify in the server. */
export function withButtons(guildId: string, content: string): RichMessage {
  const hasSignOn = offersSignOn(guildId);
  const signIn = hasSignOn ? [signInButton.button({ label: 'Sign in', style: 'Primary' })] : [];
  const mail = hasSignOn && !isMailSet() ? [] : mailButtons(hasSignOn);
  return { content, components: [row(...signIn, ...mail)] };
}

/** The first step of the flow that needs no DMs. With `byMail`, the member has chosen mail over signing in. */
export function openForm(context: Context, byMail = false): Promise<void> {
  return answerStep(context, 'verify', async (member) => {
    const guildId = member.guild.id;
    const content = await begin(member, context);
    if (content) return { content };
    if (offersSignOn(guildId) && !isMailSet()) return signInMessage(member);
    if (offersSignOn(guildId) && !byMail) {
      const message = await signInMessage(member, 'Or have a code mailed to you.');
      return { ...message, components: [...message.components, row(...mailButtons(true))] };
    }
    const placeholder = `abc123@${defaultDomain(settings.get(guildId).domains) ?? '…'}`;
    const opened = await context.showModal(addressForm.form({ fields: { address: { placeholder } } }));
    return opened ? undefined : withButtons(guildId, 'Press **Verify** to enter your address.');
  });
}

export function mailCode(address: string, context: Context): Promise<void> {
  return answerStep(context, 'emailuser', async (member) => {
    const next = context.guild ? 'press **Enter code**' : `send me \`${context.prefix}code xxxx-yyyy-zzzz\``;
    const content = await takeAddress(member, address, context, next);
    return context.guild ? { content, components: [row(enterCode)] } : { content };
  });
}

/** For someone who typed an address or a code where others can read it. */
export function privacyWarning({ guildId, userId }: MemberKey, prefix: string, wasRemoved: boolean): RichMessage {
  const removal = wasRemoved ? 'I deleted that message' : 'please delete that message';
  const advice = `Run \`${prefix}verify\` and send it to me in a DM, or use these buttons.`;
  return {
    ...withButtons(guildId, `<@${userId}>, ${removal}: an address or a code is private. ${advice}`),
    ping: [userId],
  };
}

export const warnOfChannel = (context: Context, guildId: string): Promise<void> =>
  context.reply(privacyWarning({ guildId, userId: context.user.id }, context.prefix, context.messageRemoved));
