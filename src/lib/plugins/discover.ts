import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ApplicationCommandRegistries as Registries, RegisterBehavior } from '@sapphire/framework';
import { IntentsBitField } from 'discord.js';
import { getMetadataArgsStorage } from 'typeorm';
import { CORE } from '../access/plugins';
import { isDatabaseOutage } from '../database/outage';
import type { EntityClass } from '../database/table';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { log } from '../log/log';
import { clashingOption } from './client-options';
import { adoptNewHooks } from './hooks';
import { limitLoadSync } from './load-limits';
import { Modules } from './modules';
import type { Plugin, PluginDefinition } from './plugin';
import { Project } from './project';
import { loadProjectEnv, protectVariables } from './project-env';
import { brokenPlugins, plugins } from './registry';
import { orderPlugins } from './services';
import { collectVirtualPieces } from './virtual-pieces';

const SOURCE_ROOT = resolve(__dirname, '..', '..');

export interface PluginPlace {
  name: string;
  folder: string;
  builtIn: boolean;
}

/** An error in a plugin, with the file that caused it. */
export class PluginError extends UserError {
  constructor(file: string, cause: unknown) {
    // Strips the compiler's error count before the message, and Node's list of importers after it.
    const reason = messageOf(cause)
      .replace(/^Transform failed.*\n|\nRequire stack:[^]*/g, '')
      .replace(
        /Top-level await is [^\n]*/g,
        'await works only inside a function here. Move it into load() or onLoad()',
      );
    super(`${file}: ${reason}`, { cause });
  }
}

export function inFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof PluginError ? error : new PluginError(file, error);
  }
}

function placesIn(parent: string | undefined, builtIn: boolean): PluginPlace[] {
  if (!parent || !existsSync(parent)) return [];
  return readdirSync(parent)
    .sort()
    .map((name) => ({ name: name.toLowerCase(), folder: join(parent, name), builtIn }))
    .filter(({ name, folder }) => !/^[._]/.test(name) && statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    .filter(({ name }) => name !== 'node_modules');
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
  // A file that only imports, as a project's set-up does, needs no definition.
  if (typeof exported === 'object' && exported !== null && Object.keys(exported).length === 0) return {};
  const definition: unknown = (Object(exported) as { default?: unknown }).default ?? exported;
  if (typeof definition === 'object' && definition !== null && Object.keys(definition).length > 0) return definition;
  throw new Error('its default export should be definePlugin({ description, … })');
}

/**
 * Runs one of a plugin's files, and limits what it changes in Sapphire's global state to that plugin. A built-in
 * plugin's files get their time limit from {@link loadFiles}.
 */
export function loadFile(plugin: Plugin, file: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is known only now
  const load = (): unknown => (plugin.modules ? plugin.modules.load(file) : require(file));
  const endings = plugin.builtIn ? [] : [protectVariables(plugin.name), collectVirtualPieces(plugin)];
  try {
    return plugin.builtIn ? load() : limitLoadSync(plugin, file, load);
  } finally {
    for (const end of endings) end();
    plugin.defaultGuildIds = Registries.getDefaultGuildIds() ?? plugin.defaultGuildIds;
    Registries.setDefaultGuildIds(null);
    // Only BulkOverwrite removes the commands that no longer exist.
    Registries.setDefaultBehaviorWhenNotIdentical(RegisterBehavior.BulkOverwrite);
    adoptNewHooks(plugin, (error) => markBroken(plugin.name, new PluginError(`${file} (a hook of the client)`, error)));
  }
}

/** Runs files for the first time. Each time limit starts a thread, so the files of a built-in plugin share one. */
export function loadFiles(plugin: Plugin, files: readonly string[]): unknown[] {
  const loadAll = (): unknown[] => files.map((file) => inFile(file, () => loadFile(plugin, file)));
  return plugin.builtIn ? inFile(plugin.folder, () => limitLoadSync(plugin, 'its files', loadAll)) : loadAll();
}

function withDefinition(plugin: Plugin, { tables = [], ...definition }: PluginDefinition): Plugin {
  const asked = new IntentsBitField(definition.clientOptions?.intents).toArray();
  const { name, folder, root, builtIn } = plugin;
  return Object.assign(plugin, definition, {
    ...{ name, folder, root, builtIn },
    intents: [...(definition.intents ?? []), ...asked],
    tables: tables.filter((table) => typeof table !== 'function'),
    entities: tables.filter((table) => typeof table === 'function'),
  });
}

const readBefore = new Set<string>();

/** Reads a plugin's `plugin.ts` afresh. A folder without one is a plugin that has only pieces. */
export function readPlugin(place: PluginPlace): Plugin {
  if (!/^[a-z\d][a-z\d_-]{0,31}$/.test(place.name)) {
    throw new PluginError(place.folder, "a plugin's name is up to 32 letters, digits, - and _, so rename the folder");
  }
  const project = new Project(place.folder);
  const file = project.pluginFile;
  if (!place.builtIn) loadProjectEnv(project);
  // Node's loader is quicker, but reads a file only once. The core shares its files with the running program.
  const isLoadedByNode = place.name === CORE || (place.builtIn && !readBefore.has(place.folder));
  readBefore.add(place.folder);
  const plugin: Plugin = {
    ...place,
    ...{ intents: [], permissions: [], variables: [], settings: [], jobs: [], signals: [], routes: [] },
    ...{ tables: [], entities: [], migrations: [] },
    description: project.manifest.description || `The ${place.name} plugin`,
    root: project.root,
    hasPluginFile: file !== undefined,
    modules: isLoadedByNode ? undefined : new Modules(project, place.builtIn),
  };
  return file ? inFile(file, () => withDefinition(plugin, definitionIn(loadFiles(plugin, [file])[0]))) : plugin;
}

function namesTakenBy({ settings, tables, entities, jobs, signals, routes }: Plugin): string[] {
  return [
    ...getMetadataArgsStorage()
      .filterTables([...entities])
      .map(({ name, target }) => `table "${name ?? (target as EntityClass).name}"`),
    ...Object.entries({ settings, table: tables, job: jobs, signal: signals }).flatMap(([kind, items]) =>
      items.map(({ name }) => `${kind} "${name}"`),
    ),
    ...routes.map(({ method, path }) => `route ${method} ${path}`),
  ];
}

/** Refuses a plugin that would read or overwrite another's data, or change another's options of the client. */
export function assertNoClash(plugin: Plugin): void {
  const wanted = namesTakenBy(plugin);
  for (const other of plugins.values()) {
    if (other.folder === plugin.folder) continue;
    const clash = namesTakenBy(other).find((name) => wanted.includes(name));
    if (clash)
      throw new PluginError(plugin.folder, `the ${clash} belongs to the plugin ${other.name}, so choose another name`);
    const option = clashingOption(other, plugin);
    if (option) {
      const problem = `the plugins ${other.name} and ${plugin.name} give the client option ${option} different values`;
      throw new PluginError(plugin.folder, `${problem}, so make them agree`);
    }
  }
}

/** Disables a plugin that failed, so that the others can run. If the core failed, it throws. */
export function markBroken(name: string, error: unknown): void {
  // A database outage stops the start, since it would otherwise disable a working plugin until someone noticed.
  if (isDatabaseOutage(error))
    throw new UserError(`The database failed during the start. Start again once it works. ${messageOf(error)}`);
  if (name === CORE) throw error;
  plugins.delete(name);
  brokenPlugins.set(name, messageOf(error));
  log.error(`The plugin ${name} is not loaded. ${messageOf(error)}`);
  log.debug(error);
}

/** Fills the registry, once. */
export function discoverPlugins(): void {
  if (plugins.size > 0) return;
  for (const place of pluginPlaces()) {
    if (plugins.has(place.name)) {
      log.error(`The plugin in ${place.folder} is not loaded: the name ${place.name} is taken, so rename the folder.`);
      continue;
    }
    if (!new Project(place.folder).isPlugin) {
      log.warn(
        `${place.folder} is not loaded: I found no plugin.ts, and no folder such as commands/, in it, src/ or dist/.`,
      );
      continue;
    }
    try {
      const plugin = readPlugin(place);
      assertNoClash(plugin);
      plugins.set(plugin.name, plugin);
    } catch (error) {
      markBroken(place.name, error);
    }
  }
  orderPlugins(markBroken);
}
