import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { testBot } from 'porterbot/testing';
import { version } from '../../package.json';
import { writeScan } from '../../src/plugins/topology/folder';
import { sixSwitches } from '../../src/sandbox/lab/model';
import { ENGINE, Installation } from '../cli/installation';
import { capturesOf } from '../plugins/topology/networks';
import { COMPILE_CACHE } from '../support/compile-cache-env';
import { sharedCommandLine } from '../support/shared-command-line';

// Each test starts several processes.
jest.setTimeout(240_000);

const FIXTURES = join(__dirname, 'fixtures');
const RELEASES = readdirSync(FIXTURES);

const commandLine = sharedCommandLine();

const rowsIn = ({ env }: Installation) =>
  JSON.parse(
    execFileSync(process.execPath, [join(__dirname, 'read-rows.js')], {
      env: { ...env, ...COMPILE_CACHE },
      encoding: 'utf8',
    }),
  );

/** Later releases may add tables and columns. What a restore notes of itself is no part of the data. */
function expectWhole(home: Installation, written: Record<string, object[]>) {
  const found = rowsIn(home);
  for (const [table, rows] of Object.entries(written)) {
    const kept = found[table].filter(({ name }: any) => name !== 'restore-id');
    const wanted = expect.arrayContaining(rows.map((row) => expect.objectContaining(row)));
    expect({ table, count: kept.length, kept }).toEqual({ table, count: rows.length, kept: wanted });
  }
}

/** The release's scan is of the lab, and has no tables of addresses, ports or spanning tree. */
async function expectScanToOpen(home: Installation, scan: string) {
  const topology = (...args: string[]) => commandLine(['topology', ...args], home.folder, home.env);
  expect(await topology('check', scan)).toMatchObject({ stdout: expect.stringContaining('VLAN 10'), stderr: '' });
  expect((await topology('map', scan, '--format', 'dot')).stdout.match(/"SW\d" -- "SW\d"/g)).toHaveLength(8);

  const today = sixSwitches();
  today.SW1.vlans[77] = 'Guests';
  await writeScan(home.path('today'), capturesOf(today));
  const { stdout } = await topology('diff', scan, home.path('today'));
  expect(stdout).toMatch(/^1 change\.[^]*SW1: VLAN 77 added/);

  const { stderr } = await topology('locate', scan, '198.51.100.10');
  expect(stderr).toContain('The scan has no MAC or ARP table. Scan again');
}

test('this release has fixtures, which `npm run fixtures` makes', () => {
  expect(RELEASES).toContain(version);
});

describe.each(RELEASES)('what release %s wrote', (release) => {
  const unzipped = (name: string) => gunzipSync(readFileSync(join(FIXTURES, release, name)));
  const factsOf = (engine: string) => JSON.parse(unzipped(`${engine}.json.gz`).toString());
  const { key, guildId, memberId, address, rows } = factsOf(ENGINE);
  const empty = () => Installation.create(ENGINE, { SECRET_KEY: key, PLUGINS_DIR: undefined });

  /** A table inherits its database's character set, which differs by server. This is that of the fixtures. */
  async function likeTheOriginal() {
    const home = await empty();
    if (ENGINE === 'mariadb') await home.sql('ALTER DATABASE CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci');
    return home;
  }

  async function asItWasLeft() {
    const home = await likeTheOriginal();
    mkdirSync(home.path('data'));
    if (ENGINE === 'sqlite') writeFileSync(home.path('data', 'porter.sqlite'), unzipped('sqlite.db.gz'));
    else await home.sql(unzipped('mariadb.sql.gz').toString());
    return home;
  }

  test('its database opens with every row, and gets the layout of a new one', async () => {
    const [home, fresh] = [await asItWasLeft(), await likeTheOriginal()];
    expectWhole(home, rows);
    rowsIn(fresh);
    // This fails if a migration has been edited since.
    expect(await home.layout()).toEqual(await fresh.layout());
  });

  test.each(['sqlite', 'mariadb'])('its backup from %s restores with every row', async (engine) => {
    const home = await empty();
    await home.must(['restore', join(FIXTURES, release, `${engine}.backup`)]);
    const facts = factsOf(engine);
    expectWhole(home, facts.rows);
    const [scan] = readdirSync(home.path('data', 'topology', facts.guildId));
    await expectScanToOpen(home, home.path('data', 'topology', facts.guildId, scan!));
  });

  test('the bot answers from its database', async () => {
    const bot = testBot({ env: (await asItWasLeft()).env });
    const { server, admin } = await bot.club({ id: guildId, controlRole: false });
    const member = await server.join(server.world.createUser('Member', { id: memberId }));
    await expect(member.says('I made crème brûlée')).toBeAnswered('Très bon 🍮');
    await expect(member.says('%roll')).toBeAnswered("You can't use");
    await expect(admin.says(`%cases ${member}`)).toBeAnswered('Spoilers, déjà vu');
    await expect(admin.slash('verification lookup', { address })).toBeAnswered(`${member}`);
    expect(bot.log).not.toContain('ERROR');
  });
});
