import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDatabaseOutage } from '../database/outage';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { log } from '../log';
import { limitLoadSync } from './load-limits';
import { findModule, Modules } from './modules';
import type { Plugin, PluginDefinition } from './plugin';
import { brokenPlugins, CORE, plugins } from './registry';
import { orderPlugins } from './services';

const SOURCE_ROOT = resolve(__dirname, '..', '..');
export const PIECE_FOLDERS = ['preconditions', 'arguments', 'commands', 'listeners', 'interaction-handlers'] as const;

export interface PluginPlace {
  name: string;
  folder: string;
  builtIn: boolean;
}

/** A plugin's fault, with the file that it lies in. */
export class PluginError extends UserError {
  constructor(file: string, cause: unknown) {
    // The compiler puts a count of errors above them, and Node a list of importers below.
    const reason = messageOf(cause).replace(/^Transform failed.*\n|\nRequire stack:[^]*/g, '');
    super(`${file}: ${reason}`, { cause });
  }
}

export function inFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new PluginError(file, error);
  }
}

function placesIn(parent: string | undefined, builtIn: boolean): PluginPlace[] {
  if (!parent || !existsSync(parent)) return [];
  return readdirSync(parent)
    .sort()
    .map((name) => ({ name: name.toLowerCase(), folder: join(parent, name), builtIn }))
    .filter(({ name, folder }) => !/^[._]/.test(name) && statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .filter(
      ({ folder }) =>
        findModule(join(folder, 'plugin')) ?? PIECE_FOLDERS.some((kind) => existsSync(join(folder, kind))),
    );
}

/** The core, the built-in plugins, and those of `PLUGINS_DIR`, as the disk has them now. */
export function pluginPlaces(): PluginPlace[] {
  return [
    { name: CORE, folder: SOURCE_ROOT, builtIn: true },
    ...placesIn(join(SOURCE_ROOT, 'plugins'), true),
    ...placesIn(variables.pluginsDir.get(), false),
  ];
}

function definitionIn(exported: unknown): PluginDefinition {
  const definition = Object((Object(exported) as { default?: unknown }).default ?? exported) as PluginDefinition;
  if (typeof definition.description === 'string') return definition;
  throw new Error('its default export should be definePlugin({ description, … })');
}

/** Reads a plugin's `plugin.ts` afresh. A folder without one is a plugin that has only pieces. */
export function readPlugin(place: PluginPlace): Plugin {
  if (!/^[a-z\d][a-z\d_-]{0,31}$/.test(place.name)) {
    throw new PluginError(place.folder, "a plugin's name is up to 32 letters, digits, - and _, so rename the folder");
  }
  const modules = new Modules(place.builtIn);
  // The core shares its files with the program that is running, so Node loads them.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const load = (file: string): unknown => (place.name === CORE ? require(file) : modules.load(file));
  const file = findModule(join(place.folder, 'plugin'));
  const read = (path: string): PluginDefinition => limitLoadSync(place, path, () => definitionIn(load(path)));
  const definition = file ? inFile(file, () => read(file)) : { description: `The ${place.name} plugin` };
  const lists = {
    intents: [],
    permissions: [],
    variables: [],
    settings: [],
    tables: [],
    migrations: [],
    jobs: [],
    signals: [],
    routes: [],
  };
  return { ...lists, ...definition, ...place, require: load };
}

function namesTakenBy({ settings, tables, jobs, signals, routes }: Plugin): string[] {
  return [
    ...Object.entries({ settings, table: tables, job: jobs, signal: signals }).flatMap(([kind, items]) =>
      items.map(({ name }) => `${kind} "${name}"`),
    ),
    ...routes.map(({ method, path }) => `route ${method} ${path}`),
  ];
}

/** Refuses a plugin that would read or overwrite another's data. */
export function assertNoClash(plugin: Plugin): void {
  const wanted = namesTakenBy(plugin);
  for (const other of plugins.values()) {
    const clash = other.folder !== plugin.folder && namesTakenBy(other).find((name) => wanted.includes(name));
    if (clash)
      throw new PluginError(plugin.folder, `the ${clash} belongs to the plugin ${other.name}, so choose another name`);
  }
}

/** Leaves a plugin out, so that the rest can run. Without the core there is no rest. */
export function setAside(name: string, error: unknown): void {
  // Going on would leave a sound plugin out until someone noticed.
  if (isDatabaseOutage(error))
    throw new UserError(`The database failed during the start. Start again once it works. ${messageOf(error)}`);
  if (name === CORE) throw error;
  plugins.delete(name);
  brokenPlugins.set(name, messageOf(error));
  log.error(`The plugin ${name} is not loaded. ${messageOf(error)}`);
}

/** Fills the registry, once. */
export function discoverPlugins(): void {
  if (plugins.size > 0) return;
  for (const place of pluginPlaces()) {
    if (plugins.has(place.name)) {
      log.error(`The plugin in ${place.folder} is not loaded: the name ${place.name} is taken, so rename the folder.`);
      continue;
    }
    try {
      const plugin = readPlugin(place);
      assertNoClash(plugin);
      plugins.set(plugin.name, plugin);
    } catch (error) {
      setAside(place.name, error);
    }
  }
  orderPlugins(setAside);
}
