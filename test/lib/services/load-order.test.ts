import { loadOrder, obstacleToReload } from '../../../src/lib/services/load-order';
import { defineService, provide } from '../../../src/lib/services/service';

/** Each mention of a service is a new object, as with a contract that every plugin has its own copy of. */
const plugin = (name: string, { provides = '', requires = '', uses = '' } = {}) => {
  const services = (letters: string) => [...letters].map((letter) => defineService(letter));
  return {
    name,
    provides: services(provides).map((one) => provide(one, {})),
    requires: services(requires),
    uses: services(uses),
  };
};

function outcome(...plugins: ReturnType<typeof plugin>[]) {
  const { ordered, refused } = loadOrder(plugins);
  return {
    order: ordered.map(({ name }) => name),
    ...Object.fromEntries([...refused].map(([{ name }, why]) => [name, why])),
  };
}

test('providers come first, and the rest keep their order', () => {
  const plugins = [
    plugin('core'),
    plugin('a', { requires: 'x', uses: 'z' }),
    plugin('b'),
    plugin('c', { provides: 'x', uses: 'y' }),
  ];
  expect(outcome(...plugins, plugin('d', { provides: 'y' }))).toEqual({ order: ['core', 'd', 'c', 'a', 'b'] });
});

test('a missing service costs those that require it, at any remove, and not those that use it', () => {
  expect(
    outcome(plugin('a', { requires: 'y' }), plugin('b', { provides: 'y', requires: 'x' }), plugin('c', { uses: 'y' })),
  ).toEqual({
    order: ['c'],
    a: expect.stringContaining('requires the service "y"'),
    b: expect.stringContaining('requires the service "x"'),
  });
});

test('a cycle is named', () => {
  expect(
    outcome(
      plugin('a', { uses: 'x' }),
      plugin('b', { provides: 'x', requires: 'y' }),
      plugin('c', { provides: 'y', uses: 'x' }),
    ),
  ).toEqual({
    order: ['a'],
    b: expect.stringContaining('b → c → b'),
    c: expect.stringContaining('c → b → c'),
  });
});

test('of two providers both are named, and the first stays', () => {
  expect(
    outcome(plugin('a', { provides: 'x' }), plugin('b', { provides: 'x' }), plugin('c', { provides: 'yy' })),
  ).toEqual({
    order: ['a'],
    b: expect.stringContaining('both a and b provide the service "x"'),
    c: expect.stringContaining('twice'),
  });
});

test('a list that holds something else costs only its plugin', () => {
  const [bare, named] = [
    { name: 'a', provides: [defineService('x')] },
    { name: 'b', requires: ['x'] },
  ] as any[];
  expect(outcome(bare, named, plugin('c'))).toEqual({
    order: ['c'],
    a: expect.stringContaining('provide('),
    b: expect.stringContaining('defineService'),
  });
});

test('a reload may not take away a required service, take over one, or close a cycle', () => {
  const running = [plugin('a', { provides: 'x' }), plugin('b', { provides: 'y', requires: 'x' })];
  expect(obstacleToReload(plugin('a', { provides: 'xz' }), running)).toBeUndefined();
  expect(obstacleToReload(plugin('a'), running)).toContain('the plugin b would stop working');
  expect(obstacleToReload(plugin('a', { provides: 'xy' }), running)).toContain('both b and a');
  expect(obstacleToReload(plugin('a', { provides: 'x', uses: 'y' }), running)).toContain('a → b → a');
});
