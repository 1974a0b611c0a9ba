import { changeOf, withChange } from '../../../../src/plugins/automod/raids/overwrites';

const target = { id: '1', type: 0 } as const;
const bits = [0n, 1n, 2n, 3n, 4n, 5n, 2n ** 60n + 1n];
const overwrites = [undefined, ...bits.flatMap((allow) => bits.map((deny) => ({ allow, deny })))];

test.each(['allow', 'deny', 'inherit'] as const)('any overwrite comes back exactly from a change to %s', (to) => {
  for (const before of overwrites) {
    for (const change of changeOf(target, before, 3n, to)) {
      const after = withChange(before, change, 'after');
      expect(after!.allow & 3n).toBe(to === 'allow' ? 3n : 0n);
      expect([withChange(after, change, 'before'), withChange(before, change, 'before')]).toEqual([before, before]);
    }
  }
});

test('what an admin has changed meanwhile in other permissions stays', () => {
  const [change] = changeOf(target, undefined, 1n, 'deny');
  expect(withChange({ allow: 8n, deny: 1n }, change!, 'before')).toEqual({ allow: 8n, deny: 0n });
});
