import { assertMayRepeat, defineCommand, quoteWithMentions, text } from 'porterbot';
import { withButton } from '../interaction-handlers/press-f';

export default defineCommand({
  description: 'Let everyone pay their respects',
  options: { subject: text({ description: 'To whom or what', max: 200 }) },
  examples: ['the build server'],
  async run({ subject }, context) {
    await assertMayRepeat(context, subject);
    const shown = quoteWithMentions(subject.replace(/\s+/g, ' '));
    return context.reply(withButton(`Press F to pay respects to **${shown}**.`));
  },
});
