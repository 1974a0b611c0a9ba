import type { GuildMember } from 'discord.js';
import { defineCommand, quote, refusalToUse, sendDm, text, UserError, type Context, type RichMessage } from 'porterbot';
import { holdsCode } from '../code';
import { begin, command, answerStep, instructions, takeCode } from '../dialog';
import { mailCode, openForm, withButtons } from '../interaction-handlers/forms';
import { signInMessage } from '../interaction-handlers/sign-in';
import { isMailSet } from '../mail/smtp';
import { offersSignOn } from '../sign-on/link';

/** The ways to verify, for a DM. */
async function stepsFor(member: GuildMember, context: Context): Promise<RichMessage> {
  if (!offersSignOn(member.guild.id)) return { content: instructions(member, context) };
  return signInMessage(member, isMailSet() ? instructions(member, context) : '');
}

function start(context: Context): Promise<void> {
  if (context.interaction && context.guild) return openForm(context);
  return answerStep(context, 'verify', async (member) => {
    const content = await begin(member, context);
    if (content) return { content };
    const steps = await stepsFor(member, context);
    if (!context.guild) return steps;
    const dm = { ...steps, content: `**${quote(member.guild.name)}**: ${steps.content}` };
    if (await sendDm(member.id, dm, { urgent: true })) return { content: 'I have sent you a DM.' };
    const label = offersSignOn(member.guild.id) ? 'Sign in' : 'Verify';
    return withButtons(
      member.guild.id,
      `I can't send you a DM. Press **${label}** instead: only you will see what you enter.`,
    );
  });
}

/** People put their address or their code after `verify`, as other bots have it. A bare word could be anything. */
function takeShortcut(typed: string, context: Context): Promise<void> {
  if (context.message && context.guild) {
    throw new UserError(`Run ${command(context, 'verify')} with nothing after it, and I will ask you in private.`);
  }
  const words = typed.includes('@') ? 'emailuser' : holdsCode(typed) && 'code';
  if (!words) {
    const ways = `${command(context, 'emailuser <name or address>')} or ${command(context, 'code xxxx-yyyy-zzzz')}`;
    throw new UserError(`That is neither a whole address nor a code. Use ${ways}.`);
  }
  const { member: asker, channel } = context;
  const refusal = asker && channel && !channel.isDMBased() && refusalToUse(asker, words, channel);
  if (refusal) throw new UserError(refusal);
  if (words === 'emailuser') return mailCode(typed, context);
  return answerStep(context, words, async (member) => ({ content: await takeCode(member, typed, context) }));
}

export default defineCommand({
  description: 'Prove your e-mail address, or get your role back',
  details: 'In a DM or in the slash form, your whole address or your code may follow.',
  dm: true,
  private: true,
  options: { address: text({ description: 'Your e-mail address. Leave it out to be asked', optional: true }) },
  run: ({ address }, context) => (address ? takeShortcut(address, context) : start(context)),
});
