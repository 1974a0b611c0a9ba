/**
 * A workaround: Node 20 has no public hook for `require`, so this wraps `Module._resolveFilename`. Without it, a package
 * in a plugin's `node_modules` would load a second Sapphire, with a container that has no client. From Node 22.15,
 * `module.registerHooks` can take its place.
 */
import { Module } from 'node:module';
import { sep } from 'node:path';

const SHARED = /^(?:porterbot|discord\.js|typeorm|@sapphire\/(?:framework|pieces))(?:\/|$)/;
const OFFICIAL_PLUGIN = /^@sapphire\/plugin-[^/]+/;

type Resolve = (name: string, parent: NodeJS.Module | undefined, ...rest: unknown[]) => string;

export const isSharedPackage = (name: string): boolean => SHARED.test(name);

/** An official plugin registers hooks when it loads, so every importer gets the copy that the first one resolved. */
const firstImporters = new Map<string, NodeJS.Module | undefined>([
  ['@sapphire/plugin-logger', module],
  ['@sapphire/plugin-subcommands', module],
]);

/** TypeORM is the bot's copy, but the driver for a project's own database is among that project's packages. */
const projectFolders = new Set<string>();
const isOfTypeorm = (parent?: NodeJS.Module): boolean => parent?.filename?.includes(`${sep}typeorm${sep}`) ?? false;

/** Makes the shared packages resolve to the bot's copies, and any missing package fall back on the bot's. */
export function sharePackages(projectFolder: string): void {
  const isInstalled = projectFolders.size > 0;
  projectFolders.add(projectFolder);
  if (isInstalled) return;
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename.bind(loader);

  loader._resolveFilename = (name, parent, ...rest) => {
    if (isSharedPackage(name)) return resolve(name, module);
    const plugin = OFFICIAL_PLUGIN.exec(name)?.[0];
    if (plugin && firstImporters.has(plugin)) return resolve(name, firstImporters.get(plugin));
    try {
      const file = resolve(name, parent, ...rest);
      if (plugin) firstImporters.set(plugin, parent);
      return file;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND' || /^[.#]/.test(name)) throw error;
      return isOfTypeorm(parent) ? resolve(name, module, false, { paths: [...projectFolders] }) : resolve(name, module);
    }
  };
}
