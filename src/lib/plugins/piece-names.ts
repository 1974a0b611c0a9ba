/** All plugins share Sapphire's stores, which hold one piece per name. The first piece to load keeps the name. */
import {
  Argument,
  Command,
  InteractionHandler,
  Listener,
  Precondition,
  type CommandStore,
  type Piece,
  type Store,
} from '@sapphire/framework';
import { pluginOf, scopedName } from '../access/plugins';
import type { CommandDefinition } from '../command/definition';
import { registrationsOf } from '../command/registry';
import { Component } from '../components/component';
import { log } from '../log/log';

// A bare `instanceof` would fill the type parameters with `any`.
export const isCommand = (piece: Piece): piece is Command => piece instanceof Command;
export const isListener = (piece: Piece): piece is Listener => piece instanceof Listener;

export const componentOf = (piece: Piece): Component | undefined =>
  'component' in piece && piece.component instanceof Component ? piece.component : undefined;

export const isArgument = (piece: Piece): piece is Argument => piece instanceof Argument;
const isGlobal = (piece: Piece): boolean => piece instanceof Precondition && piece.position !== null;

/** A command names these, and gets its own plugin's first. */
const isScoped = (piece: Piece): piece is Precondition | Argument => piece instanceof Precondition || isArgument(piece);

const givenNames = new WeakMap<Piece, string>();
const givenNameOf = (piece: Piece): string => givenNames.get(piece) ?? piece.name;

function rename(piece: Piece, name: string): void {
  const identifier = givenNameOf(piece);
  givenNames.set(piece, identifier);
  Object.assign(piece, { name });
  if (!isScoped(piece)) return;
  // Listeners tell refusals apart by this identifier, which Sapphire takes from the name.
  const error = piece.error.bind(piece) as (options?: object) => unknown;
  Object.assign(piece, { error: (options?: object) => error({ identifier, ...options }) });
}

function freeNameFor(piece: Piece): string {
  const base = scopedName(pluginOf(piece), piece.name);
  let name = base;
  for (let count = 1; piece.store.has(name); count++) name = `${base}#${count}`;
  return name;
}

function move(piece: Piece, name: string): void {
  piece.store.delete(piece.name);
  rename(piece, name);
  (piece.store as Store<Piece>).set(name, piece);
}

/** A command finds its plugin's precondition or argument through the holder of the name, so each name needs a holder. */
export function passOnNames(store: Store<Piece>): void {
  for (const piece of [...store.values()])
    if (isScoped(piece) && !isGlobal(piece) && !store.has(givenNameOf(piece))) move(piece, givenNameOf(piece));
}

function claimScopedName(piece: Piece, holder: Piece | undefined): void {
  const predecessor = [...piece.store.values()].find(
    (other) => other.location.full === piece.location.full && givenNameOf(other) === piece.name,
  );
  if (predecessor) return rename(piece, predecessor.name);
  if (!holder) return;
  // A global precondition runs under any name, and cannot pass a command on to another.
  if (isGlobal(holder) && !isGlobal(piece)) return move(holder, freeNameFor(holder));
  if (!isGlobal(piece))
    log.info(`The name "${piece.name}" is taken, so ${piece.location.full} serves only its own plugin's commands.`);
  rename(piece, freeNameFor(piece));
}

function namesOf(piece: Piece): readonly string[] {
  const component = componentOf(piece);
  if (component) return [component.id];
  return isCommand(piece) ? [piece.name, ...piece.aliases] : [piece.name];
}

/** Sapphire lets a file replace a piece that came with a library. Arguments and preconditions serve all plugins. */
const mayBeReplaced = ({ location, store }: Piece): boolean =>
  location.virtual && store.name !== 'arguments' && store.name !== 'preconditions';

const holderOf = ({ store }: Piece, name: string): Piece | undefined =>
  [...store.values()].find((other) => namesOf(other).includes(name) && !mayBeReplaced(other));

/** Both commands share one registry, so a command can be replaced only while that is empty. */
const givesWayTo = (holder: Piece, piece: Piece): boolean =>
  isCommand(holder) &&
  holder.name === piece.name &&
  (holder as { definition?: CommandDefinition }).definition?.replaceable === true &&
  registrationsOf(holder).length === 0;

function warnOfTaken(piece: Piece, what: string, name: string, holder: Piece): void {
  const owner = holder.location.virtual ? 'Sapphire' : `the plugin ${pluginOf(holder)}`;
  log.warn(`${what} ${piece.location.full} is left out: the name "${name}" is taken by ${owner}.`);
}

/** Finds a piece a free name as it enters its store. Returns `false` if it has to be left out. */
export function claimName(piece: Piece): boolean {
  if (piece.location.virtual && !isCommand(piece)) return true;
  const [name = piece.name] = namesOf(piece);
  const holder = holderOf(piece, name);
  // Nothing calls a listener or a handler by its name.
  const isFreelyNamed = isListener(piece) || (piece instanceof InteractionHandler && !(holder && componentOf(piece)));
  if (isFreelyNamed) rename(piece, freeNameFor(piece));
  if (isScoped(piece)) claimScopedName(piece, holder);
  if (isFreelyNamed || isScoped(piece)) return true;
  if (holder && givesWayTo(holder, piece)) warnOfTaken(holder, 'The piece', name, piece);
  else if (holder) {
    warnOfTaken(piece, 'The piece', name, holder);
    return false;
  }
  if (!isCommand(piece)) return true;
  piece.aliases = piece.aliases.filter((alias) => {
    const other = holderOf(piece, alias);
    if (other) warnOfTaken(piece, 'An alias of', alias, other);
    return !other;
  });
  return true;
}

/**
 * Rebuilds the aliases. Sapphire registers a command's aliases, overwriting others', even if the command is then
 * dropped.
 */
export function restoreAliases(store: CommandStore): void {
  store.aliases.sweep((command) => store.get(command.name) !== command);
  for (const command of store.values()) {
    // Until Discord has assigned an id, an application command is looked up by its name.
    const registered = registrationsOf(command).map(({ name }) => name);
    for (const name of registered) if (!store.has(name)) store.aliases.set(name, command);
    for (const alias of command.aliases) store.aliases.set(alias, command);
  }
}
