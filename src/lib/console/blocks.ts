import type { ConsoleField } from './fields';

export type Tone = 'good' | 'warning' | 'bad' | 'neutral';

/** Changes to the page's query, which is kept in its address. Null removes a key. */
export type QueryChange = Record<string, string | null>;

/** A value in a table or a list of details. A string is shown as it is, so it is the form for what members wrote. */
export type ConsoleCell =
  | string
  | number
  | null
  /** Discord's Markdown, with mentions and timestamps, as the bot's answers are written. */
  | { markdown: string }
  | { code: string }
  | { badge: string; tone?: Tone }
  /** Milliseconds since 1970, shown in the reader's time zone. */
  | { time: number }
  /** Text that changes the page's query when it is clicked. */
  | { link: string; query: QueryChange }
  /** A user's name, by id. With a `query` it is a link. */
  | { user: string; query?: QueryChange };

/** A call of one of the section's actions. It is left out for a member who may not use the action's command. */
export interface ActionCall {
  /** The text of its button. */
  label: string;
  action: string;
  /** Sent with the fields' values. They pass through the browser, so the action checks them like any input. */
  values?: Record<string, unknown>;
  /** The stored value that is being edited, for `context.assertUnchanged`. Only a hash of it reaches the browser. */
  basedOn?: unknown;
  /** A question to ask first, in plain text. */
  confirm?: string;
  danger?: boolean;
}

/** A button that runs an action, after a dialog if it has `fields`, or one that changes the page's query. */
export type ConsoleButton = (ActionCall & { fields?: readonly ConsoleField[] }) | { label: string; query: QueryChange };

/** One row of a table. */
export interface ConsoleRow {
  cells: readonly ConsoleCell[];
  buttons?: readonly ConsoleButton[];
}

export interface FiguresBlock {
  type: 'figures';
  figures: readonly { label: string; value: string | number; hint?: string; tone?: Tone }[];
}

export interface ChartBlock {
  type: 'chart';
  /** Bars of several series are stacked. */
  kind: 'bar' | 'line';
  /** One for each value of a series. A label such as `2026-01-31` is shown as a date. */
  labels: readonly string[];
  series: readonly { name: string; values: readonly number[] }[];
}

export interface TableBlock {
  type: 'table';
  columns: readonly string[];
  /** The rows of the current page alone. */
  rows: readonly ConsoleRow[];
  /** Shown while there are no rows. */
  empty?: string;
  /** Each sets the query's key of its name as it is typed, and goes back to the first page. */
  filters?: readonly ConsoleField[];
  /** What `context.paging` returned. */
  paging?: { key: string; page: number; size: number; total: number };
}

export interface FormBlock {
  type: 'form';
  fields: readonly ConsoleField[];
  /** With a label alone, the form puts its values in the page's query. */
  submit: ActionCall | { label: string };
}

export interface DetailsBlock {
  type: 'details';
  details: readonly { label: string; value: ConsoleCell }[];
}

export interface NotesBlock {
  type: 'notes';
  /** Each is Discord's Markdown. With a tone it gets an icon. */
  notes: readonly { text: string; tone?: Tone }[];
  /** Further notes, folded away under the label. */
  more?: { label: string; notes: NotesBlock['notes'] };
}

/** A row of links that change the page's query. */
export interface TabsBlock {
  type: 'tabs';
  tabs: readonly { label: string; query: QueryChange; current?: boolean }[];
}

/** Text in Discord's Markdown, drawn as a message of the bot's. */
export interface MessageBlock {
  type: 'message';
  text: string;
}

/** A picture with pan and zoom. It is shown as an image, so no script in it runs. */
export interface ImageBlock {
  type: 'image';
  /** While it is empty, only the filters are shown. */
  svg: string;
  alt: string;
  /** As a table's. */
  filters?: readonly ConsoleField[];
}

/** A card of a console page. Blocks are data: the console draws them, so a plugin needs no browser code. */
export type ConsoleBlock = {
  title?: string;
  /** A line under the title, in Discord's Markdown. */
  description?: string;
  /** Shares its row with another on a wide screen. */
  half?: boolean;
  /** Shown beside the title. */
  buttons?: readonly ConsoleButton[];
} & (
  FiguresBlock | ChartBlock | TableBlock | FormBlock | DetailsBlock | NotesBlock | MessageBlock | ImageBlock | TabsBlock
);
