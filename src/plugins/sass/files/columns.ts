/** What the parts of an entry may be called, in a table's header or as the fields of an object. */
export const COLUMNS = {
  keyword: ['keywords', 'trigger', 'triggers', 'phrase', 'phrases'],
  reply: ['replies', 'response', 'responses', 'answer', 'answers'],
  reaction: ['reactions', 'emoji', 'emojis'],
};

export type ColumnName = keyof typeof COLUMNS;

const BY_NAME = new Map(
  (Object.keys(COLUMNS) as ColumnName[]).flatMap((column) =>
    [column, ...COLUMNS[column]].map((name) => [name, column] as const),
  ),
);

/** A name may be numbered, as in `reply_2`. */
export const columnNamed = (name: unknown): ColumnName | undefined =>
  typeof name === 'string' && name.length < 20
    ? BY_NAME.get(
        name
          .trim()
          .toLowerCase()
          .replace(/[ _#-]*\d+$/, ''),
      )
    : undefined;
