import { plural, UserError } from 'porterbot/logic';
import { type Document, isScalar, LineCounter, type Node, parseDocument, type Scalar, visit } from 'yaml';
import { readText } from '../files';
import { type Entry, isEntry, Tagged } from './entry';
import { MAX_DEVICES } from './target';

const ANSIBLE_TAGS = ['!vault', '!unsafe'].map((tag) => ({ tag, resolve: (text: string) => new Tagged(tag, text) }));

export const isVault = (value: unknown): boolean => value instanceof Tagged && value.tag === '!vault';

/** The refusal of a file or a variable that is encrypted. */
export const vaultError = (subject: string): UserError =>
  new UserError(
    `${subject} is encrypted with Ansible Vault, which is not read. Give an inventory without the vault, ` +
      "with the login in TOPOLOGY_USERNAME and TOPOLOGY_PASSWORD or in {{ lookup('env', 'NAME') }}.",
  );

/** The text of one of an inventory's files. Refuses a vault. */
export async function readInventoryFile(path: string): Promise<string> {
  const text = await readText(path);
  if (text.trimStart().startsWith('$ANSIBLE_VAULT;')) throw vaultError(path);
  return text;
}

/** Twenty for each of the most devices that a scan takes. */
const MAX_LINES = MAX_DEVICES * 20;

/** Fields that are read in any letter case, so that `Port` repeats `port`. */
const CASELESS_FIELD = /^(?:hostname|port|username|password|platform|groups|data|connection_options)$/i;

const HINTS: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  BAD_SCALAR_START: 'Put a value that starts with @, % or ` in quotes.',
  MULTIPLE_DOCS: 'Remove the "---" that starts a second document.',
};

/** Mends what old editors and web pages do to YAML: bare carriage returns, a Markdown fence, and no-break spaces. */
const normalizeYaml = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/^```\w*$/gm, '')
    .replace(/^[ \u00a0]*(?:-[ \u00a0])?(?:[\w.-]+:[ \u00a0]*)?/gm, (start) => start.replaceAll('\u00a0', ' '));

/** The sign with which a value starts, if YAML does not read it as text for that: the passwords `!x`, `&x` and `#x`. */
function leadingIndicatorOf({ tag, anchor, value, range }: Scalar, text: string): string | undefined {
  if (value instanceof Tagged) return undefined;
  if (tag?.startsWith('!')) return '!';
  if (value !== null) return undefined;
  if (anchor) return '&';
  // A comment that is meant as one has a space after its sign.
  return range && /^ *#[^\s#]/.test(text.slice(range[0], range[0] + 80)) ? '#' : undefined;
}

/** Refuses what YAML would read without an error, and not as it was meant: a repeated key, or a value that starts with a sign. */
function checkNodes(document: Document, text: string, lineCounter: LineCounter, path: string): void {
  const lineOf = ({ range }: Node): number => lineCounter.linePos(range?.[0] ?? 0).line;
  visit(document, {
    Map(_, { items }) {
      const lines = new Map<string, number>();
      for (const { key } of items) {
        if (!isScalar(key) || key.source === '<<') continue;
        // A host may be called `null`.
        const spelt = (key.value = key.source ?? '');
        const name = CASELESS_FIELD.test(spelt) ? spelt.toLowerCase() : spelt;
        if (lines.has(name)) {
          throw new UserError(
            `${path} lists "${name}" twice, at lines ${lines.get(name)} and ${lineOf(key)}. Remove one.`,
          );
        }
        lines.set(name, lineOf(key));
      }
    },
    Pair(_, { value }) {
      const sign = isScalar(value) && leadingIndicatorOf(value, text);
      if (!sign) return;
      throw new UserError(`${path} has a value that starts with ${sign} at line ${lineOf(value)}. Put it in quotes.`);
    },
  });
}

/** Every value is read as text, so that the password `0123` keeps its zero. */
export function parseYaml(content: string, path: string): Entry {
  const text = normalizeYaml(content);
  // Parsing takes a hundred times a file's size in memory, so one that is plainly too long is refused before.
  if ((text.match(/^[\w"']/gm)?.length ?? 0) > MAX_DEVICES) {
    throw new UserError(`${path} lists more than ${plural(MAX_DEVICES, 'name')}. Divide it.`);
  }
  if ((text.match(/^ *[^\s#]/gm)?.length ?? 0) > MAX_LINES)
    throw new UserError(`${path} has more than ${plural(MAX_LINES, 'line')}. Divide it.`);
  const lineCounter = new LineCounter();
  // Checking that keys are unique takes quadratic time in the library, so the names are checked below.
  const document = parseDocument(text, {
    schema: 'failsafe',
    customTags: ['null', ...ANSIBLE_TAGS],
    merge: true,
    logLevel: 'error',
    uniqueKeys: false,
    lineCounter,
  });
  // The library's message quotes the line, which may hold a password.
  const [error] = document.errors;
  if (error) {
    const hint = HINTS[error.code] ?? 'Check its indentation and quotes.';
    throw new UserError(`${path} is not valid YAML at line ${error.linePos?.[0].line}. ${hint}`);
  }
  checkNodes(document, text, lineCounter, path);
  let parsed: unknown;
  try {
    parsed = document.toJS({ maxAliasCount: MAX_DEVICES * 10 }) ?? {};
  } catch {
    throw new UserError(`${path} has a YAML alias that cannot be resolved. Quote any value that starts with *.`);
  }
  if (!isEntry(parsed)) throw new UserError(`${path} should map names to their settings.`);
  return parsed;
}

export const readYaml = async (path: string): Promise<Entry> => parseYaml(await readInventoryFile(path), path);
