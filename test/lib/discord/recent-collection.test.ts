import { Collection, LimitedCollection } from 'discord.js';
import { RecentCollection } from '../../../src/lib/discord/recent-collection';

const other = new Collection<number, number>([[19, 1]]);
const ARGUMENTS = [
  [],
  [19],
  [3],
  [2, 19],
  [other],
  [(value: number) => value % 2],
  [(a: number, b: number) => a - b, 1],
];
const METHODS = [Map, Collection]
  .flatMap(({ prototype }) => Reflect.ownKeys(prototype))
  .filter((name) => name !== 'constructor' && typeof Reflect.get(new Collection(), name) === 'function');

/** What a call gives, and what it leaves in a collection of 5 that has seen 23 entries. */
function outcome(collection: any, method: string | symbol, values: unknown[]) {
  for (let key = 0; key < 23; key++) collection.set(key, (key * 7) % 10);
  const plain = (value: any): unknown =>
    typeof value === 'object' && value?.[Symbol.iterator] ? Array.from(value, plain) : value;
  try {
    return [plain(collection[method](...values)), plain(collection), collection.size];
  } catch (error: any) {
    return error.name;
  }
}

test("every method of Map and of discord.js's Collection does what it does in a LimitedCollection", () => {
  jest.spyOn(Math, 'random').mockReturnValue(0.4);
  expect(METHODS.length).toBeGreaterThan(40);
  for (const method of METHODS) {
    for (const values of ARGUMENTS) {
      const [own, library] = [new RecentCollection(5), new LimitedCollection({ maxSize: 5 })];
      expect([method, outcome(own, method, values)]).toEqual([method, outcome(library, method, values)]);
    }
  }
});
