import { jsonFits, messageOf, UserError } from 'porterbot/logic';
import { MAX_RESPONSES } from '../entry';
import { numberedKey } from './pairs';

const LIMITS = { depth: 100, values: 8 * MAX_RESPONSES };

/** In valid JSON: a string, with the colon that makes it a key, or a number. */
const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?|-?\d[\d.e+-]*/gi;

/** As `JSON.parse`, but a repeated key is kept, and a number stays the text that it is written as. */
function parseLosslessly(text: string): unknown {
  // Only the text as it was written gives an error with the right position.
  JSON.parse(text);
  let count = 0;
  return JSON.parse(
    text.replace(TOKEN, (token, content?: string, colon?: string) => {
      if (content === undefined) return `"${token}"`;
      return colon ? `"${numberedKey(count++, content)}":` : token;
    }),
  );
}

/** Parses JSON, or one JSON object a line, for `pairsOf`. A refusal names the line where it can. */
export function readJson(text: string): unknown {
  if (!jsonFits(text, LIMITS)) throw new UserError('That JSON holds far more than a bank of keywords can.');
  try {
    return parseLosslessly(text);
  } catch (error) {
    const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
    if (lines.length > 1 && lines.every((line) => /^\s*\{.*\}\s*$/.test(line))) {
      return lines.map((line, index) => parseLine(line, index + 1));
    }
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : '';
    throw invalid(where);
  }
}

function parseLine(line: string, item: number): unknown {
  try {
    return parseLosslessly(line);
  } catch {
    throw invalid(` in item ${item}`);
  }
}

const invalid = (where: string): UserError =>
  new UserError(
    `That file is not valid JSON${where}. Look for a comment, a comma too many or too few, ` +
      'quotes that are not straight double ones, or a missing end.',
  );
