import { defineComponent, defineModal, row, type Context, type RichMessage } from 'porterbot';
import { begin, answerStep, takeAddress, takeCode } from '../dialog';
import { defaultDomain } from '../domains';
import { settings } from '../settings';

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

export const verifyButton = defineComponent({ id: 'verification.verify', command: 'verify', run: openForm });

const enterCode = codeButton.button({ label: 'Enter code' });

export const withButtons = (content: string): RichMessage => ({
  content,
  components: [row(verifyButton.button({ label: 'Verify', style: 'Primary' }), enterCode)],
});

/** The first step of the flow that needs no DMs. */
export function openForm(context: Context): Promise<void> {
  return answerStep(context, 'verify', async (member) => {
    const content = await begin(member, context);
    if (content) return { content };
    const placeholder = `abc123@${defaultDomain(settings.get(member.guild.id).domains) ?? '…'}`;
    const opened = await context.showModal(addressForm.form({ fields: { address: { placeholder } } }));
    return opened ? undefined : withButtons('Press **Verify** to enter your address.');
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
export function privacyWarning(userId: string, prefix: string, wasRemoved: boolean): RichMessage {
  const removal = wasRemoved ? 'I deleted that message' : 'please delete that message';
  const advice = `Run \`${prefix}verify\` and send it to me in a DM, or use these buttons.`;
  return { ...withButtons(`<@${userId}>, ${removal}: an address or a code is private. ${advice}`), ping: [userId] };
}

export const warnOfChannel = (context: Context): Promise<void> =>
  context.reply(privacyWarning(context.user.id, context.prefix, context.messageRemoved));
