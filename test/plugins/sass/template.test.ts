import { expandAlias } from '../../../src/plugins/sass/custom/alias-line';
import { fillTemplate, wordArguments } from '../../../src/plugins/sass/replies/template';

const facts = {
  user: { id: '1', name: '*Sam*', username: 'sam' },
  channel: { id: '2', name: 'general' },
  server: { name: 'Chess', count: 40 },
  prefix: '!',
};
const fill = (reply: string, typed: string) => fillTemplate(reply, facts, wordArguments(typed), () => 0.999);

test.each([
  ['{user} {user.name} {user.username} {user.id}', '', '<@1> \\*Sam\\* sam 1'],
  ['{channel} {channel.name} {server} {count} {prefix} {random:1-6}', '', '<#2> general Chess 40 ! 6'],
  ['{2}/{1}/{3+}/{args}', 'a "b c" d  e', 'b c/a/d  e/a "b c" d  e'],
  ['{1+}', '"Sam Lee"', 'Sam Lee'],
  ['{args}', '{user} $& @everyone [a](b) <@3>', '{user} $& @\u200beveryone \\[a\\](b) <@3>'],
  ['{args}', 'https://example.org/a_b', '<https://example.org/a_b>'],
  ['https://example.org/?q={args}&x={user.name}', 'a&b c)', 'https://example.org/?q=a%26b%20c%29&x=*Sam*'],
  ['`{args}`', 'a_b` **x**', '`a_bˋ **x**`'],
  ['{0} {nothing} {constructor}', 'a', '{0} {nothing} {constructor}'],
])('%j with %j gives %j', (reply, typed, content) => {
  expect(fill(reply, typed).content).toBe(content);
});

test('an ordinary keyword has no arguments, so braces in its code stay', () => {
  expect(fillTemplate('int a[] = {1}; {args}', facts).content).toBe('int a[] = {1}; {args}');
});

test("the member's text is screened as the reply joins it", () => {
  expect(fill('{1}{2} and {3}', 'ba d word').memberText).toBe('bad word');
});

test.each([
  ['kick {1} Off topic', '"Sam Lee"', 'kick "Sam Lee" Off topic'],
  ['warn {1} Spam:', 'Sam in  #general', 'warn Sam Spam: in  #general'],
  ['roll', '2d6', 'roll 2d6'],
  ['say {1}', '$& {1}', 'say $& {1}'],
])('the alias %j with %j runs %j', (line, typed, expanded) => {
  expect(expandAlias(line, typed)).toBe(expanded);
});
