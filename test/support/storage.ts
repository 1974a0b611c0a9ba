import { join } from 'node:path';
import type { PluginDefinition } from '../../src/lib/plugins/plugin';
import { plugins } from '../../src/lib/plugins/registry';
import { closeStorage, openStorage } from '../../src/lib/runtime/storage';
import core from '../../src/plugin';
import { createStorage, type Storage } from '../../src/testing/storage';

const EMPTY_LISTS = {
  ...{ intents: [], permissions: [], variables: [], settings: [], tables: [] },
  ...{ entities: [], migrations: [], jobs: [], signals: [], routes: [] },
};

/** Fills the registry with the core and these plugins, in place of reading their folders. */
export function registerPlugins(definitions: Record<string, PluginDefinition> = {}): void {
  for (const [name, definition] of Object.entries({ core, ...definitions }))
    plugins.set(name, { ...EMPTY_LISTS, ...definition, name, folder: name, builtIn: true, require });
}

/** Opens a database in the test's own process, for the core and these plugins. It is much quicker than starting a bot. */
export function useStorage(definitions: Record<string, PluginDefinition> = {}, { sqlite = false } = {}): void {
  let storage: Storage;
  beforeAll(async () => {
    storage = await createStorage(sqlite ? undefined : process.env.PORTER_TEST_DATABASE_URL);
    for (const name of ['DATABASE_URL', 'SECRET_KEY']) delete process.env[name];
    process.env.DATA_DIR = join(storage.folder, 'data');
    if (storage.databaseUrl) process.env.DATABASE_URL = storage.databaseUrl;
    registerPlugins(definitions);
    await openStorage();
  });
  afterAll(async () => {
    await closeStorage();
    await storage.remove();
  });
}

/** Keeps the log off the screen, and returns a function that gives what the running test has logged. */
export function captureLog(): () => string {
  let text = '';
  let spy: jest.SpyInstance;
  beforeEach(() => {
    text = '';
    spy = jest.spyOn(process.stderr, 'write').mockImplementation((line) => Boolean((text += String(line))));
  });
  afterEach(() => spy.mockRestore());
  return () => text;
}
