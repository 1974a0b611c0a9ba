import { RaidDetector } from '../../../../src/plugins/automod/raids/detector';

const thresholds = { joins: 4, within: 10, newAccounts: 3, newAccountsWithin: 100, accountAge: 1000 };

/** Each join is a user and a time. A user whose name starts with n has a new account. Gives the groups found. */
function groupsIn(joins: string, detector = new RaidDetector()) {
  const groups = new Map<string, string[]>();
  for (const join of joins.split(' ')) {
    const [userId = '', time] = join.split('@');
    const at = Number(time);
    const burst = detector.add({ userId, at, createdAt: userId.startsWith('n') ? at - 1 : at - 1000 }, thresholds);
    if (burst) groups.set(burst.raidId, [...(groups.get(burst.raidId) ?? []), ...burst.added.map((one) => one.userId)]);
  }
  return groups;
}

test.each([
  ['an ordinary pace', 'a@0 b@4 c@8 d@12 e@16', []],
  ['a burst, without those before and after it', 'a@0 b@20 c@21 d@22 e@23 f@24 g@50', ['b c d e f']],
  ['one person who joins again and again', 'n@0 n@1 n@2 n@3 n@4', []],
  ['new accounts, without the old ones among them', 'n1@0 a@20 n2@40 b@60 n3@80 c@100', ['n1 n2 n3']],
  ['both kinds at once as one raid', 'n1@0 n2@50 n3@51 a@52 b@53', ['n1 n2 n3 a b']],
  ['two bursts apart', 'a@0 b@1 c@2 d@3 e@50 f@51 g@52 h@53', ['a b c d', 'e f g h']],
])('it finds %s', (_, joins, expected) => {
  expect([...groupsIn(joins).values()].map((group) => group.join(' '))).toEqual(expected);
});

test('joins after a raid has been dealt with make a new one', () => {
  const detector = new RaidDetector();
  const [first] = groupsIn('a@0 b@1 c@2 d@3', detector).keys();
  detector.close(first!);
  const later = groupsIn('e@4 f@5 g@6 h@7', detector);
  expect([later.has(first!), ...later.values()]).toEqual([false, ['e', 'f', 'g', 'h']]);
});
