import { randomInt } from 'node:crypto';
import { custom, defineCommand } from 'porterbot';
import { MAX_DICE, parseDice, rollDice } from '../dice';

export default defineCommand({
  description: 'Roll dice',
  details: `A number is the sides of one die, and two are a range. Up to ${MAX_DICE} dice can be added up.`,
  dm: true,
  options: {
    dice: custom({
      description: 'Such as 6, 10-20, d20 or 2d6+1',
      takes: 'rest',
      parse: parseDice,
      default: parseDice('6'),
    }),
  },
  examples: ['20', '10-20', '2d6+1'],
  run({ dice }, context) {
    const { total, working } = rollDice(dice, (sides) => randomInt(1, sides + 1));
    return context.reply(working === `[${total}]` ? `You rolled ${total}.` : `You rolled ${total}: ${working}`);
  },
});
