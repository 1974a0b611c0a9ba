import { UserError } from 'porterbot/logic';
import { isScalar, LineCounter, type Node, parseDocument, Scalar, visit } from 'yaml';
import { numberedKey } from './pairs';

/** Parsing takes a hundred times a file's size in memory. */
const MAX_CHARACTERS = 2 * 2 ** 20;
const USE_QUOTES = 'Put quotes round text that starts with a sign, or that holds `: ` or ` #`.';

/** Parses YAML for `pairsOf`. Every value is text, so that `007`, `no` and `null` stay as they are written. */
export function readYaml(text: string): unknown {
  if (text.length > MAX_CHARACTERS) throw new UserError('A YAML file can have at most 2 MiB. Save it as JSON or CSV.');
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), { schema: 'failsafe', uniqueKeys: false, lineCounter });
  const invalid = (offset: number): UserError =>
    new UserError(
      `That YAML cannot be read at line ${lineCounter.linePos(offset).line}. Check its indentation. ${USE_QUOTES}`,
    );
  // A warning is about a tag, which is what YAML takes the first word of `!rules are pinned` for.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw invalid(fault.pos[0]);

  let count = 0;
  const aliased = new Set<string>();
  const anchored: Node[] = [];
  visit(document, {
    Alias: (_, { source }) => void aliased.add(source),
    Pair(_, pair) {
      pair.key = new Scalar(numberedKey(count++, isScalar(pair.key) ? String(pair.key.value) : ''));
    },
    Scalar(_, node) {
      // YAML ends `Read #rules` before the channel's name. A comment that is meant as one has a space after its sign.
      if (node.type === 'PLAIN' && /^[^\s#]/.test(node.comment ?? '')) throw invalid(node.range?.[0] ?? 0);
      if (node.anchor) anchored.push(node);
    },
  });
  // An anchor that nothing refers to is the first word of a text such as `&more to come`.
  const stray = anchored.find(({ anchor = '' }) => !aliased.has(anchor));
  if (stray) throw invalid(stray.range?.[0] ?? 0);
  try {
    return document.toJS();
  } catch {
    throw new UserError(`That YAML has a \`*\` that refers to nothing, or too many that do. ${USE_QUOTES}`);
  }
}
