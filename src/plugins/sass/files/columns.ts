/** What the parts of an entry may be called, in a table's header or as the fields of an object. */
export const COLUMNS = {
  keyword: ['keywords', 'trigger', 'triggers', 'phrase', 'phrases'],
  reply: ['replies', 'response', 'responses', 'answer', 'answers'],
  reaction: ['reactions', 'emoji', 'emojis'],
  mode: [] as string[],
};

export type ColumnName = keyof typeof COLUMNS;

const BY_NAME = new Map(
  (Object.keys(COLUMNS) as ColumnName[]).flatMap((column) =>
    [column, ...COLUMNS[column]].map((name) => [name, column] as const),
  ),
);

const ORDINAL =
  /^\s*(?:first|second|third|fourth|fifth|\d{1,3}(?:st|nd|rd|th)|alt(?:ernat(?:iv)?e|\.)?|(?:an)?other|extra)[ _-]+/i;
const SUFFIX = /[ _#(-]{0,3}\d{1,3}\W{0,3}$|[ _(-]{1,3}[a-z]\W{0,3}$/i;
const MAX_NAME_LENGTH = 30;

/** `Reply` for `Reply 2`, `Reply B` or `Second reply`. */
export const withoutNumbering = (name: string): string =>
  name.length > MAX_NAME_LENGTH ? name : name.replace(ORDINAL, '').replace(SUFFIX, '');

export const columnNamed = (name: unknown): ColumnName | undefined =>
  typeof name === 'string' && name.length <= MAX_NAME_LENGTH
    ? BY_NAME.get(withoutNumbering(name).trim().toLowerCase())
    : undefined;
