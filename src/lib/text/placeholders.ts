import { code } from './escape';
import { listOf } from './phrases';

const MAX_SHOWN = 5;

/** Other bots' placeholder names. Between delimiters that prose also uses, only these count as a placeholder. */
const WORD = String.raw`(?:user|member|mention|author|name|nick|server|guild|count|channel|code|token|e?mail)[\w.:-]{0,30}`;

const STYLES = [
  // {@user}, {user.name}, {user(proper)}, {{.User.Mention}}, ${user}
  String.raw`\$?\{{1,3} ?[^\s{}][^{}\n]{0,40}\}{1,3}`,
  // %user%, %user_name%
  String.raw`%{1,2}[a-z][\w.:-]{2,30}%{1,2}`,
  // $user, $USER$, $(user)
  String.raw`\$\(?${WORD}(?<![.:-])[)$]?`,
  // [user], but not a link's label
  String.raw`\[{1,2}@?${WORD}\]{1,2}(?![\](])`,
  // <user>, <@user>
  String.raw`<{1,2}[@#]?${WORD}>{1,2}`,
  // @user, but not in an address
  String.raw`(?<![\w.+-])@(?:user(?:name)?|member|mention)\b`,
];

/** URLs are matched first, so that their percent escapes are not taken for `%name%`. A URL ends at an opening brace. */
const CANDIDATE = new RegExp(String.raw`https?://[^\s{]*|(${STYLES.join('|')})`, 'gi');

/**
 * A warning about whatever looks like a placeholder, in any bot's style, and is none of `known`.
 *
 * @example
 * strayPlaceholders('Hi {@user}', ['{user}', '{server}'], { ignoreCase: true });
 */
export function strayPlaceholders(
  template: string,
  known: readonly string[],
  { ignoreCase = false } = {},
): string | undefined {
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const found = new Set([...template.matchAll(CANDIDATE)].flatMap(([, placeholder]) => placeholder ?? []));
  const strays = [...found].filter((stray) => !known.includes(fold(stray))).slice(0, MAX_SHOWN);
  if (strays.length === 0) return undefined;
  // In {{user}}, the inner {user} is replaced and only the outer braces stay.
  const wrapped = strays.filter((stray) => known.some((placeholder) => fold(stray).includes(placeholder)));
  const unknown = strays.filter((stray) => !wrapped.includes(stray));
  return [
    unknown.length > 0 && `${listOf(unknown.map(code))} will be posted as typed.`,
    wrapped.length > 0 && `The extra marks of ${listOf(wrapped.map(code))} will be posted as typed.`,
    `I fill in ${listOf(known.map(code))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
