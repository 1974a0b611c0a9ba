import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { container, type Piece, type Store } from '@sapphire/framework';
import { commandClass } from '../command/declared-command';
import { isCommandDefinition } from '../command/definition';
import { Component, handlerClass } from '../components/component';
import { loadFiles } from './discover';
import type { Plugin } from './plugin';
import { isInside, SOURCE_FILE } from './project';

export type AnyStore = Store<Piece>;
export type PieceClass = Parameters<AnyStore['construct']>[0];

export interface PieceFile {
  store: AnyStore;
  /** The plugin's folder for that store. */
  root: string;
  /** The path relative to `root`. */
  path: string;
}

/** Sapphire's stores, and those that plugins have registered. */
export const allStores = (): AnyStore[] => [...container.stores.values()] as unknown as AnyStore[];

/** Whether a file holds pieces. Tests, and files or folders whose name starts with `_` or `.`, do not. */
export const isPieceFile = (pathFromRoot: string): boolean =>
  SOURCE_FILE.test(pathFromRoot) &&
  !/\.(?:test|spec)\.\w+$/.test(pathFromRoot) &&
  !pathFromRoot.split(sep).some((part) => /^[._]/.test(part));

/**
 * The piece classes for a file's exports. For a declared command only the default export counts: others may be
 * subcommands.
 */
export function classesIn(exported: unknown, store: AnyStore): PieceClass[] {
  const main: unknown = (Object(exported) as { default?: unknown }).default ?? exported;
  if (store.name === 'commands' && isCommandDefinition(main)) return [commandClass(main) as PieceClass];
  return [...new Set([main, ...Object.values(Object(exported) as Record<string, unknown>)])].flatMap((value) => {
    if (value instanceof Component && store.name === 'interaction-handlers') return [handlerClass(value) as PieceClass];
    return typeof value === 'function' && value.prototype instanceof store.Constructor ? [value as PieceClass] : [];
  });
}

/** The plugin's folder for the store, and those that it has registered itself. */
function rootsOf({ root, folder, builtIn }: Plugin, store: AnyStore): string[] {
  const registered = builtIn ? [] : [...store.paths].filter((path) => isInside(folder, path));
  return [...new Set([join(root, store.name), ...registered])];
}

const filesByPlugin = new WeakMap<Plugin, PieceFile[]>();

/**
 * The files of a plugin's pieces. The first call runs them all, so that an error in one is found before any piece is
 * built. Later calls return the same list, even if the files have changed on disk.
 */
export function pieceFilesOf(plugin: Plugin): PieceFile[] {
  const known = filesByPlugin.get(plugin);
  if (known) return known;
  const files = allStores().flatMap((store) =>
    rootsOf(plugin, store).flatMap((root) => {
      const paths = existsSync(root) ? readdirSync(root, { recursive: true, encoding: 'utf8' }) : [];
      return paths
        .filter(isPieceFile)
        .sort()
        .map((path) => ({ store, root, path }));
    }),
  );
  const paths = files.map(({ root, path }) => join(root, path));
  loadFiles(plugin, paths);
  filesByPlugin.set(plugin, files);
  return files;
}
