import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { parse } from 'dotenv';
import { variables } from './variables';

/** The variables whose value in `.env` was truncated at a # with no space before it. */
const truncated = new Set<string>();

export const wasTruncated = (name: string): boolean => truncated.has(name);

/**
 * Warnings about truncated values. SECRET_KEY is handled where the key is loaded, since adding quotes would change a
 * key that a database already uses.
 */
export const dotenvWarnings = (): string[] =>
  [...truncated]
    .filter((name) => name !== variables.secretKey.name)
    .map(
      (name) =>
        `${name} in \`.env\` is read only up to its #, which starts a comment. ` +
        "If the # belongs to the value, put the value in 'single quotes'. If not, put a space before the #.",
    );

function endsAtHash(text: string, name: string, value: string): boolean {
  const assignments = [...text.matchAll(/^[ \t]*(?:export\s+)?([\w.-]+)[ \t]*(?:=|: )(.*)/gm)];
  const typed = assignments.findLast((assignment) => assignment[1] === name)?.[2] ?? '';
  return (value === '' ? typed : typed.trimStart()).startsWith(`${value}#`);
}

/** Reads a `.env` file, if it is there. What the environment itself sets wins. */
export function loadDotenv(file: string, warn: (warning: string) => void): void {
  const text = textOf(file);
  for (const [name, value] of Object.entries(parse(text))) {
    if (process.env[name.toUpperCase()] === undefined && endsAtHash(text, name, value))
      truncated.add(name.toUpperCase());
    process.env[name] ??= value;
    process.env[name.toUpperCase()] ??= value;
  }
  for (const warning of dotenvWarnings()) warn(warning);
}

/** The variables of a `.env` file, or none if it is not there. */
export const readDotenv = (file: string): Record<string, string> => parse(textOf(file));

const textOf = (file: string): string =>
  statSync(file, { throwIfNoEntry: false })?.isFile() ? decode(readFileSync(file)) : '';

/**
 * Decodes `.env`. PowerShell's `>` and Notepad write UTF-16, Windows-1252, or a byte-order mark, which TextDecoder
 * drops.
 */
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  // Each line is decoded separately, so that a comment pasted in another encoding does not change how a key is read.
  const lines = bytes
    .toString('latin1')
    .split('\n')
    .map((line) => Buffer.from(line, 'latin1'));
  return lines.map((line) => new TextDecoder(isUtf8(line) ? 'utf-8' : 'windows-1252').decode(line)).join('\n');
}
