import { defineCommand, role } from 'porterbot';
import { checkedPlan, describePlan } from '../interaction-handlers/adopt';

export const adopt = defineCommand({
  description: "Count a role's present holders as verified, after a plan",
  details: 'It is for members whom another bot has verified. Nobody gets a DM, and nobody loses a role.',
  options: { role: role({ description: 'The role that the other bot gave', use: 'name' }) },
  examples: ['Verified'],
  async run(values, context) {
    await context.reply(describePlan(await checkedPlan(context, values.role), values.role));
  },
});
