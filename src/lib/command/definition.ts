import type { PreconditionEntryResolvable } from '@sapphire/framework';
import type { PermissionsString, User } from 'discord.js';
import type { Audience } from '../access/target';
import type { Context, ServerContext } from './context';
import type { CustomCommandSource } from './custom-commands';
import type { Options, Values } from './options/option';

/** The options that subcommands inherit from their group unless they set their own. */
export interface Inherited {
  /** Who may use it until an admin's rule says otherwise. The default is everyone, or else those who have `needs`. */
  audience?: Audience;
  /** Discord permissions that the member must hold, whatever the rules say. */
  needs?: readonly PermissionsString[];
  /** Discord permissions that the bot must hold in the channel. */
  botNeeds?: readonly PermissionsString[];
  /** Makes the answer to the slash form ephemeral. */
  private?: boolean;
}

interface Described extends Inherited {
  /** Up to 100 characters. */
  description: string;
  /** A longer description for `help` and the reference. */
  details?: string;
  /** Further names after a prefix. A subcommand's alias stands for all its words: `add` for `sass add`. */
  aliases?: readonly string[];
  /** Like `aliases`, but each yields to any other command that has or later takes that name. */
  fallbackAliases?: readonly string[];
  /** The whole command gives way to a later plugin's command of its name, so that adding it breaks no such plugin. */
  replaceable?: boolean;
  /** Sapphire preconditions to pass as well. They go on the outermost command, and guard all of it. */
  preconditions?: readonly PreconditionEntryResolvable[];
}

export interface RunnableDefinition<O extends Options = Options, Dm extends boolean = boolean> extends Described {
  /** The options, in the order in which they are typed after a prefix. */
  options?: O;
  /** Example arguments, for `help` and the reference. */
  examples?: readonly string[];
  /** It also works in DMs, where the context has no server. */
  dm?: Dm;
  /** It needs no prefix in a `config bare` channel. */
  bare?: boolean;
  /** Its arguments are secret: typed in a server, the message is deleted first, and no refusal repeats them. */
  sensitive?: boolean;
  /** It reads `context.message.attachments` itself. Otherwise the answer says that a file which no option took was not used. */
  readsAttachments?: boolean;
  /**
   * The names of context menus that also run it, on a user or on a message. The user, or the message's author, fills the
   * first option that takes a user, and no other option may be required. `context.targetMessage` is the message.
   */
  contextMenu?: { user?: string; message?: string };
  /** Runs for its context menus in place of `run`, as to ask in a modal. No option is read, so any may be required. */
  runMenu?(target: User, context: Dm extends true ? Context : ServerContext): unknown;
  /** @internal Set by `defineCustomCommands`. */
  customCommands?: CustomCommandSource;
  run(values: Values<O>, context: Dm extends true ? Context : ServerContext): unknown;
}

export interface GroupDefinition extends Described {
  /** Commands, or groups of commands, by the word that picks them. */
  subcommands: Record<string, CommandDefinition>;
  /** The subcommand that runs when the prefix form names none. Otherwise they are listed. */
  default?: string;
}

/** What {@link defineCommand} returns: a command, or a group of subcommands. */
export type CommandDefinition = RunnableDefinition | GroupDefinition;

const definitions = new WeakSet<object>();

export const isCommandDefinition = (value: unknown): value is CommandDefinition => definitions.has(value as object);

/**
 * Declares a command, once for its prefix form, slash form, autocomplete, help and usage errors. As the default export
 * of a file in `commands/`, it takes the file's name.
 *
 * @example
 * export default defineCommand({
 *   description: 'Roll a die',
 *   options: { sides: integer({ description: 'Sides on the die', min: 2, default: 6 }) },
 *   run: ({ sides }, context) => context.reply(`You rolled ${randomInt(1, sides + 1)}.`),
 * });
 */
export function defineCommand<O extends Options = Record<never, never>, Dm extends boolean = false>(
  definition: RunnableDefinition<O, Dm> | GroupDefinition,
): CommandDefinition {
  definitions.add(definition);
  return definition as CommandDefinition;
}
