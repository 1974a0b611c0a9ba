import { isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { UserError } from '../errors';
import { jsonFits, parseExactJson } from '../files/json';
import { plural } from '../text/phrases';
import { inMib, JSON_LIMITS, MAX_YAML_BYTES } from './limits';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Parses a JSON file within the limits. A whole number beyond 2^53 becomes a string. */
export function parseJson(name: string, text: string): unknown {
  if (!jsonFits(text, JSON_LIMITS)) {
    const { values, depth } = JSON_LIMITS;
    throw new UserError(`${name} is over the limit of ${plural(values, 'value')}, or of ${depth} levels.`);
  }
  try {
    return parseExactJson(text);
  } catch {
    // The parser's own message quotes the text, which may hold a token.
    throw new UserError(`${name} is damaged or cut short: it is not valid JSON. Make or copy it again.`);
  }
}

const exactValue = (_: string, value: unknown): unknown =>
  typeof value !== 'bigint' ? value : Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

/** Parses YAML into values like those of {@link parseJson}. With the schema `failsafe`, every scalar is a string. */
export function parseYaml(name: string, text: string, schema: 'core' | 'failsafe'): unknown {
  if (text.length > MAX_YAML_BYTES) throw new UserError(`${name} is over the limit of ${inMib(MAX_YAML_BYTES)}.`);
  const lineCounter = new LineCounter();
  const invalid = (offset: number, problem: string): UserError =>
    new UserError(`${name} ${problem} at line ${lineCounter.linePos(offset).line}. Mend that line, and try again.`);
  // The library's own check for repeated keys takes quadratic time.
  const options = { schema, lineCounter, intAsBigInt: true, merge: schema === 'core', uniqueKeys: false };
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), { ...options, logLevel: 'silent' });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const line = text.split(/\r\n?|\n/)[lineCounter.linePos(fault.pos[0]).line - 1] ?? '';
    const cause = /^ *\t/.test(line)
      ? 'is indented with a tab'
      : /(?:^ *|:)\u00a0/.test(line) && 'has a no-break space';
    throw invalid(fault.pos[0], cause || 'is not valid YAML');
  }
  visit(document, {
    Map(_, { items }) {
      const keys = new Set<unknown>();
      for (const key of items.map((item) => item.key).filter((key) => isScalar(key))) {
        if (keys.has(key.value)) throw invalid(key.range?.[0] ?? 0, 'repeats a key');
        keys.add(key.value);
      }
    },
  });
  try {
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: 1000 }), exactValue));
  } catch {
    throw new UserError(`${name} has an alias (*) that refers to nothing or to itself, or too many aliases.`);
  }
}
