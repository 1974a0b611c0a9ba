/** One of the values of a `select` field. */
export interface ConsoleChoice {
  value: string;
  label: string;
}

/** How a field is drawn, and so what it submits. */
export type ConsoleControl =
  /** Submits a string. With `preview`, the text is also shown as a message, with those placeholders filled in. */
  | {
      type: 'text';
      placeholder?: string;
      lines?: number;
      maxLength?: number;
      secret?: boolean;
      preview?: Record<string, string>;
    }
  /** Submits a number, or null if it is empty. */
  | { type: 'number'; min?: number; max?: number; step?: number }
  | { type: 'boolean' }
  /** Submits a choice's value, or null for `none`. With `multiple`, a list of values. */
  | { type: 'select'; choices: readonly ConsoleChoice[]; multiple?: boolean; none?: string }
  /** A `select` of the server's roles, or of the channels that the member can see. It submits ids. */
  | { type: 'role' | 'channel'; multiple?: boolean; none?: string; textOnly?: boolean }
  /** Searches the server's members by name, and takes any user's id. It submits the id, or null. */
  | { type: 'member' }
  /** Entries that can be added and removed. It submits a list of what `item` submits. */
  | { type: 'list'; item: ConsoleControl }
  /** Submits an object of its fields' values. An `optional` one has a switch, and submits null while that is off. */
  | { type: 'group'; fields: readonly ConsoleField[]; optional?: boolean; collapsed?: boolean }
  /** The action finds the file in `context.file`. A form can have one. */
  | { type: 'file'; accept?: string };

/** An input of a form, a dialog or a table's filters. */
export type ConsoleField = ConsoleControl & {
  /** The key of its value in the action's input, or in the page's query. */
  name: string;
  label: string;
  /** A line under it, in Discord's Markdown. */
  hint?: string;
  /** What it starts with. A filter starts with the query's value, if there is one. */
  value?: unknown;
  /** While the field holds another value, a Reset button puts this one in. */
  reset?: unknown;
  required?: boolean;
};
