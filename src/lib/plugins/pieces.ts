import { existsSync, readdirSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { Command, container, InteractionHandler, Listener, type Piece, type Store } from '@sapphire/framework';
import { isPluginOn } from '../access/standing';
import { commandClass } from '../command/declared-command';
import { isCommandDefinition } from '../command/definition';
import { collectSlashData, slashDataOf } from '../command/slash-sync';
import { Component, handlerClass } from '../components/component';
import { PIECE_FOLDERS, PluginError } from './discover';
import { supervise } from './listeners';
import { limitLoad, limitLoadSync } from './load-limits';
import { SOURCE_FILE } from './modules';
import type { Plugin } from './plugin';
import { assignPiece, pluginOf } from './registry';

type AnyStore = Store<Piece>;
type PieceClass = Parameters<AnyStore['construct']>[0];

// A bare `instanceof` would fill their type parameters with `any`.
const isCommand = (piece: Piece): piece is Command => piece instanceof Command;
const isListener = (piece: Piece): piece is Listener => piece instanceof Listener;

const storeOf = (kind: (typeof PIECE_FOLDERS)[number]): AnyStore => container.stores.get(kind) as unknown as AnyStore;

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => SOURCE_FILE.test(file) && !/\.(?:test|spec)\.\w+$/.test(file))
    .filter((file) => !file.split(sep).some((part) => /^[._]/.test(part)))
    .sort()
    .map((file) => join(folder, file));
}

/** The classes that a file's exports stand for. Of commands only the default export counts, as others may be its parts. */
function classesIn(exported: unknown, store: AnyStore): PieceClass[] {
  const main: unknown = (Object(exported) as { default?: unknown }).default ?? exported;
  if (store.name === 'commands' && isCommandDefinition(main)) return [commandClass(main) as PieceClass];
  return [...new Set([main, ...Object.values(Object(exported) as Record<string, unknown>)])].flatMap((value) => {
    if (value instanceof Component && store.name === 'interaction-handlers') return [handlerClass(value) as PieceClass];
    return typeof value === 'function' && value.prototype instanceof store.Constructor ? [value as PieceClass] : [];
  });
}

/** Puts an ordinary piece under the plugin's switch, and gives it a name that no other plugin's piece has. */
function adopt(piece: Piece, plugin: string, index: number): void {
  assignPiece(piece, plugin);
  if (isListener(piece)) supervise(piece, plugin);
  if (piece instanceof InteractionHandler && !('component' in piece)) {
    const parse = piece.parse.bind(piece);
    piece.parse = (interaction) =>
      interaction.guildId && !isPluginOn(interaction.guildId, plugin) ? piece.none() : parse(interaction);
  }
  if (isListener(piece) || piece instanceof InteractionHandler) {
    Reflect.set(piece, 'name', `${plugin}/${piece.name}${index > 0 ? `#${index}` : ''}`);
  }
}

function namesOf(piece: Piece): string[] {
  if ('component' in piece && piece.component instanceof Component) return [piece.component.id];
  if (!isCommand(piece)) return [piece.name];
  return [piece.name, ...piece.aliases, ...slashDataOf(piece).map(({ data }) => data.name)].map((name) =>
    name.toLowerCase(),
  );
}

function assertNameIsFree(piece: Piece, staged: readonly Piece[]): void {
  const others = [...piece.store.values()].filter((other) => pluginOf(other) !== pluginOf(piece));
  const wanted = namesOf(piece);
  for (const other of [...others, ...staged.filter(({ store }) => store === piece.store)]) {
    const name = namesOf(other).find((taken) => wanted.includes(taken));
    if (name) throw new Error(`the name "${name}" is taken by the plugin ${pluginOf(other)}, so choose another`);
  }
}

/** Builds all of a plugin's pieces without putting any to work, so that a fault in one changes nothing. */
export async function stagePieces(plugin: Plugin): Promise<Piece[]> {
  const staged: Piece[] = [];
  for (const kind of PIECE_FOLDERS) {
    const [root, store] = [join(plugin.folder, kind), storeOf(kind)];
    for (const path of filesIn(root)) {
      try {
        const name = basename(path).replace(SOURCE_FILE, '');
        const classes = limitLoadSync(plugin, path, () => classesIn(plugin.require(path), store));
        if (classes.length === 0)
          throw new Error(`it exports nothing for ${kind}/. If it is only imported, start its name with _`);
        for (const [index, pieceClass] of classes.entries()) {
          const piece = limitLoadSync(plugin, path, () =>
            store.construct(pieceClass, { root, path, name, extension: '' }),
          );
          adopt(piece, plugin.name, index);
          if (isCommand(piece)) await limitLoad(plugin, path, () => collectSlashData(piece));
          assertNameIsFree(piece, staged);
          staged.push(piece);
        }
      } catch (error) {
        throw new PluginError(path, error);
      }
    }
  }
  return staged;
}

export async function insertPieces(plugin: Plugin, pieces: readonly Piece[]): Promise<void> {
  for (const piece of pieces) {
    // Unloading drops a listener's function, and an old piece comes back if its successor fails.
    if (isListener(piece)) supervise(piece, pluginOf(piece));
    await limitLoad(plugin, piece.location.full, () => (piece.store as unknown as AnyStore).insert(piece)).catch(
      (error: unknown) => Promise.reject(new PluginError(piece.location.full, error)),
    );
    if (!isCommand(piece) || !piece.enabled) continue;
    for (const name of namesOf(piece))
      if (name !== piece.name) container.stores.get('commands').aliases.set(name, piece);
  }
}

/** Takes a plugin's pieces out of their stores, and returns them. */
export async function removePieces(plugin: string): Promise<Piece[]> {
  const pieces = PIECE_FOLDERS.flatMap((kind) => [...storeOf(kind).values()]).filter(
    (piece) => pluginOf(piece) === plugin,
  );
  for (const piece of pieces) {
    // Unloading leaves a listener subscribed if it is to run only once.
    if (isListener(piece) && piece.once) piece.emitter?.off(piece.event, Reflect.get(piece, '_listener') as () => void);
    await (piece.store as unknown as AnyStore).unload(piece);
  }
  container.stores.get('commands').aliases.sweep((command) => pluginOf(command) === plugin);
  return pieces;
}
