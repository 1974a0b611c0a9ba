import { clip, UserError } from 'porterbot/logic';

/** What a device asks for during a login. */
export type Question = 'name' | 'password' | 'new password' | 'code' | 'yes or no';

const PATTERNS: [Question, RegExp][] = [
  ['yes or no', /[[(<] ?y(?:es)? ?[/|,] ?no? ?[\])>](?: ?\[\w{1,3}\])?[ ?:]{0,4}$|\byes\/no[ ?:]{0,4}$/i],
  ['new password', /\b(?:new|old|current|confirm|retype)\b[^:]{0,20}password[^:]{0,30}:$/i],
  ['code', /\b(?:verification code|one-time|otp|token|passcode or option)[^:]{0,30}:$/i],
  ['password', /(?:password|secret)(?: for [^:]{1,80})? ?:$/i],
  ['name', /(?<!last |failed |successful )\b(?:user ?(?:name|id)?|login(?: name| as)?) ?:$/i],
];

/** What the line asks for, if it is a question of a login. */
export const questionIn = (line: string): Question | undefined =>
  PATTERNS.find(([, pattern]) => pattern.test(line.trim().slice(-200)))?.[0];

/** The error for a question that a scan has no answer to. */
export function unanswered(line: string): UserError {
  const quoted = `"${clip(line.trim().replace(/\s+/g, ' '), 120)}"`;
  return new UserError(
    questionIn(line) === 'new password'
      ? `It asks for a new password (${quoted}). Log in by hand, and change it.`
      : `It asks ${quoted}, which a scan cannot answer. Use an account that is not asked this.`,
  );
}

const OFFERS_CHANGE = /\b(?:change|modify) (?:it|now|(?:the |your )?password)|configuration dialog|autoinstall/i;
const SHOWS_NOTICE = /accept|acknowledg|agree|consent|understand|continue|proceed/i;

/**
 * Accepts a notice, and declines to change anything. `above` is the text before the question, which counts when the
 * question's own line does not say what it is about. Refuses any other question.
 */
export function yesOrNo(line: string, above = ''): string {
  const [yes, no] = /\byes\b/i.test(line) ? ['yes', 'no'] : ['y', 'n'];
  const isBare = !/\p{L}{4}/u.test(line);
  const asked = isBare ? `${above.trim().slice(-200)} ${line}` : line;
  if (OFFERS_CHANGE.test(asked)) return no;
  if (SHOWS_NOTICE.test(asked)) return yes;
  throw unanswered(asked);
}
