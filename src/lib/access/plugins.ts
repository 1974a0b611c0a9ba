import type { ServiceDeclarations } from '../services/service';
import type { Settings } from '../settings/settings';
import type { HandOut } from './protected-roles';

/** The commands, listeners and preconditions directly under `src/` load as a plugin of this name. */
export const CORE = 'core';

/** The part of a plugin that decides where it works and what it protects. */
export interface PluginAccess extends ServiceDeclarations {
  name: string;
  builtIn: boolean;
  network?: boolean;
  settings: readonly Settings[];
  protectedRoles?(guildId: string): readonly (string | null | undefined)[];
  handedOutRoles?(guildId: string): readonly HandOut[];
  conceal?(text: string, guildId: string): string;
}

/** The plugins that are running, by name. The loader fills it. */
export const plugins: ReadonlyMap<string, PluginAccess> = new Map();

const owners = new WeakMap<object, string>();

export const assignPiece = (piece: object, plugin: string): void => void owners.set(piece, plugin);

export const pluginOf = (piece: object): string => owners.get(piece) ?? CORE;

/** The name under which a plugin's piece is stored when its own is not free. */
export const scopedName = (plugin: string, name: string): string => `${plugin}/${name}`;
