import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { type Address, holdsAddress, parseAddress, withoutAddresses } from '../../../src/plugins/verification/address';
import { parsePattern } from '../../../src/plugins/verification/domains';
import { expectLinear } from '../../support/growth';
import { describeShared } from '../../support/shared';

const allowing = (...patterns: string[]) => patterns.map((typed) => ({ pattern: parsePattern(typed)!, roleIds: [] }));
const UNI = allowing('uni.example');
const mailTo = (typed: string, rules = UNI) => (parseAddress(typed, rules) as Address).mailTo ?? null;

describeShared('cases/addresses.json', 'the reference cases', (path) => {
  test.each<any>(JSON.parse(readFileSync(path, 'utf8')))('$input', ({ input, mailTo: expected, sameIdentityAs }) => {
    expect(mailTo(input)).toBe(expected);
    if (sameIdentityAs) expect(parseAddress(input, UNI)).toMatchObject({ identity: mailTo(sameIdentityAs) });
  });
});

test.each([
  ['o’neil', "o'neil@uni.example"],
  ['`sam`', 'sam@uni.example'],
  ['Sam+A+B', 'sam+a+b@uni.example'],
  ['+club', null],
  ['sam..x', null],
  ['sam.', null],
  ['other.example!me@uni.example', null],
  ['Sam <sam@uni.example>', null],
  ['a@uni.example b@uni.example', null],
  ['sam@uni.example.', null],
  ['\u212aim', null],
  ['sam@ｕni.example', null],
  ['x'.repeat(65), null],
])('%j is mailed at %j', (typed, expected) => expect(mailTo(typed)).toBe(expected));

test.each([
  ['sam@cs.uni.example', 'sam@cs.uni.example'],
  ['sam@a.b.uni.example', 'sam@a.b.uni.example'],
  ['sam@uni.example', null],
  ['sam@notuni.example', null],
  ['sam@.uni.example', null],
  ['sam@сs.uni.example', null],
  ['sam@x,y.uni.example', null],
  ['sam', null],
])('under a wildcard, %j is mailed at %j', (typed, expected) => {
  expect(mailTo(typed, allowing('*.uni.example'))).toBe(expected);
});

test('a domain beyond ASCII works where an admin has allowed it', () => {
  expect(mailTo('sam@Universität.example', allowing('universität.example'))).toBe('sam@xn--universitt-y5a.example');
});

test.each([
  ['@Uni.Example', 'uni.example'],
  ['*.uni.example.', '*.uni.example'],
  ['*@uni.example', 'uni.example'],
  ['*.example', undefined],
  ['sam@uni.example', undefined],
  ['https://uni.example', undefined],
  ['192.0.2.1', undefined],
  ['uni.*.example', undefined],
])('the domain %j is read as %j', (typed, pattern) => expect(parsePattern(typed)).toBe(pattern));

test('whatever is typed, a mail goes to one plain address at the domain, or nowhere', () => {
  const piece = fc.oneof(
    fc.constantFrom('sam', '@', 'uni.example', ...'.+<>,;"\\%! \n'),
    fc.string({ unit: 'binary' }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 5 }), (parts) => {
    expect(mailTo(parts.join('')) ?? 'none@uni.example').toMatch(/^[a-z\d_.'+-]+@uni\.example$/);
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});

test.each([
  ['mine is Sam@Uni.Example.', true],
  ['sam@other.example', false],
  ['use your @uni.example address', false],
])('whether %j holds an address: %j', (text, holds) => expect(holdsAddress(text, UNI)).toBe(holds));

test('only addresses at an allowed domain are blotted out', () => {
  expect(withoutAddresses('o’neil+x@Uni.Example, not a@other.example', UNI)).toBe('[address], not a@other.example');
});

test.each(['a', 'a@', 'a.', '@a.', 'a@a-', '<', ' '])('a run of %j is read in linear time', (unit) => {
  expectLinear((text) => [parseAddress(text, UNI), withoutAddresses(text, UNI), parsePattern(text)], unit);
});
