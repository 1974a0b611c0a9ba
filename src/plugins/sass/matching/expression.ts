import { clip, code, UserError } from 'porterbot/logic';
import { RE2JS, RE2JSException, RE2JSSyntaxException } from 're2js';
import { forAllScripts, withoutEdges } from './all-scripts';

/** Matching takes at most the message's length times the program's size, so this bounds one expression's time. */
const MAX_INSTRUCTIONS = 1200;

const UNSUPPORTED: [RegExp, string][] = [
  [/^\\[1-9k]|^\(\?P=/, 'it refers back to a group'],
  [/^\(\?[=!]/, 'it looks ahead'],
  [/^\(\?<[=!]/, 'it looks behind'],
];

/** A regular expression that runs in linear time. */
export interface Expression {
  /** The number of each named group. */
  readonly groupNumbers: Readonly<Record<string, number>>;
  readonly groupCount: number;
  test(text: string): boolean;
  /** The match, and then each group. */
  groupsIn(text: string): string[];
}

function reasonFor(error: RE2JSException): string {
  if (!(error instanceof RE2JSSyntaxException)) return error.message;
  const part = error.getPattern() ?? '';
  const unsupported = UNSUPPORTED.find(([sign]) => sign.test(part))?.[1];
  if (unsupported) return `${unsupported}, which RE2 cannot do`;
  return part && part.length < 20 ? `${error.getDescription()} at ${code(clip(part, 20))}` : error.getDescription();
}

/** Compiles a pattern, which ignores letter case unless it says `(?-i)`. A refusal gives the reason. */
export function compileExpression(pattern: string): Expression {
  const { source, takesEdges } = forAllScripts(pattern);
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(source, RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    throw new UserError(`I can't run that regular expression: ${reasonFor(error)}.`);
  }
  if (compiled.programSize() > MAX_INSTRUCTIONS) {
    throw new UserError('That regular expression is too large. Use smaller counts in `{…}`, or split it up.');
  }
  return {
    groupNumbers: compiled.namedGroups(),
    groupCount: compiled.groupCount(),
    test: (text) => compiled.test(text),
    groupsIn(text) {
      const [match = '', ...groups] = (compiled.exec(text) ?? []) as (string | undefined)[];
      return [takesEdges ? withoutEdges(match) : match, ...groups.map((group) => group ?? '')];
    },
  };
}
