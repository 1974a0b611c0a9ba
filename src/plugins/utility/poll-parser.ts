import { clip, code, UserError } from 'porterbot/logic';

export const MAX_QUESTION_LENGTH = 300;
const MAX_ANSWER_LENGTH = 55;
const MAX_ANSWERS = 10;

const EXAMPLE = '`poll Where do we eat? | Pizza | Thai food`';

/** Words in quotes, where the quotes stand at the edges of a word or beside a separator. */
const QUOTED =
  /(?<=^|[\s|,;?:])(?:["“”„‟](?:\\["“”„‟]|[^"“”„‟])*["“”„‟]|[«»][^«»]*[«»]|['‘‚](?:[^'‘’]|(?<=\p{L})['’](?=\p{L}))*['‘’])(?=$|[\s|,;])/gu;
const QUESTION_MARK = /[?؟]+!*(?=$|[\s|,;"])|？/;
const LINE_OR_BAR = /[\n|]/;
const COMMA = /[,，、]/;

export interface PollInput {
  question: string;
  answers: string[];
}

/** The text with each quoted part as a row of `"` of the same length, so that nothing in it is found as a separator. */
const masked = (text: string): string => text.replace(QUOTED, (part) => '"'.repeat(part.length));

function unquoted(text: string): string {
  const trimmed = text.trim();
  const isQuoted = /^"{2,}$/.test(masked(trimmed));
  return isQuoted
    ? trimmed
        .slice(1, -1)
        .replace(/\\(["“”„‟])/g, '$1')
        .trim()
    : trimmed;
}

function splitAt(text: string, separator: RegExp): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (const { index, 0: found } of masked(text).matchAll(new RegExp(separator, 'g'))) {
    pieces.push(text.slice(from, index));
    from = index + found.length;
  }
  return [...pieces, text.slice(from)].map(unquoted).filter(Boolean);
}

/** What stands between the answers: the strongest separator that is used, or else spaces. */
function separatorOf(text: string): RegExp {
  const plain = masked(text);
  if (LINE_OR_BAR.test(plain)) return /(?:^|\n) *[-*•] |[\n|]/;
  if (/;/.test(plain)) return /;/;
  // A comma between two digits belongs to the number, if spaces tell the answers apart: `1,000, 2,000` or `1,5 2,5`.
  if (/,\s/.test(plain)) return /, (?:or|and) |(?<!\d),|,(?!\d)|[，、]/;
  const areNumbers =
    /\s/.test(plain) && !/(?<!\d),|,(?!\d)/.test(plain) && plain.split(/\s+/).every((word) => /\d/.test(word));
  if (COMMA.test(plain) && !areNumbers) return COMMA;
  return /\s(?:or|\/)\s/.test(plain) ? /\s(?:or|\/)\s/ : /\s/;
}

/** Answers stand apart by lines, `|`, semicolons, commas, "or", or else spaces. Quotes keep one together. */
export const splitAnswers = (typed: string): string[] => splitAt(typed.trim(), separatorOf(typed.trim()));

/** Where the question ends in a text that has neither a bar nor a second line, if that is beyond doubt. */
function endInSentence(plain: string): number | undefined {
  const mark = QUESTION_MARK.exec(plain) ?? /:(?=\s)/.exec(plain);
  if (mark) {
    const end = mark.index + mark[0].length;
    const rest = plain.slice(end);
    // `Hungry? Want pizza?` may be all question.
    return QUESTION_MARK.test(rest) && !COMMA.test(rest) ? undefined : end;
  }
  const quotedAnswers = /\s"+(?:[\s,]+"+)+$/.exec(plain);
  if (quotedAnswers) return quotedAnswers.index;
  const [first = '', ...others] = plain.split(/\s+/);
  const comma = COMMA.exec(first);
  if (comma) return comma.index;
  // `Lunch Pizza Soup` is a word and its answers, but `Pizza on Friday` is not.
  return others.some((word) => /^\p{Ll}/u.test(word)) || COMMA.test(plain) ? undefined : first.length;
}

/** Where the question ends, if that is beyond doubt. */
function questionEnd(plain: string): number | undefined {
  const quoted = /^"{2,}/.exec(plain);
  if (quoted) return quoted[0].length;
  const separator = LINE_OR_BAR.exec(plain);
  if (!separator) return endInSentence(plain);
  const head = plain.slice(0, separator.index).trimEnd();
  const mark = QUESTION_MARK.exec(head);
  if (/[?？؟]!*$/.test(head)) return head.length;
  // Text after a question mark is either the first answer or more of the question.
  if (mark) return separator[0] === '|' ? mark.index + mark[0].length : undefined;
  return separator[0] === '|' && /:\s/.test(head) ? undefined : head.length;
}

/** Reads a question and its answers from one text, as it is typed after a prefix. */
export function parsePoll(typed: string): PollInput {
  const text = typed.trim();
  if (/\S["”]["“]\S/.test(text)) throw new UserError('Put a space between one closing quote and the next opening one.');
  const end = questionEnd(masked(text));
  if (end === undefined) {
    throw new UserError(
      `I can't tell where the question ends. Put it in quotes, or a bar after it and between the options: ${EXAMPLE}.`,
    );
  }
  const rest = text.slice(end).replace(/^[,;]/, '');
  return { question: unquoted(text.slice(0, end)), answers: splitAnswers(rest) };
}

/** Refuses a poll that is over Discord's limits. A poll without answers gets yes and no. */
export function validatePoll({ question, answers: given }: PollInput): PollInput {
  const answers = given.length > 0 ? given : ['Yes', 'No'];
  if (question === '') throw new UserError(`Start with the question: ${EXAMPLE}.`);
  if ([...question].length > MAX_QUESTION_LENGTH)
    throw new UserError(`A question has at most ${MAX_QUESTION_LENGTH} characters. Shorten it.`);
  if (answers.length < 2 || answers.length > MAX_ANSWERS) {
    throw new UserError(
      `A poll takes 2 to ${MAX_ANSWERS} options, or none for yes and no, and I read ${answers.length}. ` +
        `Put commas, bars or line breaks between them: ${EXAMPLE}.`,
    );
  }
  const long = answers.find((answer) => [...answer].length > MAX_ANSWER_LENGTH);
  if (long)
    throw new UserError(`An option has at most ${MAX_ANSWER_LENGTH} characters. Shorten ${code(clip(long, 60))}.`);
  const twice = answers.find((answer, index) => answers.indexOf(answer) < index);
  if (twice) throw new UserError(`${code(twice)} is there twice. Put commas between options of several words.`);
  return { question, answers };
}
