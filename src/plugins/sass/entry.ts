import { UserError } from 'porterbot/logic';
import { hideMarkup } from './matching/markup';
import { keyOf } from './matching/matcher';

export const MAX_KEYWORD = 100;
export const MAX_REPLY = 2000;
/** Replies and reactions in one bank. */
export const MAX_RESPONSES = 250_000;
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
}

/** Throws a `UserError` for a keyword that could never fire, or a response that Discord would refuse. */
export function makeEntry(keyword: string, kind: ResponseKind, text: string): Entry {
  return { ...checkKeyword(keyword), kind, text: kind === 'reply' ? checkReply(text) : checkReaction(text) };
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

export function checkKeyword(typed: string): { key: string; keyword: string } {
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
  return { key, keyword: keyword === key ? key : keyword };
}

function checkReply(typed: string): string {
  const reply = typed.length > 10 * MAX_REPLY ? typed : normalizeText(typed);
  if (!reply) throw new UserError('The reply is empty.');
  if (reply.length > MAX_REPLY || fillReply(reply, MAX_MENTION_LENGTH).length > MAX_REPLY) {
    throw new UserError(
      `A reply can have at most ${MAX_REPLY} characters, counting ${MAX_MENTION_LENGTH.length} for {user}.`,
    );
  }
  return reply;
}

export const fillReply = (reply: string, mention: string): string => reply.replaceAll('{user}', () => mention);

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
