import { decodeText, isWorkbook, listOf, plural, readWorkbook, refuseRows, splitTable } from 'porterbot/logic';
import { UserError, withoutCodeFence, type FileRecord, type Sheet } from 'porterbot/logic';
import type { Address } from './address';
import { defaultDomain, type DomainRule } from './domains';
import { chooseColumns, columnName, describeColumns, type Choice } from './list-file/choose';
import { readColumns, wholeAddress } from './list-file/column';
import { splitRecipients } from './list-file/recipients';
import { describeAddresses, describeSkipped } from './list-file/summary';

const MAX_ENTRIES = 250_000;

export interface AddressList {
  /** The `identity` of each different address. */
  identities: string[];
  /** Sentences for the admin on how the file was read. They hold no whole address. */
  summary: string[];
}

/**
 * The addresses of a table, a workbook or a mail's list of recipients. One damaged address refuses them all. It blocks
 * while it reads, so call it through `offload`.
 */
export async function readAddressList(
  bytes: Uint8Array,
  rules: readonly DomainRule[],
  choice: Choice = {},
): Promise<AddressList> {
  if (isWorkbook(bytes)) {
    const { sheets, hiddenLinks } = await readWorkbook(bytes);
    const hidden = hiddenLinks.filter((link) => link.startsWith('mailto:')).length;
    const notes =
      hidden > 0 ? [`I read only the text of cells, not the ${plural(hidden, 'mail link')} behind it.`] : [];
    return fromSheets(sheets, rules, choice, notes);
  }
  const text = withoutCodeFence(await decodeText(bytes));
  const recipients = choice.column === undefined ? splitRecipients(text) : undefined;
  if (recipients) return fromRecipients(recipients, rules);
  return fromSheets([await splitTable(text, (top) => separatorScore(top, rules))], rules, choice, []);
}

/** The right separator leaves addresses alone in their cells. Failing those, it gives the most cells. */
function separatorScore(top: FileRecord[], rules: readonly DomainRule[]): number {
  const all = top.flatMap(({ cells }) => cells);
  return 1000 * all.filter((cell) => wholeAddress(cell, rules)).length + all.length;
}

function listFrom(all: Address[], source: string, rules: readonly DomainRule[], notes: string[]): AddressList {
  if (all.length > MAX_ENTRIES)
    throw new UserError(`A list can hold at most ${plural(MAX_ENTRIES, 'address', 'addresses')}.`);
  const different = new Map(all.map((address) => [address.identity, address]));
  const repeats = all.length - different.size;
  const summary = [...describeAddresses([...different.values()], source, rules), ...notes];
  if (repeats > 0) summary.push(`I merged ${plural(repeats, 'duplicate')}.`);
  return { identities: [...different.keys()], summary };
}

function fromRecipients(entries: string[], rules: readonly DomainRule[]): AddressList {
  const read = entries.map((entry) => wholeAddress(entry, rules));
  const problem = 'it does not hold one e-mail address';
  refuseRows(read.flatMap((address, at) => (address ? [] : [{ where: `recipient ${at + 1}`, problem }])));
  return listFrom(
    read.filter((address) => address !== undefined),
    "the file as a mail's recipients",
    rules,
    [],
  );
}

function fromSheets(sheets: Sheet[], rules: readonly DomainRule[], choice: Choice, notes: string[]): AddressList {
  const all = sheets.flatMap((sheet) => readColumns(sheet, rules));
  const columns = all.filter(({ addresses }) => addresses.length > 0);
  if (columns.length === 0) {
    refuseRows((all.find(({ isTitledMail }) => isTitledMail) ?? all[0])?.problems ?? []);
    const advice = 'Give each a cell of its own. Names without their @ need the header `email`, and small letters.';
    throw new UserError(['That file holds no address.', ...notes, advice].join(' '));
  }

  const chosen = chooseColumns(columns, choice, rules);
  for (const column of chosen) {
    const where = chosen.length > 1 ? ` in ${columnName(column)}` : '';
    refuseRows(column.problems.map((problem) => ({ ...problem, where: problem.where + where })));
    notes.push(...describeSkipped(column.skipped, where));
  }
  const completed = chosen.reduce((sum, column) => sum + column.completed, 0);
  if (completed > 0) notes.push(`I added @${defaultDomain(rules)} to ${plural(completed, 'name')} without a domain.`);
  const others = columns.filter((column) => !chosen.includes(column));
  if (others.length > 0) notes.push(`I did not use ${describeColumns(others)}.`);
  const addresses = chosen.flatMap((column) => column.addresses);
  return listFrom(addresses, listOf(chosen.map(columnName)), rules, notes);
}
