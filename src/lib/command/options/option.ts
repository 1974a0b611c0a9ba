import {
  ApplicationCommandOptionType,
  type APIApplicationCommandBasicOption,
  type Attachment,
  type CommandInteractionOption,
  type Guild,
  type GuildMember,
  type User,
} from 'discord.js';
import { UserError } from '../../errors';
import { code } from '../../text/escape';

/** Who is filling in an option, and where. */
export interface Asker {
  user: User;
  guild: Guild | null;
  member: GuildMember | null;
}

/** Who is typing a slash command, and what they have so far, for `suggest`. */
export interface Typing extends Asker {
  /** What has been typed so far for another option of the command. */
  typed(option: string): string | undefined;
}

/** An entry of autocomplete: a value, or a value with the name that is shown for it. */
export type Suggestion = string | { name: string; value: string };

/**
 * Thrown when the text is not of the option's type at all. An optional option then leaves that text to the next option.
 */
export class Mismatch extends UserError {}

export interface OptionSpec<T> {
  description: string;
  optional?: boolean;
  default?: T;
  /** After a prefix it is written `--name value`, anywhere in the message. A boolean needs no value. */
  flag?: boolean;
  /** Only the slash form has it, where it comes after the others. It has to be optional. */
  slashOnly?: boolean;
  /** Autocomplete for the slash form. The first 25 are shown. */
  suggest?(typed: string, asker: Typing): readonly Suggestion[] | Promise<readonly Suggestion[]>;
}

type DistributiveOmit<T, Keys extends string> = T extends unknown ? Omit<T, Keys> : never;

/** What a message gives to a text option. */
export interface FreeText {
  /** The option's name. */
  name: string;
  text: string;
  /** Whether the whole text was in quotes. */
  quoted: boolean;
}

/** The definition of a type of option: its slash form and its parser. */
export interface Reading<T> {
  slash: DistributiveOmit<APIApplicationCommandBasicOption, 'name' | 'description' | 'required'>;
  /**
   * After a prefix: one `word`, as many `words` as fit, the `rest` of the message if no option follows, `each` word
   * that is left, a list of users' `mentions` or else a name, or a `file`.
   */
  takes: 'word' | 'words' | 'rest' | 'each' | 'mentions' | 'file';
  /** As the last option of a command without flags, it takes a word such as `--force` as text. */
  verbatim?: boolean;
  /** For a list, the option type of its items. */
  item?: Option;
  /** Stands for the option in a usage line, in place of its name. */
  label?: string;
  parse(text: string, asker: Asker): T | Promise<T>;
  /** Refuses the text of a later option if some of it may have been meant for this one, which was `given` or left out. */
  checkText?(following: FreeText, given: boolean): void;
  /** Reads a value that Discord has already resolved. Without it, the value's text is parsed. */
  fromSlash?(option: CommandInteractionOption, asker: Asker): T | Promise<T>;
  fromFile?(attachment: Attachment): Promise<T>;
}

/** A command's option, which gives a `T`. Made by `text`, `integer`, `role` and their like. */
export interface Option<T = unknown> extends Reading<T>, OptionSpec<T> {}

export type Options = Record<string, Option>;

/** What `run` receives for a command's options. */
export type Values<O extends Options> = { [Name in keyof O]: O[Name] extends Option<infer T> ? T : never };

export interface OptionFactory<T, Extra = unknown> {
  (spec: OptionSpec<T> & Extra & { optional: true }): Option<T | undefined>;
  (spec: OptionSpec<T> & Extra): Option<T>;
}

export function optionKind<T, Extra = unknown>(reading: (spec: Extra) => Reading<T>): OptionFactory<T, Extra> {
  return (spec: OptionSpec<T> & Extra) => ({ ...spec, ...reading(spec) });
}

export const isRequired = (option: Option): boolean => !option.optional && option.default === undefined;

/** The key of the option that a context menu fills: the first that takes a user. */
export const menuTargetOf = (options: Options): string | undefined =>
  Object.entries(options).find(([, { slash }]) => slash.type === ApplicationCommandOptionType.User)?.[0];

/** An option's key as people type it: `deleteDays` is `delete-days`. */
export const typedName = (key: string): string => key.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase();

/** The value of an option that was left out. A required one is refused. */
export function fallback(key: string, option: Option): unknown {
  if (!isRequired(option)) return option.default;
  throw new UserError(
    option.takes === 'file' ? 'Attach a file to the message.' : `${code(typedName(key))} is missing.`,
  );
}
