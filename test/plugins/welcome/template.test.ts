import { fill, readTemplate } from '../../../src/plugins/welcome/template';

const mentions = (count: number) => Array.from({ length: count }, (_, index) => `<@${10n ** 18n + BigInt(index)}>`);

test('what is filled in is not read again', () => {
  expect(fill('{user} {server} {Count}', { users: ['$& {count}'], server: '{user}', count: 7 })).toBe(
    '$& {count} {user} 7',
  );
});

test.each(['{user}', '{user} {user} {user}', `${'x'.repeat(1490)} {user}`])('a crowd fits one message (%#)', (text) => {
  const filled = fill(text, { users: mentions(500), server: 'S', count: 1 });
  expect(filled.length).toBeLessThanOrEqual(2000);
  expect(new Set(filled.match(/<@\d+>/g)).size + Number(/(\d+) others$/.exec(filled)?.[1])).toBe(500);
});

test('a text of placeholders alone is cut to fit', () => {
  const facts = { users: mentions(3), server: 'S'.repeat(100), count: 1 };
  expect(fill('{server}'.repeat(180), facts).length).toBeLessThanOrEqual(2000);
});

test('an empty text is refused', () => {
  expect(() => readTemplate(' \\n ')).toThrow('empty');
});
