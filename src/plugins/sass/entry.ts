import { UserError } from 'porterbot/logic';
import { hideMarkup } from './matching/markup';
import { keyOf } from './matching/matcher';
import { keyFor, markedKey, type Mode } from './modes';

export const MAX_KEYWORD = 100;
const MAX_EXPRESSION_LENGTH = 1000;
const MAX_COMMAND_NAME = 32;
export const MAX_REPLY = 2000;
/** Replies and reactions in one bank. */
export const MAX_RESPONSES = 250_000;
/** Regular expressions in one bank. */
export const MAX_EXPRESSIONS = 250;
export const MAX_FILE_BYTES = 32 * 2 ** 20;
const MAX_MENTION_LENGTH = `<@${'0'.repeat(20)}>`;

/** As in `:fire:`, but not in `12:30:45` or `std::io::Read`. */
const SHORTCODE = /(?<![\w:]):[\w+-]{1,40}:(?![\w:])/;
const CUSTOM_EMOJI = /^<a?:\w{1,32}:(\d{1,20})>$/;
let unicodeEmoji: RegExp | undefined;

export type ResponseKind = 'reply' | 'reaction';

/** One response to one keyword, checked and ready to store. */
export interface Entry {
  key: string;
  keyword: string;
  kind: ResponseKind;
  text: string;
  /** The id of a reply's image. With one, its text may be empty. */
  image?: string;
  /** Set for a reply from when `{user}` was the only placeholder. What looks like another is posted as typed. */
  isLiteral?: boolean;
}

export interface EntryOptions {
  mode?: Mode;
  image?: string;
}

/** Throws a `UserError` for a keyword that could never fire, or a response that Discord would refuse. */
export function makeEntry(
  keyword: string,
  kind: ResponseKind,
  text: string,
  { mode, image }: EntryOptions = {},
): Entry {
  const named = checkKeyword(keyword, mode);
  if (kind === 'reply') return { ...named, kind, text: checkReply(text, image), ...(image && { image }) };
  if (mode === 'command') throw new UserError('A command answers with a reply, and takes no reaction.');
  return { ...named, kind, text: checkReaction(text) };
}

/** Text as it is stored: the same on either database, whichever system typed it. */
export function normalizeText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replaceAll('\0', '')
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .trim()
    .normalize();
}

/** Whether the engine can run an expression is checked when it is stored, so that the engine loads only then. */
function checkExpression(typed: string): string {
  if (typed.length > MAX_EXPRESSION_LENGTH)
    throw new UserError('A regular expression can have at most 1,000 characters.');
  const pattern = normalizeText(typed);
  if (!pattern) throw new UserError('The regular expression is empty.');
  return pattern;
}

export function checkCommandName(typed: string): string {
  const name = normalizeText(typed.slice(0, 10 * MAX_COMMAND_NAME)).toLowerCase();
  if (name.length <= MAX_COMMAND_NAME && /^(?![!-/:-@[-`{-~])[^\s`<\p{Cc}]+$/u.test(name) && keyOf(name)) return name;
  throw new UserError(
    `A command's name is one word of up to ${MAX_COMMAND_NAME} characters, without a prefix or a sign first.`,
  );
}

export function checkKeyword(typed: string, mode: Mode = 'word'): { key: string; keyword: string } {
  if (mode === 'regex' || mode === 'command') {
    const text = mode === 'regex' ? checkExpression(typed) : checkCommandName(typed);
    return { key: keyFor(mode, text), keyword: text };
  }
  const tooLong = `A keyword can have at most ${MAX_KEYWORD} characters.`;
  if (typed.length > 10 * MAX_KEYWORD) throw new UserError(tooLong);
  const keyword = normalizeText(typed).replace(/\s+/g, ' ');
  const key = keyOf(keyword);
  if (keyword.length > MAX_KEYWORD || key.length > 2 * MAX_KEYWORD) throw new UserError(tooLong);
  if (!key) throw new UserError('The keyword is empty.');
  if (/\p{Cc}/u.test(key)) throw new UserError('The keyword holds a control character. Type it again.');
  if (hideMarkup(keyword) !== keyword) {
    throw new UserError(
      'Keywords never fire on links, code, spoilers, mentions or custom emoji. Use plain text or a standard emoji.',
    );
  }
  refuseShortcode(keyword);
  return { key: markedKey(mode, key), keyword: keyword === key ? key : keyword };
}

function checkReply(typed: string, image?: string): string {
  const reply = typed.length > 10 * MAX_REPLY ? typed : normalizeText(typed);
  if (!reply && !image) throw new UserError('The reply is empty.');
  if (reply.length > MAX_REPLY || reply.replaceAll('{user}', MAX_MENTION_LENGTH).length > MAX_REPLY) {
    throw new UserError(
      `A reply can have at most ${MAX_REPLY} characters, counting ${MAX_MENTION_LENGTH.length} for {user}.`,
    );
  }
  return reply;
}

function checkReaction(typed: string): string {
  const text = typed.slice(0, 200).trim();
  if (CUSTOM_EMOJI.test(text)) return text;
  refuseShortcode(text);
  unicodeEmoji ??= new RegExp('^\\p{RGI_Emoji}$', 'v');
  // Keyboards leave the variation selector out, or add one too many. Discord wants the standard form.
  const bare = text.replace(/[\ufe0e\ufe0f]/g, '');
  const qualified = bare.replace(/(?!\p{Emoji_Presentation})\p{Emoji}(?!\p{Emoji_Modifier})/gu, '$&\ufe0f');
  if (unicodeEmoji.test(qualified)) return qualified;
  throw new UserError('A reaction must be one emoji, such as 🔥, or one of the server’s own.');
}

function refuseShortcode(text: string): void {
  const name = SHORTCODE.exec(text)?.[0];
  if (name) throw new UserError(`\`${name}\` is only an emoji's name. Pick or paste the emoji itself, such as 🔥.`);
}

/** What tells two reactions apart: a custom emoji keeps its id when it is renamed. */
export const emojiIdentity = (emoji: string): string => CUSTOM_EMOJI.exec(emoji)?.[1] ?? emoji.replaceAll('\ufe0f', '');
