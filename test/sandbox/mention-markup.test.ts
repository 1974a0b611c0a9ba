import fc from 'fast-check';
import { buildDemo } from '../../src/sandbox/demo/server';
import { World } from '../../src/sandbox/discord/world';
import { readSlashLine } from '../../src/sandbox/page/slash-line';
import { withMarkup } from '../../src/sandbox/web/mention-markup';

const { guild, people, roles, channels } = buildDemo(new World());
const options = ['keyword', 'reply'].map((name) => ({ type: 3, name, description: name }));
const commands = [
  { name: 'sass add', description: '', options },
  { name: 'ping', description: '', options: [] },
];

test.each([
  ['hi @Demo Member!', `hi <@${people.member.id}>!`],
  ['@demo_admin @Game nights #general', `<@${people.admin.id}> <@&${roles.games.id}> <#${channels.general.id}>`],
  ['`@Guest` me@Guest @Guests #general-2 @everyone', '`@Guest` me@Guest @Guests #general-2 @everyone'],
])('%s is sent as markup', (typed, sent) => expect(withMarkup(typed, guild)).toBe(sent));

test.each([
  ['/sass add', undefined],
  ['/sass add ', {}],
  ['/ping : x', {}],
  ['/Sass add "web chall" Try robots.txt', { keyword: 'web chall', reply: 'Try robots.txt' }],
  ['/sass add reply:a b keyword:c', { keyword: 'c', reply: 'a b' }],
  ['/sass add tea reply: "Milk?"', { keyword: 'tea', reply: 'Milk?' }],
])('%s fills %j', (line, values) => expect(readSlashLine(line, commands)?.values).toEqual(values));

test('any text is read, and fills only options that exist', () => {
  const text = fc.string({ unit: fc.constantFrom('@', '#', '`', '"', ' ', ':', 'reply:', 'x', '\n'), maxLength: 400 });
  const holds = (typed: string) =>
    withMarkup(typed, guild) === typed &&
    Object.keys(readSlashLine(`/sass add ${typed}`, commands)!.values).every((name) =>
      ['keyword', 'reply'].includes(name),
    );
  fc.assert(fc.property(text, holds), { seed: 7 });
});
