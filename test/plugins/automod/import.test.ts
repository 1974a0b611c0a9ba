import automod from '../../../src/plugins/automod/plugin';
import { loadWords, storedWords, writeWords } from '../../../src/plugins/automod/words/store';
import { newId } from '../../lib/import/files';
import { importTree } from '../../lib/import/run';
import { useStorage } from '../../support/storage';

useStorage({ automod });

let guildId: string;
beforeEach(() => void (guildId = newId()));

const red = (Filter: object) => importTree('red', { Filter }, guildId, { apply: true });
const zeppelin = (plugin: object) =>
  importTree('zeppelin', { config: { plugins: { automod: plugin } } }, guildId, { apply: true });
const rule = (match_words: object, fields = {}) => ({
  triggers: [{ match_words }],
  actions: { clean: true },
  ...fields,
});

test("Red's words come over, but none that would ban more here", async () => {
  const plan = await red({
    GUILD: { filter: ['Cheap Essays', 'frobnik', 'fro*nik'] },
    TEXTCHANNEL: { 123: { filter: ['exam answers'] } },
  });
  expect(await storedWords(guildId)).toEqual(['cheap essays', 'frobnik']);
  for (const text of ['"fro*nik": It holds a `*`', '"exam answers" in the channel 123', '`automod on`'])
    expect(plan).toContain(text);
});

test('a word that an admin has removed does not come back', async () => {
  await red({ GUILD: { filter: ['frobnik'] } });
  await writeWords(guildId, { remove: ['frobnik'] }, async () => {});
  await red({ GUILD: { filter: ['frobnik', 'zorp'] } });
  expect(await storedWords(guildId)).toEqual(['zorp']);
});

test("Zeppelin's lists come over only from rules that ban", async () => {
  const rules = {
    whole: rule({ words: ['frobnik', 1488] }),
    part: rule({ words: ['zorp', 'ab'], only_full_words: false }, { actions: { mute: { duration: '1h' } } }),
    off: rule({ words: ['one'] }, { enabled: false }),
    alerts: rule({ words: ['two'] }, { actions: { clean: false, alert: {} } }),
    names: rule({ words: ['three'], match_messages: false, match_usernames: true }),
    exact: rule({ words: ['FOUR'], case_sensitive: true }),
    regex: { triggers: [{ match_regex: { patterns: ['five'] } }], actions: { clean: true } },
  };
  const overrides = [{ channel: '1', config: { rules: { off: { enabled: true } } } }];
  const plan = await zeppelin({ config: { rules }, overrides });
  expect(await storedWords(guildId)).toEqual(['frobnik', '1488', '*zorp*']);
  expect((await loadWords(guildId)).find('unzorped', [])).toMatchObject({ pattern: '*zorp*' });
  for (const name of ['"off"', '"alerts"', '"names"', '"exact"', '"regex"', '"ab"', '(mute)', 'by channel of "off"'])
    expect(plan).toContain(`${name}: `);
});

test('none comes over if its automod is off', async () => {
  const plan = await zeppelin({ enabled: false, config: { rules: { one: rule({ words: ['one'] }) } } });
  expect([plan, await storedWords(guildId)]).toEqual([expect.stringContaining('automod: It is switched off.'), []]);
});
