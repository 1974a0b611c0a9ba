import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT } from '../../../src/sandbox/bot-process';
import { scratch } from '../../plugins/topology/networks';

test("a plugin's worker thread loads neither discord.js nor the database, which would take most of a second", async () => {
  const file = join(scratch(), 'loaded.js');
  writeFileSync(file, "require('porterbot/logic'); exports.loaded = () => Object.keys(require.cache);");
  const { offload } = await import(join(BUILT, 'logic.js'));
  const loaded: string[] = await offload(file, 'loaded');
  expect(loaded).toContain(join(BUILT, 'logic.js'));
  expect(loaded.filter((path) => /node_modules.(?:discord\.js|@sapphire.framework|typeorm)/.test(path))).toEqual([]);
});
