import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { runInNewContext } from 'node:vm';
import { createPathsMatcher, parseTsconfig, type PathsMatcher, type TsConfigJson } from 'get-tsconfig';
import { resolveImports, type PathConditions, type PathConditionsMap } from 'resolve-pkg-maps';
import { messageOf } from '../errors';
import { log } from '../log/log';

export const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]s$/;
const ENDINGS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json'];

const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|out)(?=\/|$)/;
const SAPPHIRE_FOLDERS = new Set(['arguments', 'commands', 'interaction-handlers', 'listeners', 'preconditions']);

/** The folders of Sapphire's own stores, and of its official plugins' stores. */
export const STORE_FOLDERS = new Set([...SAPPHIRE_FOLDERS, 'middlewares', 'routes', 'scheduled-tasks', 'utilities']);

/** The fields of `package.json` that the loader reads. */
export interface Manifest {
  description?: string;
  type?: string;
  main?: string;
  exports?: PathConditions;
  imports?: PathConditionsMap;
  /** Of the package module-alias. */
  _moduleAliases?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** Reads a source file, which an editor may have saved as UTF-16 or with a byte-order mark. */
export function readSource(file: string): string {
  const bytes = readFileSync(file);
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** The file that an import of `path` means. As in TypeScript, `x.js` may stand for `x.ts`. */
export function findModule(path: string): string | undefined {
  const candidates = [
    path,
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    ...ENDINGS.map((ending) => path + ending),
    ...ENDINGS.map((ending) => resolve(path, `index${ending}`)),
    // Decorator metadata keeps the import of a parameter's type.
    path.replace(/(?:\.js)?$/, '.d.ts'),
    resolve(path, 'index.d.ts'),
  ];
  return candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
}

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..';
}

const holdsStores = (folder: string, names = STORE_FOLDERS): boolean =>
  existsSync(folder) && statSync(folder).isDirectory() && readdirSync(folder).some((name) => names.has(name));

/** Runs `read` on a file that may be absent. A broken one is reported, and the plugin goes on without it. */
function readOptional<T>(file: string, read: (file: string) => T): T | undefined {
  try {
    return existsSync(file) ? read(file) : undefined;
  } catch (error) {
    log.warn(`${file} is ignored: ${messageOf(error)}`);
    return undefined;
  }
}

/** An install without development packages lacks what the file extends. Its own options, such as `paths`, still hold. */
function readTsconfig(path: string): TsConfigJson {
  try {
    return parseTsconfig(path);
  } catch (error) {
    // JSON with comments and trailing commas is a JavaScript expression.
    const own = runInNewContext(`(${readSource(path)}\n)`) as TsConfigJson;
    log.warn(`Of ${path}, only its own options are used: ${messageOf(error)}`);
    return own;
  }
}

/** The layout of a plugin's folder, which may be a whole Sapphire project, or of a package that it depends on. */
export class Project {
  readonly manifest: Manifest;
  readonly compilerOptions: TsConfigJson.CompilerOptions;
  /** The folder that holds `commands/` and its like. Sources come before a build, which may be stale. */
  readonly root: string;
  private readonly matchPaths: PathsMatcher | null | undefined;

  constructor(readonly folder: string) {
    this.manifest =
      readOptional(join(folder, 'package.json'), (file) => JSON.parse(readSource(file)) as Manifest) ?? {};
    // Sapphire looks beside the main file.
    const built = dirname(this.manifest.main || 'index');
    const places = ['.', 'src', built.replace(BUILD_FOLDER, 'src'), 'dist', built].map((name) => join(folder, name));
    this.root =
      places.find((place) => holdsStores(place, SAPPHIRE_FOLDERS)) ??
      places.find((place) => holdsStores(place)) ??
      places.find((place) => place !== folder && existsSync(place)) ??
      folder;
    const path = [this.root, folder].map((place) => join(place, 'tsconfig.json')).find((file) => existsSync(file));
    const tsconfig = path && readOptional(path, () => ({ path, config: readTsconfig(path) }));
    this.compilerOptions = (tsconfig && tsconfig.config.compilerOptions) || {};
    this.matchPaths = tsconfig ? createPathsMatcher(tsconfig) : undefined;
  }

  /** The project that a file belongs to: the nearest folder above it that is a plugin or a package. */
  static around(file: string): Project {
    let nearest: string | undefined;
    for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
      if (existsSync(join(folder, 'package.json')))
        return new Project(!nearest || dirname(nearest) === folder ? folder : nearest);
      if (holdsStores(folder) || findModule(join(folder, 'plugin'))) nearest ??= folder;
    }
    return new Project(nearest ?? dirname(file));
  }

  /** `plugin.ts`, at the top or beside the pieces. */
  get pluginFile(): string | undefined {
    return findModule(join(this.folder, 'plugin')) ?? findModule(join(this.root, 'plugin'));
  }

  get mainFile(): string | undefined {
    const main = join(this.folder, this.manifest.main || 'index');
    return this.findInRoot(main) ?? findModule(main) ?? findModule(join(this.root, 'index'));
  }

  get isPlugin(): boolean {
    return this.pluginFile !== undefined || holdsStores(this.root);
  }

  /** The project's own file that a name such as `#lib/utils` stands for, by `paths`, `imports` or `_moduleAliases`. */
  findAliased(name: string): string | undefined {
    const targets = [...(this.matchPaths?.(name) ?? []), ...this.importTargets(name), ...this.aliasTargets(name)];
    return targets
      .filter((target) => isInside(this.folder, target) && !relative(this.folder, target).includes('node_modules'))
      .flatMap((target) => this.findInRoot(target) ?? findModule(target) ?? [])
      .find(
        (file) => SOURCE_FILE.test(file) || file.endsWith('.json') || (name.startsWith('#') && file.endsWith('.d.ts')),
      );
  }

  private aliasTargets(name: string): string[] {
    return Object.entries(this.manifest._moduleAliases ?? {})
      .filter(([alias]) => `${name}/`.startsWith(`${alias}/`))
      .map(([alias, target]) => join(this.folder, target, name.slice(alias.length)));
  }

  private importTargets(name: string): string[] {
    const { imports } = this.manifest;
    if (!imports || !name.startsWith('#')) return [];
    try {
      const targets = resolveImports(imports, name, ['node', 'import', 'require']);
      return targets.filter((target) => target.startsWith('.')).map((target) => join(this.folder, target));
    } catch {
      // Node's own look-up then reports that the name is not defined.
      return [];
    }
  }

  /**
   * Maps an alias into `root`. It may point into the build while the pieces come from the sources, or the reverse, and
   * both must resolve to one module.
   */
  private findInRoot(target: string): string | undefined {
    const [first = '', ...rest] = relative(this.folder, target).split(sep);
    if (first !== 'src' && !BUILD_FOLDER.test(first)) return undefined;
    const [top = ''] = relative(this.folder, this.root).split(sep);
    return findModule(join(this.folder, top, ...rest)) ?? findModule(join(this.root, ...rest));
  }
}
