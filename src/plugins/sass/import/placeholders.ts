import { clip, UserError } from 'porterbot/logic';
import { asLiteral } from '../replies/template';

export const noCounterpart = (placeholder: string): UserError =>
  new UserError(`Porter has nothing for the placeholder ${clip(placeholder, 60)}.`);

/** Rewrites another bot's reply. `translate` gives Porter's text for a match of `pattern`, or nothing to keep it as typed. */
export function translatePlaceholders(
  reply: string,
  pattern: RegExp,
  translate: (match: RegExpMatchArray) => string | undefined,
): string {
  let result = '';
  let from = 0;
  for (const match of reply.matchAll(pattern)) {
    const translated = translate(match);
    if (translated === undefined) continue;
    result += asLiteral(reply.slice(from, match.index)) + translated;
    from = match.index + match[0].length;
  }
  return result + asLiteral(reply.slice(from));
}

/** Porter's placeholder for the member's word of that number, counted from 1, and with `rest` for all from it on. */
export function argument(number: number, rest = false): string {
  if (number > 9) throw new UserError('It has more than 9 arguments.');
  return `{${number}${rest ? '+' : ''}}`;
}
