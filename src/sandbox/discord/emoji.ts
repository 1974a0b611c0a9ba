import { refuse } from './errors';
import type { Emoji } from './model';

const SELECTOR = /\uFE0F/g;

let standardEmoji: RegExp | undefined;

// The pattern is built lazily, since that takes about 70 ms, and from a string, since the `v` flag is newer than the
// compile target.
const isStandard = (text: string): boolean => (standardEmoji ??= new RegExp('^\\p{RGI_Emoji}$', 'v')).test(text);

/** Whether Discord takes this as one emoji, which it does with or without the variation selector. */
export function isUnicodeEmoji(value: string): boolean {
  const [first = '', ...rest] = value.replace(SELECTOR, '');
  const tail = rest.join('');
  const forms = [value, first + tail, `${first}\uFE0F${tail}`, `${first}${tail}\uFE0F`, `${first}\uFE0F${tail}\uFE0F`];
  return forms.some(isStandard) || /^\p{Regional_Indicator}$/u.test(value);
}

/** Reads `🔥`, `name:id` or `<a:name:id>`. */
export function parseEmoji(value: string): Emoji {
  const custom = /^<?(?:(a)?:)?(\w+):(\d+)>?$/.exec(value);
  if (custom) return { id: custom[3]!, name: custom[2]!, animated: custom[1] === 'a' };
  return isUnicodeEmoji(value) ? { id: null, name: value } : refuse(10014);
}

export const emojiKey = (emoji: Emoji): string => emoji.id ?? emoji.name.replace(SELECTOR, '');

export const emojiMarkup = ({ id, name, animated }: Emoji): string =>
  id ? `<${animated ? 'a' : ''}:${name}:${id}>` : name;
