import { database, defineSettings, setting, UserError, z, type Settings } from 'porterbot';
import { forgetId } from '../../../src/lib/settings/forget';
import { StoredSettings, storeSettings } from '../../../src/lib/settings/store';
import { useStorage } from '../../support/storage';

useStorage();

let count = 0;
let guildId: string;
beforeEach(() => void (guildId = String(++count)));

const storedOf = async ({ name }: Pick<Settings, 'name'>) =>
  (await database.read(StoredSettings).findOneBy({ guildId, name }))?.value;
const store = ({ name }: Pick<Settings, 'name'>, value: object) =>
  database.write(guildId, (tx) => storeSettings(tx, guildId, name, value));

const shop = (motto = 'Hello', limit = 5) =>
  defineSettings(
    'shop',
    z.object({
      motto: z.string().max(10).default(motto),
      flood: z.object({ on: z.boolean().default(false), limit: z.int().min(1).default(limit) }).prefault({}),
      items: z.array(z.string().max(3)).max(2, 'Two items at most.').default([]),
    }),
  );

describe('storing', () => {
  test('keeps only what differs, at any depth, so a better default reaches the server', async () => {
    await shop().update(guildId, (draft) => (draft.flood.on = true));
    expect(await storedOf(shop())).toEqual({ flood: { on: true } });
    expect(shop('Ahoy', 9).get(guildId)).toEqual({ motto: 'Ahoy', flood: { on: true, limit: 9 }, items: [] });
    await shop().update(guildId, (draft) => (draft.flood.on = false));
    expect([await storedOf(shop()), shop().servers().includes(guildId)]).toEqual([undefined, false]);
  });

  test('a view is frozen, and the same object until a change', async () => {
    const settings = shop();
    await settings.update(guildId, (draft) => draft.items.push('a'));
    const view = settings.get(guildId);
    expect([settings.get(guildId) === view, Object.isFrozen(view.items)]).toEqual([true, true]);
    await settings.update(guildId, (draft) => draft.items.push('b'));
    expect([view.items, settings.get(guildId).items]).toEqual([['a'], ['a', 'b']]);
  });

  test('plain defaults are stored whole and unchecked', async () => {
    const plain = defineSettings('plain', { greeting: 'Hello', roleId: null as unknown });
    await plain.update(guildId, (draft) => (draft.roleId = 7));
    expect(await storedOf(plain)).toEqual({ greeting: 'Hello', roleId: 7 });
  });
});

describe('bounds', () => {
  test("a refusal names the field, or has the schema's own words, and stores nothing", async () => {
    const zero = shop().update(guildId, (draft) => (draft.flood.limit = 0));
    await expect(zero).rejects.toThrow(UserError);
    await expect(zero).rejects.toThrow(/`shop.flood.limit` .*1/);
    await expect(shop().update(guildId, (draft) => draft.items.push('a', 'b', 'c'))).rejects.toThrow(
      'Two items at most.',
    );
    expect(await storedOf(shop())).toBeUndefined();
  });

  test('what was stored outside them is read and kept, and may get better but not worse', async () => {
    const settings = shop();
    const old = { motto: 'Far too long a motto', items: ['a', 'b', 'long', 'c'], retired: 1 };
    await store(settings, old);
    expect(settings.get(guildId)).toMatchObject(old);
    await settings.update(guildId, (draft) => (draft.flood.on = true));
    await settings.update(guildId, (draft) => draft.items.shift());
    await expect(settings.update(guildId, (draft) => draft.items.push('d'))).rejects.toThrow('Two items');
    await expect(settings.update(guildId, (draft) => (draft.items[0] = 'longer'))).rejects.toThrow('shop.items');
    await expect(settings.update(guildId, (draft) => (draft.motto += '!'))).rejects.toThrow('shop.motto');
    expect(await storedOf(settings)).toEqual({ ...old, items: ['b', 'long', 'c'], flood: { on: true } });
  });

  test.each([
    [z.object({ size: z.int() }), 'bad.size needs a default'],
    [z.object({ size: z.int().min(1).default(0) }), 'bad.size needs a default'],
    [z.object({ list: z.array(z.object({ at: z.date() })).default([]) }), 'bad.list.at has zod\'s type "date"'],
    [{ size: z.int().default(1) }, 'z.object'],
  ])('a schema that cannot work is refused when it is declared: %#', (fields, message) => {
    expect(() => defineSettings('bad', fields)).toThrow(message);
  });
});

describe('roles and channels', () => {
  const action = z.discriminatedUnion('type', [
    z.object({ type: z.literal('post'), to: setting.channel(), text: z.string().max(1) }),
    z.object({ type: z.literal('say'), to: z.string() }),
  ]);
  const settings = defineSettings(
    'ids',
    z.object({
      log: setting.channel({ use: 'post' }).nullable().default(null),
      watch: z
        .object({ channelId: setting.channel({ use: 'post' }), every: z.int(), seen: setting.internal(z.int()) })
        .nullable()
        .default(null),
      rewards: z.array(z.object({ level: z.int(), roleId: setting.role({ use: 'give' }) })).default([]),
      byChannel: z.record(setting.channel(), z.array(setting.role())).default({}),
      actions: z.array(action).default([]),
      note: z.string().default(''),
    }),
    { guards: { note: () => undefined } },
  );
  const stored = {
    log: '1',
    watch: { channelId: '1', every: 5, seen: 0 },
    rewards: [
      { level: 1, roleId: '1' },
      { level: 2, roleId: '2' },
    ],
    byChannel: { 1: ['2'], 3: ['1', '2'] },
    actions: [
      { type: 'post', to: '1', text: 'Outside the bounds' },
      { type: 'say', to: '1' },
    ],
    note: '1',
  };
  beforeEach(() => store(settings, stored));

  test('a deleted channel takes the least with it, and leaves a role or a text with the same id', async () => {
    expect(await forgetId([settings], guildId, '1', 'channel')).toEqual(['ids']);
    const left = { log: null, watch: null, byChannel: { 3: ['1', '2'] }, actions: [stored.actions[1]] };
    expect(settings.get(guildId)).toEqual({ ...stored, ...left });
  });

  test('so does a deleted role', async () => {
    await forgetId([settings], guildId, '1', 'role');
    expect(settings.get(guildId)).toEqual({
      ...stored,
      rewards: [stored.rewards[1]],
      byChannel: { 1: ['2'], 3: ['2'] },
    });
  });

  test.each<[string, (draft: any) => unknown]>([
    ['a channel to post in', (draft) => (draft.log = '9')],
    ['what goes with such a channel', (draft) => (draft.watch.every = 1)],
    ['a role to hand out', (draft) => draft.rewards.push({ level: 3, roleId: '2' })],
    ['what earns such a role', (draft) => (draft.rewards[0].level = 0)],
    ['a field with a guard of its own', (draft) => (draft.note = 'x')],
  ])('update cannot set %s', async (_, edit) => {
    await expect(settings.update(guildId, edit)).rejects.toThrow('use changeSettings');
    expect(settings.get(guildId)).toEqual(stored);
  });

  test('update can change what is internal or unguarded', async () => {
    await settings.update(guildId, (draft) => [draft.watch!.seen++, draft.rewards.reverse(), (draft.byChannel = {})]);
    expect(settings.get(guildId)).toMatchObject({ watch: { seen: 1 }, rewards: [{ level: 2 }, { level: 1 }] });
  });
});
