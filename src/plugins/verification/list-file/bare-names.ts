import type { DomainRule } from '../domains';

/** A title that ends in the word for an address. `Email consent` and `Mailing list` head something else. */
const ENDS_IN_MAIL =
  /(?:mails?|courriel|correo(?: \S+)?|e-?post|почт\S*)(?:[ _-]?(?:ad+ress(?:e[ns]?)?|id|name|prefix|alias|login))?[\W\d_]*$/i;
const YES_OR_NO_QUESTION = /^(?:do|would|can|may|is|are|have|want|allow|accept|opt|receive|send|subscribe)\b/i;
/** What forms and people put where there is no address. Each would pass for the name before an `@`. */
const PLACEHOLDER =
  /^(?:anonym\w*|n\.?a|none|null|nil|unknown|tb[acd]|pending|missing|withheld|hidden|private|redacted|deleted|yes|no|true|false|x|\d{1,3})$/i;
const WORD = /^[A-Z][a-z'-]+(?:[A-Z][a-z]+)?$/;
const NUMBER = /^\d+$/;

/** Whether a title that mentions mail says that its cells are addresses. A remark in brackets does not count. */
export const titleNamesAddresses = (title: string): boolean =>
  ENDS_IN_MAIL.test(title.slice(0, 300).replace(/\(.*/s, '')) && !YES_OR_NO_QUESTION.test(title);

export const isPlaceholder = (text: string): boolean => PLACEHOLDER.test(text);

/** Whether a name is a damaged address: `sam.uni.example`, or the `1.23457E+11` that a spreadsheet makes of a number. */
export const isMangled = (text: string, rules: readonly DomainRule[]): boolean =>
  /^\d\.\d+E\+\d+$/.test(text) || rules.some(({ pattern }) => text.toLowerCase().endsWith(pattern.replace('*', '')));

/**
 * Makes the test for a cell without an `@` that is a surname, a section's title or a count, and no mailbox's name.
 * A capitalised word or a number counts as a name only if it fits the column's other `cells`.
 */
export function strayTextTest(cells: readonly string[]): (text: string) => boolean {
  const mailboxes = cells.filter((cell) => cell.includes('@')).map((cell) => cell.slice(0, cell.indexOf('@')));
  if (mailboxes.length === 0) {
    const names = cells.filter((cell) => cell && !isPlaceholder(cell));
    const areMostlyWords = names.filter((name) => WORD.test(name) || /\s/.test(name)).length * 2 > names.length;
    return (text) => areMostlyWords && WORD.test(text);
  }
  const unusual = [WORD, NUMBER].filter((shape) => !mailboxes.some((mailbox) => shape.test(mailbox)));
  return (text) => unusual.some((shape) => shape.test(text));
}
