import { UserError } from 'porterbot/logic';
import { severalOutputs, shownLine } from './completeness';

export const wordsOf = (line: string): string[] => line.split(' ').filter(Boolean);

export const isRule = (line: string): boolean => /^[-=+| ]+$/.test(line);

/** A line that sits in a table but fits none of its rows. Skipping it could lose a link or a VLAN. */
export function strayLine(line: string): UserError {
  return new UserError(`This line is not understood: "${line.trim().slice(0, 100)}".`);
}

/** The rows below the first line that `header` matches, without rules or the closing count. */
export function tableUnder(lines: string[], header: RegExp): { header: string; rows: string[] } | undefined {
  const start = lines.findIndex((line) => header.test(line));
  if (start < 0) return undefined;
  const below = lines.slice(start + 1);
  const again = below.find((line) => header.test(line));
  if (again) throw severalOutputs(`the header ${shownLine(again)} comes twice`);
  const end = below.findIndex((line) => /^ *Total (?:\w+ )?entries/i.test(line));
  const rows = below.slice(0, end < 0 ? undefined : end).filter((line) => !isRule(line));
  const indent = rows.reduce((least, row) => Math.min(least, row.search(/\S/)), lines[start]!.search(/\S/));
  return { header: lines[start]!.slice(indent), rows: indent ? rows.map((row) => row.slice(indent)) : rows };
}

/** Cuts a row at the columns where the header's titles start. A title that the header lacks gives `null`. */
export function cellsOf(header: string, row: string, titles: RegExp[]): (string | null)[] {
  const starts = titles.map((title) => header.search(title));
  return starts.map((start) => {
    if (start < 0) return null;
    const cell = row.slice(start, Math.min(...starts.filter((other) => other > start))).trim();
    return (cell.endsWith('|') ? cell.slice(0, -1).trim() : cell) || null;
  });
}
