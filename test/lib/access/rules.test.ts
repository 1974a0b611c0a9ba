import {
  putRule,
  removeRules,
  decidingChannelRule,
  decidingMemberRule,
  rulesOn,
  type AccessRules,
} from '../../../src/lib/access/rules';

const SCOPE = 'command:roll';

test('a rule stored under a bare id holds for its own kind alone, and can be replaced and removed', () => {
  const rules: AccessRules = { [SCOPE]: { '7': { subject: 'role', allow: false } } };
  expect(decidingMemberRule(rules, [SCOPE], '1', ['7'])).toEqual({
    scope: SCOPE,
    subject: 'role',
    id: '7',
    allow: false,
  });
  expect(decidingChannelRule(rules, [SCOPE], ['7'])).toBeUndefined();

  putRule(rules, SCOPE, { subject: 'channel', id: '7' }, true);
  expect(decidingMemberRule(rules, [SCOPE], '1', ['7'])?.allow).toBe(false);
  putRule(rules, SCOPE, { subject: 'role', id: '7' }, true);
  expect(rulesOn(rules, SCOPE)).toEqual([
    { subject: 'channel', id: '7', allow: true },
    { subject: 'role', id: '7', allow: true },
  ]);
  expect([removeRules(rules, SCOPE, ({ id }) => id === '7'), rules]).toEqual([2, {}]);
});
