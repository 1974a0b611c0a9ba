import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { validatePoll, parsePoll, splitAnswers } from '../../../src/plugins/utility/poll-parser';

const read = (typed: string) => validatePoll(parsePoll(typed));
const LUNCH = ['pizza', 'thai food', 'pasta'];

test.each([
  ['Tea?', 'Tea?', ['Yes', 'No']],
  ['Tea or coffee? Tea Coffee', 'Tea or coffee?', ['Tea', 'Coffee']],
  ['Lunch Pizza Soup', 'Lunch', ['Pizza', 'Soup']],
  ['"Are you in" Yes Maybe?', 'Are you in', ['Yes', 'Maybe?']],
  ['"Tea, or not"', 'Tea, or not', ['Yes', 'No']],
  ['Colour? red,green', 'Colour?', ['red', 'green']],
  ['When? Friday, late | Monday', 'When?', ['Friday, late', 'Monday']],
  ['Tea? "Yes, please" "No, thanks"', 'Tea?', ['Yes, please', 'No, thanks']],
  ['Tea? “Yes, please”,“No | never”', 'Tea?', ['Yes, please', 'No | never']],
  ['Budget? 1,000 2,000', 'Budget?', ['1,000', '2,000']],
  ['Budget? 1,000, 2,000', 'Budget?', ['1,000', '2,000']],
  ['Guests? 1,2,3 or more', 'Guests?', ['1', '2', '3 or more']],
  ['Lunch? thai food or pizza', 'Lunch?', ['thai food', 'pizza']],
  ['Hungry? Where to? | here | there', 'Hungry? Where to?', ['here', 'there']],
  ['Best lunch | pizza | thai food | pasta', 'Best lunch', LUNCH],
  ["'Best lunch' pizza 'thai food' pasta", 'Best lunch', LUNCH],
  ['Lunch? pizza «thai food» ‘pasta’', 'Lunch?', LUNCH],
  ['Lunch? pizza, thai food, or pasta', 'Lunch?', LUNCH],
  ["Who's in? I'm in, 'can't, sorry'", "Who's in?", ["I'm in", "can't, sorry"]],
  ['Best lunch|pizza|thai food|pasta', 'Best lunch', LUNCH],
  ['Best lunch: pizza, thai food, pasta', 'Best lunch:', LUNCH],
  ['Best lunch\n- pizza\n- thai food\n\n- pasta', 'Best lunch', LUNCH],
  ['Best lunch\npizza, thai food, pasta', 'Best lunch', LUNCH],
  ['Best lunch "pizza" "thai food" "pasta"', 'Best lunch', LUNCH],
  ['"Best lunch", pizza, thai food, pasta', 'Best lunch', LUNCH],
  ['Best lunch | pizza, please | pasta', 'Best lunch', ['pizza, please', 'pasta']],
])('%j', (typed, question, answers) => expect(read(typed)).toEqual({ question, answers }));

test.each([',', ', ', '|', ' | ', '\n', '; '])('%j stands between options in both forms', (separator) => {
  expect(splitAnswers(LUNCH.join(separator))).toEqual(LUNCH);
  expect(read(`Lunch?\n${LUNCH.join(separator)}`).answers).toEqual(LUNCH);
});

test.each([
  ['Tea? only', '2 to 10'],
  ['Lunch | thai food', '2 to 10'],
  [`Tea? ${[...'abcdefghijk'].join(' ')}`, '2 to 10'],
  [`Tea? a ${'b'.repeat(56)}`, 'at most 55'],
  ['"Tea?""a b""c"', 'Put a space'],
  ['Tea? a a', 'twice'],
  [`${'a'.repeat(200)} ${'b'.repeat(200)}?`, 'at most 300'],
  ['| a | b', 'Start with the question'],
  ['Pizza on Friday', 'where the question ends'],
  ['Best lunch, pizza, pasta', 'where the question ends'],
  ['Hungry? Want pizza?', 'where the question ends'],
  ['Lunch? Vote by noon\npizza\npasta', 'where the question ends'],
])('%j is refused', (typed, why) => expect(() => read(typed)).toThrow(why));

test("any text is refused, or is within Discord's limits", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'aB1 ,|?"\n🍕'), size: 'medium' }), (typed) => {
      try {
        const { answers } = read(typed);
        return answers.length >= 2 && answers.length <= 10 && answers.every((one) => one && [...one].length <= 55);
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
