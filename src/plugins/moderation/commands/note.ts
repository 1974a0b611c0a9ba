import { defineCommand, text, user } from 'porterbot';
import { LONGEST_REASON, note } from '../cases/sanctions';
import { evidenceIn } from './_evidence';

export default defineCommand({
  description: 'Add a case that the member is not told of',
  replaceable: true,
  details: 'After a prefix, whoever is in the channel sees what you type. The slash form is private.',
  needs: ['ModerateMembers'],
  private: true,
  readsAttachments: true,
  options: {
    member: user({ description: "A member, or any user's id" }),
    text: text({ description: 'What other moderators should know', max: LONGEST_REASON }),
  },
  examples: ['@Sam Asked twice to stay on topic'],
  async run({ member: user, text: reason }, context) {
    const { evidence, notes } = await evidenceIn(context);
    const { recorded } = await note({ by: context.member, user, reason, evidence });
    await context.reply([`Case ${recorded.number}: I added the note, and sent no DM.`, ...notes].join('\n'));
  },
});
