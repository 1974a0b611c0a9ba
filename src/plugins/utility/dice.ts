import { clip, code, UserError } from 'porterbot/logic';

export const MAX_DICE = 100;
export const MAX_SIDES = 1_000_000;
const MAX_TEXT_LENGTH = 100;

/** `count` dice, or without `sides` the number `count` itself. */
export interface Term {
  sign: 1 | -1;
  count: number;
  sides?: number;
  /** The number on a die's lowest side, for a range. */
  lowest?: number;
}

function validateTerms(terms: Term[]): Term[] {
  const dice = terms.filter(({ sides }) => sides !== undefined);
  if (dice.some(({ sides = 0 }) => sides < 2 || sides > MAX_SIDES))
    throw new UserError('A die has 2 to 1,000,000 sides.');
  if (dice.some(({ count }) => count < 1) || dice.reduce((sum, { count }) => sum + count, 0) > MAX_DICE)
    throw new UserError(`I roll 1 to ${MAX_DICE} dice at a time.`);
  if (terms.some(({ count }) => count > MAX_SIDES)) throw new UserError('I add or take away at most 1,000,000.');
  return terms;
}

/** `10-20`, `10..20`, `from -5 to 5` or `between 1 and 6`, as one die. */
function parseRange(text: string): Term | undefined {
  const [, from, joint, to] = /^(?:from |between )?(-?\d+) *(-|\.{2,3}|to|and) *(-?\d+)$/.exec(text) ?? [];
  if (!joint) return undefined;
  const [lowest, highest] = [Number(from), Number(to)];
  if (Math.max(Math.abs(lowest), Math.abs(highest), highest - lowest + 1) > MAX_SIDES)
    throw new UserError('A range has at most 1,000,000 numbers, none of them beyond 1,000,000.');
  if (lowest < highest) return { sign: 1, count: 1, sides: highest - lowest + 1, lowest };
  const subtraction = joint === '-' ? ` To take ${to} away from a die, write \`d${from}-${to}\`.` : '';
  throw new UserError(`A range goes from a lower number to a higher one, like \`10-20\`.${subtraction}`);
}

/** Reads `10-20`, `6`, `d20`, `2d6+1` or `d8 + 2d4 - 1`. Where no die is named, the first number is the sides of one. */
export function parseDice(typed: string): Term[] {
  const unreadable = new UserError(
    `${code(clip(typed, 80))} is not a roll. Write it like \`6\`, \`10-20\`, \`d20\` or \`2d6+1\`.`,
  );
  if (typed.length > MAX_TEXT_LENGTH) throw unreadable;
  const plain = typed.normalize('NFKC').trim().toLowerCase().replace(/[−–—]/g, '-');
  const range = parseRange(plain);
  if (range) return [range];
  // With no die named, `10-20+1` may be a range and a bonus, or a die of 10 sides less 19.
  if (/^\d+\s*-[^d]*$/.test(plain)) throw unreadable;
  const text = `+${plain}`;
  const pattern = /\s*([+-])\s*(?:(\d*)d(\d+|%)|(\d+))/y;
  const terms: Term[] = [];
  while (pattern.lastIndex < text.length) {
    const [, sign, count, sides, number] = pattern.exec(text) ?? [];
    if (!sign) throw unreadable;
    const size = sides ? { count: Number(count || 1), sides: sides === '%' ? 100 : Number(sides) } : undefined;
    terms.push({ sign: sign === '-' ? -1 : 1, ...(size ?? { count: Number(number) }) });
  }
  if (terms.every(({ sides }) => sides === undefined)) terms[0] = { sign: 1, count: 1, sides: terms[0]?.count };
  return validateTerms(terms);
}

/** The total, and the sum that gave it, such as `[3, 5] + 1`. `die` gives a number from 1 to `sides`. */
export function rollDice(terms: readonly Term[], die: (sides: number) => number): { total: number; working: string } {
  let total = 0;
  const parts = terms.map(({ sign, count, sides, lowest = 1 }, index) => {
    const values = sides ? Array.from({ length: count }, () => lowest - 1 + die(sides)) : [count];
    for (const value of values) total += sign * value;
    return `${index === 0 ? '' : sign < 0 ? ' - ' : ' + '}${sides ? `[${values.join(', ')}]` : count}`;
  });
  return { total, working: parts.join('') };
}
