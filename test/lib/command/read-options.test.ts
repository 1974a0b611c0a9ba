import type { Asker, Options } from '../../../src/lib/command/options/option';
import { boolean, duration, text } from '../../../src/lib/command/options/plain';
import { readMessageOptions } from '../../../src/lib/command/read-options';
import { DAY, HOUR } from '../../../src/lib/text/duration';

const description = 'For a test';
const optional = true;
const ban = {
  duration: duration({ description, optional }),
  reason: text({ description, optional }),
  purge: duration({ description, optional, flag: true }),
  note: text({ description, optional, flag: true }),
  quiet: boolean({ description, optional, flag: true }),
};
const read = (typed: string, options: Options = ban) => readMessageOptions(options, typed, [], {} as Asker);

describe('a duration before free text', () => {
  test.each(['2d', '2d,', '2 days.', '2 Days:', 'for 2 days', '"2 days"', '1d 24h', '1 day and 24 hours,'])(
    '%j is read',
    async (typed) => expect(await read(`${typed} spam`)).toEqual({ duration: 2 * DAY, reason: 'spam' }),
  );

  test.each([
    ...['2 dyas', '2dyas', '1,5h', '7', '2x', '(2d)', '-2d', '.5h', '２ｄ', 'd2', '"2 dyas"', '2-day'].map(
      (one) => `${one} spam`,
    ),
    ...['1d 12', '1d12', '1d 12 huors', '30m 1h', '1 day and a half', '2d,spam', '3 days of spam'],
    ...['7', 'for 7', '"2 dyas"', 'two days', 'a week', 'for a week', 'half an hour', 'week', 'until Friday'],
    ...['spam 2d', 'spam for 2 days', 'spam 2 dyas', 'spam (7d)', 'spam,2d', 'spam 1h30m again', 'spam for a wek'],
    ...['spam 7', 'spam for 3', 'spam -d 7', 'spam 1mon', 'spam 2dd', 'l0m spam', 'twodays', 'a couple of days'],
    ...['spam until Friday', 'spam till the 3rd', 'for the weekend', 'a fortnight', 'back next week'],
    ...['3 warnings ignored', 'duration:2d', 'time=2d spam'],
  ])('%j is refused', (typed) => expect(read(typed)).rejects.toThrow("can't tell whether"));

  test.each([
    'spam',
    'for spam',
    '2nd offence',
    'second account',
    'a second account',
    'a weak excuse',
    'broke rule 3',
    'broke rules 2, 3 and 4',
    'kept on until muted',
    'spam every day',
    '#3 of the rules',
    'posted 5 links in 2 minutes',
    'warned 2 days ago',
    'spam in <#123456789012345678>',
  ])('%j is a reason', async (reason) => expect(await read(reason)).toEqual({ reason }));

  test('quotes make any text a reason, and after a duration a later one is text', async () => {
    expect(await read('"3 warnings ignored"')).toEqual({ reason: '3 warnings ignored' });
    expect(await read('“spam for 2 days”')).toEqual({ reason: 'spam for 2 days' });
    expect(await read('1d spam for 2 days')).toEqual({ duration: DAY, reason: 'spam for 2 days' });
  });
});

describe('flags', () => {
  test.each([
    ['spam --purge 2 days', { reason: 'spam', purge: 2 * DAY }],
    ['—purge 2 days spam', { reason: 'spam', purge: 2 * DAY }],
    ['--purge="2 days" spam', { reason: 'spam', purge: 2 * DAY }],
    ['--PURGE=2 days --quiet spam', { reason: 'spam', purge: 2 * DAY, quiet: true }],
    ['--purge 1h 2d spam', { duration: 2 * DAY, reason: 'spam', purge: HOUR }],
    ['7d spam --purge 1d 12h', { duration: 7 * DAY, reason: 'spam', purge: 36 * HOUR }],
    ['--note="ran --force here" --quiet=off', { note: 'ran --force here', quiet: false }],
    ['ran `rm --force x` -- twice, -ish —Sam', { reason: 'ran `rm --force x` -- twice, -ish —Sam' }],
  ])('%j is read', async (typed, values) => expect(await read(typed)).toEqual(values));

  test.each([
    ['spam --prge 1h', 'Did you mean `--purge`?'],
    ['spam —pruge 1h', 'Did you mean `--purge`?'],
    ['spam -purge 1h', 'Did you mean `--purge`?'],
    ['1d spam -- purge 1h', 'Did you mean `--purge`?'],
    ['spam --purge1h', 'Did you mean `--purge`?'],
    ['spam --q', 'Did you mean `--quiet`?'],
    ['--reason spam', 'Write `reason` in its place'],
    ['--purge 1h --purge 2h', 'twice'],
    ['--note --quiet', 'needs a value'],
    ['spam --purge 2 dyas', 'not a duration'],
    ['spam --purge 1d 12', 'Give it a unit'],
    ['--purge 1d 12h spam', 'or is it `duration`?'],
  ])('%j is refused', (typed, why) => expect(read(typed)).rejects.toThrow(why));

  test('a command without any refuses them, except in the text of a message', async () => {
    await expect(read('spam --purge 1h', { reason: ban.reason })).rejects.toThrow('This command has none');
    const teach = { keyword: text({ description }), reply: text({ description, multiline: true }) };
    expect(await read('git use --force', teach)).toEqual({ keyword: 'git', reply: 'use --force' });
    await expect(read('--regex git use', teach)).rejects.toThrow('no flag `--regex`');
  });
});
