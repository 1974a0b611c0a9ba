import type { Guild } from 'discord.js';
import type { ServerContext } from '../command/context';

/** The role or the channel that a {@link SetupStep} asks for. */
export interface SetupPicker {
  kind: 'role' | 'channel';
  /** The name of one that `setup` offers to make. */
  name: string;
  /** A channel that is made is `private` to the admin and the bot, or `read-only` for everyone else. */
  access?: 'private' | 'read-only';
}

/** A line of text that a {@link SetupStep} asks for in a form, after its picker if it has one. */
export interface SetupQuestion {
  /** Up to 45 characters. */
  label: string;
  placeholder?: string;
  /** Refuses a bad answer with a `UserError`, before any role or channel is made. */
  check?(text: string): unknown;
}

/**
 * One step of `setup`, for a plugin's `setup` list.
 *
 * @example
 * const step: SetupStep = {
 *   id: 'channel',
 *   title: 'Quotes',
 *   text: 'Where shall I post the quote of the day?',
 *   picker: { kind: 'channel', name: 'quotes' },
 *   done: ({ id }) => settings.get(id).channelId && `In <#${settings.get(id).channelId}>`,
 *   run: async ({ id }, context) => (await changeSettings(context, settings, (draft) => (draft.channelId = id))).warnings,
 * };
 */
export interface SetupStep {
  /** Unique in the plugin, and up to 20 characters. Which steps were skipped is stored under it. */
  id: string;
  title: string;
  /** What the step is for, in a sentence or two. */
  text: string;
  /** Lower comes first. The built-in steps have 10 to 50, and the default is 100. */
  order?: number;
  /** The command that does the same. Only those who may use it may take the step, and without it the plugin's controllers. */
  command?: string;
  /** The id of an earlier step of the plugin. This one is offered only once that has been taken in `setup`. */
  follows?: string;
  picker?: SetupPicker;
  question?: SetupQuestion;
  /** For a step without a picker, the label of its button. */
  button?: string;
  /** A few words on what is set up, or nothing while it is not. Without it, a step is done once it has been taken. */
  done?(guild: Guild): string | false | null | undefined;
  /** Takes the id that was picked or made, and the text, each `''` if not asked for. It may return notes to show. */
  run(answer: { id: string; text: string }, context: ServerContext): Promise<readonly string[] | void>;
}
