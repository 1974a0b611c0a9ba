export interface Emoji {
  id: string | null;
  name: string | null;
  animated?: boolean | null;
}

const CUSTOM = /^<(a?):(\w{1,32}):(\d{1,20})>$/;
const PICTURE = String.raw`\p{Extended_Pictographic}[\p{Emoji_Modifier}\u{E0020}-\u{E007F}]*`;
/** By shape, since Discord knows newer emoji than Node's own list does. */
const STANDARD = new RegExp(String.raw`^(?:\p{RI}{1,2}|[#*\d]\u20E3|${PICTURE}(?:\u200D${PICTURE})*)$`, 'u');
const MAX_LENGTH = 64;

const withoutSelectors = (text: string): string => text.replace(/[\uFE0E\uFE0F]/g, '');

/** Reads one standard emoji, or a custom one's markup. */
export function parseEmoji(typed: string): Emoji | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  const [, animated, name, id] = CUSTOM.exec(typed) ?? [];
  if (id && name) return { id, name, animated: animated === 'a' };
  return STANDARD.test(withoutSelectors(typed)) ? { id: null, name: typed.replaceAll('\uFE0E', '') } : undefined;
}

/** What tells two emoji apart. A removal's event says only this much of a custom one, and its name may change. */
export const emojiKey = ({ id, name }: Emoji): string => id ?? withoutSelectors(name ?? '');

export const emojiMarkup = ({ id, name, animated }: Emoji): string =>
  id ? `<${animated ? 'a' : ''}:${name}:${id}>` : (name ?? '');
