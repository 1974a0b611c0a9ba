import { CST, Lexer, LineCounter, parseDocument } from 'yaml';
import { UserError } from '../errors';

const USE_QUOTES =
  'Put quotes round a text that starts with a sign such as `#`, `@`, `!` or `*`, or holds `: ` or ` #`.';

/** The line of a `#name` after other text. YAML takes it for a comment, but it is more likely a channel. */
function lineOfStrayHash(text: string): number | undefined {
  let [line, isLineBegun, previous] = [1, false, ''];
  for (const token of new Lexer().lex(text)) {
    if (isLineBegun && previous !== CST.SCALAR && /^#[^\s#]/.test(token)) return line;
    line += token.split('\n').length - 1;
    if (token.endsWith('\n')) isLineBegun = false;
    else if (token.trim() !== '' && token !== CST.DOCUMENT) isLineBegun = true;
    previous = token;
  }
  return undefined;
}

/** Parses YAML into lists, objects, `null` and texts. A number stays a text, so that an id stays exact. */
export function parseYaml(source: string): unknown {
  const text = source.replace(/\r\n?/g, '\n');
  const invalid = (line: number, cause: string): UserError =>
    new UserError(`I can't read that${text.includes('\n') ? ` at line ${line}` : ''}. ${cause}`);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', customTags: ['null'], lineCounter, logLevel: 'error' });
  // A warning is about a tag, which is what YAML takes the prefix `!` for.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'TAB_AS_INDENT')
    throw invalid(lineCounter.linePos(fault.pos[0]).line, 'Indent with spaces, not tabs.');
  if (fault?.code === 'MULTIPLE_DOCS')
    throw invalid(lineCounter.linePos(fault.pos[0]).line, 'A second document starts there. Import one at a time.');
  // Text that was copied from a web page may have no-break spaces where YAML needs plain ones.
  if (fault && text.includes('\u00a0')) return parseYaml(text.replaceAll('\u00a0', ' '));
  if (fault) {
    const cause =
      fault.code === 'DUPLICATE_KEY'
        ? 'That key stands twice.'
        : `Check the indentation and the brackets. ${USE_QUOTES}`;
    throw invalid(lineCounter.linePos(fault.pos[0]).line, cause);
  }
  const stray = lineOfStrayHash(text);
  if (stray) throw invalid(stray, `A \`#\` there starts a comment. ${USE_QUOTES}`);
  try {
    return document.toJS();
  } catch {
    throw new UserError(`That has a \`*\` that refers to nothing, or too many that do. ${USE_QUOTES}`);
  }
}
