import { testBot, until } from 'porterbot/testing';
import { Installation, KEY, NEW_LEDGER, OLD_LEDGER, type Engine } from './installation';

const botOn = (engine: Engine) =>
  testBot({ pluginsDir: OLD_LEDGER, sqlite: engine === 'sqlite', env: { SECRET_KEY: KEY } });

/** What has to hold when a backup of one engine is restored into another, or the same. */
export function describeMove(from: Engine, to: Engine) {
  describe(`from ${from} to ${to}`, () => {
    let source: Installation;
    let file: string;

    beforeAll(async () => {
      source = await Installation.create(from);
      file = source.path('backup');
      await source.must(['ledger-fill', '3456']);
      await source.must(['backup', file]);
    });

    test('every row and file arrives, in tables like those that the migrations make', async () => {
      const [target, migrated] = await Promise.all([Installation.create(to), Installation.create(to)]);
      await target.must(['restore', file]);
      const contents = await target.contents();
      expect(contents).toEqual(await source.contents());
      const notice = "SELECT name FROM meta WHERE name = 'new-database'";
      expect([(await source.sql(notice)).length, await target.sql(notice)]).toEqual([1, []]);
      expect(contents.ledger_pair).toHaveLength(3456);
      expect(Object.keys(contents)).toEqual(expect.arrayContaining(['ledger/año 1/scan.bin', 'ledger/empty']));
      await migrated.must(['ledger-sql', 'SELECT 1']);
      expect(await target.layout()).toEqual(await migrated.layout());
    });

    test("so do those of a plugin that is loaded on neither side, and a deleted row's number is not given again", async () => {
      const target = await Installation.create(to);
      await source.backUp(target.path('backup'));
      await target.restore(target.path('backup'));
      expect(await target.contents()).toEqual(await source.contents());
      await target.must(['ledger-churn', '1']);
      expect(await target.sql("SELECT id FROM ledger_entry WHERE label = 'turn 1'")).toEqual([{ id: 501 }]);
    });

    test('a backup from an older release replaces newer tables, and is then migrated', async () => {
      const target = await Installation.create(to, { PLUGINS_DIR: NEW_LEDGER });
      await target.must(['ledger-churn', '3']);
      await target.restore(file, { force: true });
      const { stdout, stderr } = await target.must([
        'ledger-sql',
        'SELECT note, count(*) AS n FROM ledger_entry GROUP BY note',
      ]);
      expect([JSON.parse(stdout), stderr]).toEqual([[{ note: 'migrated', n: 10 }], '']);
    });

    test('with both bots running, the second goes on from the backup, and stores nothing that came of its old data', async () => {
      const [first, second] = [botOn(from), botOn(to)];
      const saved = source.path('live');
      const here = await first.club();
      await here.admin.says('!ledger kept');
      await here.admin.says('!config prefix ! %');
      await here.admin.says('!sass add tea Milk?');
      expect((await first.cli(['backup', saved])).status).toBe(0);
      await expect(here.admin.says('!ledger late')).toBeAnswered('kept,late');
      await first.stop();

      const { admin, member } = await second.club({ id: here.server.id });
      await admin.says('!ledger undone');
      await admin.says('!config prefix ! $');
      await admin.says('!sass add coffee Sugar?');
      let restored = false;
      const restoring = second.cli(['restore', saved, '--force']).finally(() => (restored = true));
      for (let turn = 0; !restored; turn++) await admin.says(`!ledger ${turn}`);
      expect(await restoring).toMatchObject({ status: 0, stdout: expect.stringContaining('SECRET_KEY') });
      await until(() => second.log.includes('Running on the restored data'));

      await expect(member.says('$ledger')).toBeIgnored();
      await expect(member.says('coffee')).toBeIgnored();
      await expect(member.says('tea')).toBeAnswered('Milk?');
      await expect(member.slash('help')).toBeAnswered('ledger');
      await expect(member.says('!sass add a b')).toBeAnswered('controllers');
      const { text, replies } = await member.says('%ledger last');
      expect([text, replies.length]).toEqual([expect.stringMatching(/^Entries: kept(,\d+)*,last\.$/), 1]);
      const stored = await second.cli(['ledger-sql', 'SELECT label, body FROM ledger_entry ORDER BY id']);
      const rows: { label: string; body: string }[] = JSON.parse(stored.stdout);
      const labels = rows.map(({ label }) => label);
      expect(text).toBe(`Entries: ${labels.join()}.`);
      expect(rows.map(({ body }) => body)).toEqual(labels.map((_, at) => labels.slice(0, at).join()));
      expect(second.log).not.toContain('ERROR');
      expect(await second.stop()).toBe(0);
    });

    if (from === 'sqlite') {
      test('a value that only SQLite would have taken arrives whole', async () => {
        const [lax, target] = await Promise.all([Installation.create(from), Installation.create(to)]);
        await lax.must(['ledger-sql', `INSERT INTO ledger_pair VALUES ('${'😀'.repeat(30)}', 1.5, '')`]);
        await lax.backUp(target.path('backup'));
        await target.restore(target.path('backup'));
        expect(await target.sql('SELECT * FROM ledger_pair')).toEqual([
          { first: '😀'.repeat(30), second: 1.5, third: '' },
        ]);
      });
    }
  });
}
