import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { parseDice, rollDice } from '../../../src/plugins/utility/dice';

const highest = (sides: number) => sides;

test.each([
  ['6', 6, '[6]'],
  ['D20', 20, '[20]'],
  ['2d6+1', 13, '[6, 6] + 1'],
  [' d8 + 2d4 − 1 ', 15, '[8] + [4, 4] - 1'],
  ['20-d4', 16, '20 - [4]'],
  ['20+5', 25, '[20] + 5'],
  ['d20-4', 16, '[20] - 4'],
  ['d%', 100, '[100]'],
  ['２ｄ６', 12, '[6, 6]'],
])('%j gives at best %d', (typed, total, working) => {
  expect(rollDice(parseDice(typed), highest)).toEqual({ total, working });
});

test.each(['', '0', '1', '-6', '0d6', 'd', '2d', '2d6+', '2 6', '2.5', '101d6', '60d6+60d6', 'd1000001', 'd6+9999999'])(
  '%j is refused',
  (typed) => expect(() => parseDice(typed)).toThrow(UserError),
);

test.each([
  ['10-20', 10, 20],
  ['10 – 20', 10, 20],
  ['0..9', 0, 9],
  ['from -5 to 5', -5, 5],
  ['between 1 and 6', 1, 6],
])('%j is a range from %d to %d', (typed, lowest, most) => {
  expect([() => 1, highest].map((die) => rollDice(parseDice(typed), die).total)).toEqual([lowest, most]);
});

test.each([
  ['20-10', 'd20-10'],
  ['5-5', 'lower number'],
  ['10-20+1', 'not a roll'],
  ['1-2000000', 'at most'],
])('%j is no range', (typed, why) => expect(() => parseDice(typed)).toThrow(why));

test('any text is refused, or rolls to an answer that fits a message', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'0129dd+- %') }));
  fc.assert(
    fc.property(texts, (typed) => {
      try {
        const { total, working } = rollDice(parseDice(typed), highest);
        return Number.isSafeInteger(total) && working.length < 1900;
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
});
