import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Database from 'libsql';
import { sqliteFile } from '../../../src/lib/database/data-source';
import { database } from '../../../src/lib/database/database';
import { announceNewDatabase, newDatabaseWarning } from '../../../src/lib/database/new-database';
import { column, defineTable } from '../../../src/lib/database/table';
import { examineDatabase, examineInstallation } from '../../../src/lib/doctor/checks';
import { dataDir } from '../../../src/lib/environment/variables';
import { finishWiping, wipeErasedData } from '../../../src/lib/jobs/wipe';
import { closeStorage, openStorage } from '../../../src/lib/runtime/storage';
import { captureLog, useStorage } from '../../support/storage';

const columns = { id: column.integer(), name: column.string(200) };
const Names = defineTable('test_name', columns, { primary: ['id'], indices: [['name']] });
useStorage(
  {
    names: {
      description: 'Names',
      tables: [Names],
      migrations: [(schema) => schema.createTable(Names.name, columns, { primary: ['id'], indices: [['name']] })],
    },
  },
  { sqlite: true },
);
const logged = captureLog();

const add = (...rows: { id: number; name: string }[]) => database.write(null, (tx) => tx.insertAll(Names, rows));
const allFiles = () =>
  readdirSync(dataDir())
    .map((name) => readFileSync(join(dataDir(), name), 'latin1'))
    .join();

/** libsql lets go of a file only once it has been garbage collected, so each change is made to a new one. */
async function reopenAfter(change: (file: string) => void): Promise<void> {
  await closeStorage();
  const bytes = readFileSync(sqliteFile());
  for (const ending of ['', '-wal', '-shm']) rmSync(sqliteFile() + ending, { force: true });
  writeFileSync(sqliteFile(), bytes);
  change(sqliteFile());
  await openStorage();
}

test('a first run says nothing', async () => expect(await newDatabaseWarning()).toBeUndefined());

test('a write that has waited for another connection is stored, and so is the next', async () => {
  const other = new Database(sqliteFile());
  other.exec('BEGIN IMMEDIATE');
  const waiting = add({ id: -1, name: 'waited' });
  await nextTurn();
  expect(await database.read(Names).count()).toBe(0);
  other.exec('COMMIT');
  other.close();
  await waiting;
  await add({ id: -2, name: 'next' });
  expect(await database.read(Names).count()).toBe(2);
});

test('after closing, the one file holds everything', async () => {
  await add({ id: -3, name: 'last words' });
  await closeStorage();
  expect(statSync(`${sqliteFile()}-wal`).size).toBe(0);
  const copy = join(dataDir(), '..', 'copy.sqlite');
  copyFileSync(sqliteFile(), copy);
  expect(new Database(copy).prepare('SELECT name FROM test_name WHERE id = -3').all()).toEqual([
    { name: 'last words' },
  ]);
  await openStorage();
});

test('what is erased leaves the write-ahead log at once', async () => {
  await add({ id: -4, name: 'Zebedee' });
  await database.write(null, (tx) => tx.table(Names).delete({ id: -4 }));
  expect(allFiles()).toContain('Zebedee');
  await wipeErasedData();
  expect(allFiles()).not.toContain('Zebedee');
});

test('the copies that split pages have left are gone after a stop', async () => {
  const scattered = (id: number) => (id * 7919) % 10_007;
  const rows = Array.from({ length: 6000 }, (_, id) => ({
    id,
    name: `${scattered(id)}${id % 2 ? 'KEPT' : 'ERASED'}${'y'.repeat(scattered(id * id) % 100)}`,
  }));
  await add(...rows);
  await database.write(null, (tx) =>
    tx.table(Names).createQueryBuilder().update().set({ name: '' }).where("name LIKE '%ERASED%'").execute(),
  );
  await wipeErasedData();
  // Without these, the test would show nothing.
  expect(allFiles().includes('ERASED')).toBe(true);
  await finishWiping();
  expect([allFiles().includes('ERASED'), allFiles().includes('KEPT')]).toEqual([false, true]);
});

test('doctor finds a page that is zeroed, in chat and on the command line', async () => {
  await add({ id: -5, name: 'MARK' });
  expect(await examineDatabase(true)).toEqual([{ level: 'fine', text: expect.stringContaining('no damage') }]);
  await reopenAfter((file) => {
    const bytes = readFileSync(file);
    const page = bytes.indexOf('KEPT') - (bytes.indexOf('KEPT') % 4096);
    writeFileSync(file, bytes.fill(0, page, page + 4096));
  });
  for (const thorough of [false, true]) {
    expect(await examineDatabase(thorough)).toEqual([
      { level: 'problem', text: expect.stringMatching(/damaged \(test.*restore a backup/) },
    ]);
  }
});

test('a file that is no database is named as damaged', async () => {
  await expect(reopenAfter((file) => writeFileSync(file, 'x'.repeat(5000)))).rejects.toThrow(
    /damaged: file is not a database\n.*restore a backup/,
  );
});

test('an emptied database beside its key is announced, and doctor repeats that until the bot has started', async () => {
  await reopenAfter((file) => truncateSync(file));
  expect(logged()).toMatch(/WARN .*porter\.sqlite was missing or empty.*secret\.key.*restore/);
  expect(await examineInstallation()).toEqual([
    { level: 'warning', text: expect.stringContaining('missing or empty') },
  ]);
  await announceNewDatabase();
  expect(await examineInstallation()).toEqual([]);
});

test('so is a missing one beside SECRET_KEY', async () => {
  process.env.SECRET_KEY = 'the key of this one test';
  await reopenAfter((file) => rmSync(file));
  expect(await newDatabaseWarning()).toMatch(/missing or empty.*SECRET_KEY is set/);
});
