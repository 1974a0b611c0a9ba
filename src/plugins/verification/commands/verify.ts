import { defineCommand, quote, refusalToUse, sendDm, text, UserError, type Context } from 'porterbot';
import { holdsCode } from '../code';
import { begin, command, answerStep, instructions, takeCode } from '../dialog';
import { mailCode, openForm, withButtons } from '../interaction-handlers/forms';

function start(context: Context): Promise<void> {
  if (context.interaction && context.guild) return openForm(context);
  return answerStep(context, 'verify', async (member) => {
    const content = await begin(member, context);
    if (content || !context.guild) return { content: content ?? instructions(member, context) };
    const steps = `**${quote(member.guild.name)}**: ${instructions(member, context)}`;
    if (await sendDm(member.id, steps, { urgent: true })) return { content: 'I have sent you a DM.' };
    return withButtons("I can't send you a DM. Press **Verify** instead: only you will see what you enter.");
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
