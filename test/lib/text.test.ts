import { parse } from 'discord-markdown-parser';
import fc from 'fast-check';
import { clip, code, DAY, formatDuration, HOUR, MINUTE, parseDuration, quote } from 'porterbot/logic';
import { redact, redactAlways } from '../../src/lib/environment/redact';
import { splitPages } from '../../src/lib/messages/split';
import { expectLinear } from '../support/growth';

const seed = 20_262;
const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));

describe('durations', () => {
  test.each([
    ['8s', 8000],
    ['1h30m', 90 * MINUTE],
    ['2 days', 2 * DAY],
    ['1.5 Hours', 90 * MINUTE],
    ['1 day, 2 hours and 3 min', DAY + 2 * HOUR + 3 * MINUTE],
    ['1mo', 30 * DAY],
    ...['', '5', '-1h', 'h', '1h30', '2 daze', '1h spam', '1e9s', `${'9'.repeat(30)}y`].map(
      (typed) => [typed, undefined] as const,
    ),
  ])('%j is %j', (typed, milliseconds) => expect(parseDuration(typed)).toBe(milliseconds));

  test('what is formatted reads back', () => {
    fc.assert(
      fc.property(fc.nat(1e9), (seconds) => parseDuration(formatDuration(seconds * 1000)) === seconds * 1000),
      { seed },
    );
  });

  test('any text gives a whole number or nothing', () => {
    const typed = textOf('1', '0', '.', ' ', ',', 'h', 'm', 'and', 'days', '-', '∞');
    fc.assert(
      fc.property(typed, (one) => Number.isSafeInteger(parseDuration(one) ?? 0)),
      { seed, numRuns: 3000 },
    );
  });

  test.each(['1', '1h', '1 ', ', '])('%j repeated is read in linear time', (unit) => expectLinear(parseDuration, unit));
});

describe("users' text stays text", () => {
  const markup = textOf(
    '*',
    '_',
    '`',
    '~~',
    '||',
    '\\',
    '\n',
    '# ',
    '> ',
    '<@123456789012345678>',
    '<t:1:R>',
    '@everyone',
    '[a](b)',
    'x',
    ' ',
  );
  const kinds = (text: string) => parse(text, 'extended').map(({ type }) => type);

  test('quoted, an independent markdown parser finds no markup in it', () => {
    fc.assert(
      fc.property(markup, (typed) => kinds(quote(typed)).every((kind) => ['text', 'br', 'newline'].includes(kind))),
      { seed, numRuns: 2000 },
    );
  });

  test('as code, it is one span', () => {
    fc.assert(
      fc.property(markup, (typed) => String(kinds(code(`x${typed}`))) === 'inlineCode'),
      { seed, numRuns: 2000 },
    );
  });

  test('clipping never halves an emoji', () => expect(clip('ab🔥cd', 4)).toBe('ab…'));

  test.each([' ', '\n', '1', ' \t', '`'])('%j repeated is quoted in linear time', (unit) => expectLinear(quote, unit));
});

describe('pages', () => {
  test('they fit, lose nothing, and keep pairs whole', () => {
    const long = textOf('word ', '\n', '🔥'.repeat(30), 'x'.repeat(70));
    fc.assert(
      fc.property(long, (text) => {
        const pages = splitPages(text, 50);
        expect(pages.filter((page) => page.length > 50 || /\p{Cs}/u.test(page))).toEqual([]);
        expect(pages.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      }),
      { seed },
    );
  });

  test('a block of code is closed and opened again', () => {
    const pages = splitPages(`\`\`\`\n${'line\n'.repeat(30)}\`\`\``, 60);
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages) expect(page).toMatch(/^```\n[^`]*```$/);
  });
});

describe('the log', () => {
  test('secrets, passwords in addresses, webhook tokens and e-mail addresses are blotted out', () => {
    redactAlways('smtp://bot:p%40ssword@mail.example');
    const line = 'p@ssword redis://:hunter2@db /webhooks/12/ab.c-d/messages to A.b+c@uni.example';
    expect(redact(line)).toBe('[secret] redis://:[secret]@db /webhooks/12/[secret]/messages to [address]');
  });

  test.each(['a', 'a@', 'a@b.', '://a:'])('%j repeated is blotted in linear time', (unit) =>
    expectLinear(redact, unit),
  );
});
