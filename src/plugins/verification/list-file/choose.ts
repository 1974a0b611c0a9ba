import { clip, code, listOf, plural, UserError } from 'porterbot/logic';
import type { DomainRule } from '../domains';
import { isAllowed, type Column } from './column';

const MAX_NAMED = 6;
const SOMEONE_ELSE = /tutor|parent|guardian|emergency|next of kin|supervisor|advis[eo]r|manager|referr|added by/i;

/** What the admin says where a file has several readings. */
export interface Choice {
  /** A column's title or letter. */
  column?: string;
  /** A sheet's name, or `all`. */
  sheet?: string;
}

const shown = (text: string): string => code(clip(text, 50));
const same = (a: string | undefined, b: string): boolean => a?.trim().toLowerCase() === b.trim().toLowerCase();

export const columnName = ({ sheet, letter: mailContent, title }: Column): string =>
  `column ${mailContent}${title ? ` (${shown(title)})` : ''}${sheet === undefined ? '' : ` of sheet ${shown(sheet)}`}`;

/** Columns by name, each with its count. */
export function describeColumns(columns: Column[]): string {
  const named = columns.map(
    (column) => `${columnName(column)} with ${plural(column.addresses.length, 'address', 'addresses')}`,
  );
  return listOf(named, 'and', MAX_NAMED);
}

/** The items that pass a test, or all of them if none does. */
function prefer<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passing = items.filter(test);
  return passing.length > 0 ? passing : items;
}

/** The column of one sheet that has far more different addresses at an allowed domain than any other. */
function bestOf(columns: Column[], rules: readonly DomainRule[]): Column {
  const ranked = columns
    .map((column) => {
      const counted = prefer(column.addresses, (address) => isAllowed(address, rules));
      return { column, identities: new Set(counted.map(({ identity }) => identity)) };
    })
    .sort((a, b) => b.identities.size - a.identities.size);
  const best = ranked[0]!;
  const rivals = ranked.filter(
    ({ identities }) =>
      identities.size * 2 > best.identities.size && [...identities].some((one) => !best.identities.has(one)),
  );
  if (rivals.length === 0) return best.column;
  throw new UserError(
    `The list could be in ${describeColumns([best, ...rivals].map(({ column }) => column))}. ` +
      `Send the file again and name the column, as in \`--column ${best.column.letter}\`.`,
  );
}

function onSheet(columns: Column[], sheet: string | undefined): Column[] {
  if (sheet === undefined) return columns;
  const found = columns.filter((column) => same(column.sheet, sheet));
  if (found.length > 0) return found;
  if (same('all', sheet)) return columns;
  throw new UserError(`I found no addresses on a sheet ${shown(sheet)}. There is ${describeColumns(columns)}.`);
}

function calledBy(columns: Column[], name: string): Column[] {
  const titled = columns.filter(({ title }) => same(title, name));
  const found = titled.length > 0 ? titled : columns.filter(({ letter: mailContent }) => same(mailContent, name));
  if (found.length > 0) return found;
  throw new UserError(`I found no addresses in a column ${shown(name)}. There is ${describeColumns(columns)}.`);
}

/** Those columns that are likely to hold the members' addresses at the server's domains. */
function likely(columns: Column[], rules: readonly DomainRule[]): Column[] {
  const own = prefer(columns, ({ title = '' }) => !SOMEONE_ELSE.test(title));
  const holdsAllowed = ({ addresses, completed, isTitledMail }: Column): boolean =>
    addresses.filter((address) => isAllowed(address, rules)).length > (isTitledMail ? 0 : completed);
  return prefer(own, holdsAllowed);
}

/** Of the columns that hold addresses, the one with the list, or one for each sheet. Asks where two would fit. */
export function chooseColumns(columns: Column[], choice: Choice, rules: readonly DomainRule[]): Column[] {
  const within = onSheet(columns, choice.sheet);
  const candidates = choice.column === undefined ? likely(within, rules) : calledBy(within, choice.column);
  const sheets = [...new Set(candidates.map(({ sheet }) => sheet))];
  const chosen = sheets.map((name) =>
    bestOf(
      candidates.filter(({ sheet }) => sheet === name),
      rules,
    ),
  );
  if (choice.sheet !== undefined) return chosen;
  // A cover sheet may give one address, such as the club's.
  const lists = prefer(chosen, ({ addresses }) => addresses.length > 1);
  if (lists.length === 1) return lists;
  throw new UserError(
    `The list could be in ${describeColumns(lists)}. Send the file again with \`--sheet\` and a name, or \`--sheet all\`.`,
  );
}
