import type { Entry } from '../../../src/plugins/sass/entry';
import { scan } from '../../../src/plugins/sass/matching/matcher';
import { TriggerPolicy } from '../../../src/plugins/sass/trigger-policy';
import { parseChance, type Rule, ruleName } from '../../../src/plugins/sass/rules';
import { bankOf, reaction, reply } from './bank-of';

async function table(entries: Entry[], server: Rule = {}, own: Record<string, Rule> = {}) {
  const bank = await bankOf(entries);
  const keywords = Object.fromEntries(Object.entries(own).map(([key, rule]) => [ruleName(key), rule]));
  const world = { now: 0, rolls: [] as number[] };
  const policy = new TriggerPolicy(
    () => world.now,
    () => world.rolls.shift() ?? 0,
  );
  const say = (text: string, { guildId = '1', channelIds = ['10'] } = {}) =>
    policy.answer([...(bank.keywords.match(scan(text)) ?? [])], { guildId, channelIds, rules: { server, keywords } });
  return { world, say };
}

test.each([
  [0.49, 0.99, 'A'],
  [0.5, 0, 'B1'],
  [0.5, 0.5, 'B2'],
])('a keyword is drawn first (%d), then one of its replies (%d)', async (first, second, expected) => {
  const { world, say } = await table([reply('a', 'A'), reply('b', 'B1'), reply('b', 'B2'), reaction('c', '🔥')]);
  world.rolls = [0, first, second];
  expect(say('a a a b c')).toEqual({ reply: expected, reactions: ['🔥'] });
});

test('each reaction is added once, and no more than Discord allows', async () => {
  const many = Array.from({ length: 25 }, (_, id) => reaction('many', `<:e:${id}>`));
  const { say } = await table([reaction('a', '🔥'), reaction('b', '🔥'), reaction('b', '🍕'), ...many]);
  expect(say('a b').reactions).toEqual(['🔥', '🍕']);
  expect(say('many').reactions).toHaveLength(20);
});

test("keywords share the server's cooldown, unless they have their own", async () => {
  const entries = ['a', 'b', 'constructor', 'slow'].map((key) => reply(key, key));
  const { world, say } = await table(
    entries,
    { cooldown: 10 },
    { constructor: { cooldown: 0 }, slow: { cooldown: 50 } },
  );
  const heard = () => entries.map(({ key }) => say(key).reply);
  expect(heard()).toEqual(['a', undefined, 'constructor', 'slow']);
  expect(say('b', { guildId: '2' }).reply).toBe('b');
  world.now = 10;
  expect(heard()).toEqual(['a', undefined, 'constructor', undefined]);
  world.now = 50;
  expect(say('slow').reply).toBe('slow');
});

test('a keyword that lost the draw does not cool down', async () => {
  const { say } = await table([reply('a', 'A'), reply('b', 'B')], {}, { a: { cooldown: 9 }, b: { cooldown: 9 } });
  expect([say('a b').reply, say('a b').reply, say('a b').reply]).toEqual(['A', 'B', undefined]);
});

test('one roll decides the chance of all keywords in a message', async () => {
  const { world, say } = await table([reply('a', 'A'), reply('b', 'B')], { chance: 25 }, { b: { chance: 50 } });
  const rolling = (roll: number) => ((world.rolls = [roll]), say('a b').reply);
  expect([0.24, 0.25, 0.5].map(rolling)).toEqual(['A', 'B', undefined]);
});

test('ignored channels add up, and cover what lies below them', async () => {
  const { say } = await table([reply('a', 'A'), reply('b', 'B')], { ignored: ['7'] }, { a: { ignored: ['8'] } });
  expect(say('a b', { channelIds: ['70', '7'] }).reply).toBeUndefined();
  expect(say('a b', { channelIds: ['8'] }).reply).toBe('B');
});

test.each([
  ['25', 25],
  ['12,5 %', 12.5],
  ['0.5%', 0.5],
  ['0', 0],
  ['0.5', undefined],
  ['101', undefined],
  ['-1', undefined],
  ['', undefined],
])('the chance %j is %j', (text, chance) => expect(parseChance(text)).toBe(chance));
