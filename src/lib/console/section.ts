import type { Guild, GuildMember } from 'discord.js';
import type { z } from 'zod';
import type { UploadedFile } from '../command/options/file';
import type { ConsoleBlock } from './blocks';

/** Who is using the console, and what they are looking at. It can be passed to `changeSettings`. */
export interface ConsoleContext {
  readonly guildId: string;
  readonly guild: Guild;
  readonly member: GuildMember;
  /** What the history of settings calls a change that is made here. */
  readonly way: 'console';
  /** The page's filters and selections, which all its sections share. They are the member's input. */
  readonly query: Readonly<Record<string, string | undefined>>;
  /** Whether the member may use a command, such as `case view`, just now. */
  may(command: string): Promise<boolean>;
  /** The current page of a table of `total` rows, by the query's `key`. Pass it on as the table's `paging`. */
  paging(
    total: number,
    key?: string,
    size?: number,
  ): { key: string; page: number; size: number; total: number; skip: number };
}

/** The context of an action. */
export interface ConsoleActionContext extends ConsoleContext {
  /** What was chosen in the form's `file` field. */
  readonly file?: UploadedFile;
  /**
   * Refuses unless `current` equals the `basedOn` of the form or button, so that nobody overwrites another's edit
   * unawares. Call it inside the write.
   */
  assertUnchanged(current: unknown): void;
}

/** What an action answers: a sentence in Discord's Markdown, and blocks to show under its form or in a dialog. */
export type ConsoleResult = string | { message?: string; blocks?: readonly ConsoleBlock[] };

/** What a form or a button does. Made by {@link defineConsoleAction}. */
export interface ConsoleAction<Input = unknown> {
  /** The command that does the same in chat, such as `sass add`. Its access decision judges each use. */
  command: string;
  /** Checks the fields' values together with the call's `values`. */
  input: z.ZodType<Input>;
  /** The largest file that it takes, up to 32 MiB. Without it, a file is refused. */
  maxFileBytes?: number;
  /** A `UserError` is shown beside the form. After a success the page is rendered again. */
  run(input: Input, context: ConsoleActionContext): Promise<ConsoleResult> | ConsoleResult;
}

/** The default export of the file that a {@link ConsoleSection} loads. */
export interface ConsoleView {
  /** A `UserError` is shown in place of the section. */
  render(context: ConsoleContext): Promise<readonly ConsoleBlock[]> | readonly ConsoleBlock[];
  actions?: Readonly<Record<string, ConsoleAction>>;
}

/**
 * A plugin's page in the console, or its part of a page that several plugins fill.
 *
 * @example
 * console: [{ page: 'Quotes', command: 'quote list', load: () => import('./console') }]
 */
export interface ConsoleSection {
  /** The page's title. Sections with the same title make one page. */
  page: string;
  /** The command that shows the same in chat. Only members who may use it get the section. */
  command: string;
  /** Sections are sorted by it, and pages by their first section's. The default is 100. */
  order?: number;
  /** Called when the page is opened, so its code costs nothing until then. */
  load(): Promise<{ default: ConsoleView }>;
}

/**
 * Declares what a console section shows and does.
 *
 * @example
 * export default defineConsoleView({
 *   render: ({ guildId }) => [{ type: 'figures', figures: [{ label: 'Quotes', value: countQuotes(guildId) }] }],
 * });
 */
export const defineConsoleView = (view: ConsoleView): ConsoleView => view;

/**
 * Declares an action of a console section.
 *
 * @example
 * const remove = defineConsoleAction({
 *   command: 'quote remove',
 *   input: z.object({ id: z.int() }),
 *   run: ({ id }, { guildId }) => removeQuote(guildId, id).then(() => `Removed quote ${id}.`),
 * });
 */
export const defineConsoleAction = <Input>(action: ConsoleAction<Input>): ConsoleAction<Input> => action;
