import { defineCommand, text } from 'porterbot';
import { answerStep, takeCode } from '../dialog';
import { warnOfChannel } from '../interaction-handlers/forms';

export default defineCommand({
  description: 'Enter the code from your verification mail',
  details: 'Send it in a DM, or use the slash form. Codes are case-sensitive.',
  dm: true,
  private: true,
  sensitive: true,
  options: { code: text({ description: 'The code, as in xxxx-yyyy-zzzz' }) },
  run({ code }, context) {
    if (context.message && context.guild) return warnOfChannel(context, context.guild.id);
    return answerStep(context, 'code', async (member) => ({ content: await takeCode(member, code, context) }));
  },
});
