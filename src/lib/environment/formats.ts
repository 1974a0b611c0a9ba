import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { listOf } from '../text/phrases';
import { parseBoolean } from '../text/values';
import { explainUrl, parseUrl } from './url';
import type { Format } from './variable';

/** The usual shapes of an environment variable. */
export const formats = {
  text: { expected: 'text', parse: (text) => text } satisfies Format<string>,

  boolean: { expected: 'true or false', parse: parseBoolean } satisfies Format<boolean>,

  id: {
    expected: 'a Discord id (a number of up to 20 digits)',
    parse: (text) => (/^\d{1,20}$/.test(text) ? text : undefined),
  } satisfies Format<string>,

  integer: (min: number, max: number): Format<number> => ({
    expected: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined),
  }),

  choice: <const T extends string>(...choices: T[]): Format<T> => ({
    expected: listOf(choices, 'or'),
    parse: (text) => choices.find((choice) => choice === text.toLowerCase()),
  }),

  url: (...schemes: string[]): Format<URL> => ({
    expected: `an address that starts with ${listOf(
      schemes.map((scheme) => `${scheme}://`),
      'or',
    )}`,
    parse(text) {
      const url = parseUrl(text);
      return url?.hostname && schemes.includes(url.protocol.slice(0, -1)) ? url : undefined;
    },
    explain: explainUrl,
  }),

  /** A file or folder that exists. The value is its absolute path. */
  path: (kind: 'file' | 'folder'): Format<string> => ({
    expected: `the path of a ${kind} that exists`,
    parse(text) {
      const found = statSync(text, { throwIfNoEntry: false });
      return found && found.isDirectory() === (kind === 'folder') ? resolve(text) : undefined;
    },
  }),

  list: <T>(item: Format<T>): Format<T[]> => ({
    expected: `a comma-separated list, each item ${item.expected}`,
    parse(text) {
      const parts = text.split(',').map((part) => part.trim());
      const values = parts.filter(Boolean).map((part) => item.parse(part));
      return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
    },
  }),
};
