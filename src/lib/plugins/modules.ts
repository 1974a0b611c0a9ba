import { existsSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { resolveExports } from 'resolve-pkg-maps';
import { compile } from './compile';
import { mainFileExports } from './main-file';
import { findModule, Project, readSource } from './project';
import { isSharedPackage, sharePackages } from './shared-packages';

/** The loaders of ES module dependencies that use the bot's libraries, by package folder. */
const compiledPackages = new Map<string, Modules>();

const buildsOnTheBot = ({ manifest }: Project): boolean =>
  Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies }).some(
    isSharedPackage,
  );

/** Loads a package that is only an ES module. Node would neither find it for `require`, nor give it the bot's libraries. */
function loadEsmPackage(name: string, require: NodeJS.Require): { exports: unknown } | undefined {
  const [, packageName = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(name) ?? [];
  const folder = require.resolve
    .paths(name)
    ?.map((place) => join(place, packageName))
    .find((place) => existsSync(place));
  if (!folder) return undefined;
  const project = compiledPackages.get(folder)?.project ?? new Project(folder);
  const { exports, type } = project.manifest;
  let file: string;
  try {
    file = require.resolve(name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED' || !exports) throw error;
    file = join(folder, resolveExports(exports, subpath, ['node', 'import'])[0] ?? '');
  }
  if (!file.endsWith('.mjs') && !(type === 'module' && file.endsWith('.js'))) return undefined;
  if (!buildsOnTheBot(project)) return { exports: require(file) as unknown };
  if (!compiledPackages.has(folder)) compiledPackages.set(folder, new Modules(project));
  return { exports: compiledPackages.get(folder)?.load(file) };
}

/** In Node, the default import of a CommonJS package is all that it exports. esbuild would give nothing for a compiled one. */
function withDefault(exports: unknown): unknown {
  const given = Object(exports) as { __esModule?: boolean };
  if (!given.__esModule || 'default' in given) return exports;
  return Object.defineProperties({ default: exports }, Object.getOwnPropertyDescriptors(given));
}

/**
 * One loaded version of a plugin's files. Node's own loader would neither compile TypeScript, nor keep the old code
 * running until the new has loaded successfully.
 */
export class Modules {
  private readonly loaded = new Map<string, { exports: unknown }>();

  /** A built-in plugin is CommonJS already, and has no packages of its own. */
  constructor(
    readonly project: Project,
    private readonly isBuiltIn = false,
  ) {
    if (!isBuiltIn) sharePackages(project.folder);
  }

  load(file: string): unknown {
    const known = this.loaded.get(file);
    if (known) return known.exports;
    const module = { exports: {} as unknown };
    this.loaded.set(file, module);
    try {
      this.run(file, module);
    } catch (error) {
      this.loaded.delete(file);
      throw error;
    }
    return module.exports;
  }

  /** Makes the next `load` read the file again. */
  forget(file: string): void {
    this.loaded.delete(file);
  }

  private run(file: string, module: { exports: unknown }): void {
    if (file.endsWith('.d.ts')) return;
    const source = readSource(file);
    if (file.endsWith('.json')) return void (module.exports = JSON.parse(source));
    const standIn =
      !this.isBuiltIn && !compiledPackages.has(this.project.folder) && mainFileExports(this.project, file, source);
    if (standIn) return void (module.exports = standIn);
    const isBuilt = this.isBuiltIn && file.endsWith('.js');
    // The code is wrapped in a function, since an ES module may declare `__dirname` or `require` itself.
    const code = isBuilt ? source : `(() => {${compile(source, file, this.project.compilerOptions)}\n})()`;
    const parameters = ['exports', 'require', 'module', '__filename', '__dirname'];
    const body = compileFunction(code, parameters, { filename: file }) as (...values: unknown[]) => void;
    body.call(module.exports, module.exports, this.requireFrom(file), module, file, dirname(file));
  }

  /** Resolves `name` to one of the project's own files. Undefined for a package. */
  private find(name: string, importer: string): string | undefined {
    if (name.startsWith('file:')) return this.find(fileURLToPath(name), importer);
    if (name.startsWith('.') || isAbsolute(name)) {
      const found = findModule(resolve(dirname(importer), name));
      if (!found) throw new Error(`Cannot find '${name}', which ${basename(importer)} imports`);
      return found;
    }
    return isSharedPackage(name) || isBuiltin(name) ? undefined : this.project.findAliased(name);
  }

  private loadPackage(name: string, require: NodeJS.Require): unknown {
    const mayBeEsm = !this.isBuiltIn && !isSharedPackage(name) && !isBuiltin(name);
    return ((mayBeEsm && loadEsmPackage(name, require)) || { exports: require(name) as unknown }).exports;
  }

  private requireFrom(file: string): (name: string) => unknown {
    const require = createRequire(file);
    const isEsm = /\.m[jt]s$/.test(file) || (/\.[jt]s$/.test(file) && this.project.manifest.type === 'module');
    const load = (name: string): unknown => {
      const own = this.find(name, file);
      if (own && !own.endsWith('.node')) return this.load(own);
      const exports = this.loadPackage(own ?? name, require);
      return isEsm ? withDefault(exports) : exports;
    };
    return Object.assign(load, require, { resolve: (name: string) => this.find(name, file) ?? require.resolve(name) });
  }
}

/** Loads a plugin's file outside the bot, as in a worker thread or a test, with the aliases of the project around it. */
export const loadAlone = (file: string): unknown => new Modules(Project.around(file)).load(file);
