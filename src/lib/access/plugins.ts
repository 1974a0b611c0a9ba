import type { GuildMember, GuildTextBasedChannel, Message, PartialMessage } from 'discord.js';
import type { ServiceDeclarations } from '../services/service';
import type { Settings } from '../settings/settings';
import type { HandOut } from './protected-roles';

/** The commands, listeners and preconditions directly under `src/` load as a plugin of this name. */
export const CORE = 'core';

/** The member for whom the bot is about to post, and where. A command's context is one. */
export interface Speaker {
  member: GuildMember;
  channel: GuildTextBasedChannel;
}

/** Hooks with which a plugin blocks members' messages and text. */
export interface ScreenHooks {
  /**
   * Checks each server message, except the bot's own, before the bot acts on it. `before` is set for an edit. If it
   * returns true, as for a message that the plugin deletes, no command runs and `chatMessage` does not fire. Avoid I/O:
   * a promise delays the message until it settles, so return one only for rare messages.
   */
  screenMessage?(message: Message<true>, before?: Message | PartialMessage): boolean | Promise<boolean>;
  /** Why the bot must not post this text for the member, if it must not. `assertMayRepeat` calls it. */
  screenText?(text: string, speaker: Speaker): string | undefined | Promise<string | undefined>;
}

/** The part of a plugin that decides where it works and what it protects. */
export interface PluginAccess extends ServiceDeclarations, ScreenHooks {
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

/** The name under which a plugin's piece is stored when its own name is taken. */
export const scopedName = (plugin: string, name: string): string => `${plugin}/${name}`;
