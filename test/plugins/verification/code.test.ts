import { randomInt } from 'node:crypto';
import { holdsCode, makeCode, normalizeCode, withoutCodes } from '../../../src/plugins/verification/code';

test('codes have three groups of four, and no look-alike characters', () => {
  const codes = Array.from({ length: 1000 }, () => makeCode(randomInt));
  expect(codes.filter((code) => !/^\w{4}-\w{4}-\w{4}$/.test(code) || /[0Oo1lIi5S2Z]/.test(code))).toEqual([]);
  expect(new Set(codes).size).toBe(1000);
  expect(codes.every(holdsCode)).toBe(true);
});

test.each([' abde-ABDE-3477\u00a0\n', '`abde-ABDE-3477`', 'abde\u2011ABDE–3477.', 'abde-\u200bABDE-3477'])(
  '%j is the code',
  (typed) => expect(normalizeCode(typed)).toBe('abde-ABDE-3477'),
);

test.each(['1234-5678-9012', 'xxxx-yyyy-zzzz', 'deadbeef-abde-abde-abde-3477'])('%j is no code', (text) => {
  expect(holdsCode(text)).toBe(false);
});

test('codes are blotted out in any letter case, markup or dashes', () => {
  expect(withoutCodes('_abde-ABDE-3477_ or ABDE\u2011abde–3477?')).toBe('_[code]_ or [code]?');
});
