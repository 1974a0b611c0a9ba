const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Text without the differences that matching ignores: letter case, styled letters, invisible characters, kinds of space. */
export function foldText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/ {2,}/g, ' ');
  return (
    text
      .replace(INVISIBLE, '')
      // Replaced before normalising, which would split `´` into a space and an accent.
      .replaceAll('´', "'")
      .normalize('NFKD')
      // Converting to lower, upper and lower case again makes ẞ, ß and SS equal.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replaceAll('ς', 'σ')
      // Lower-casing the Turkish İ leaves an i with a combining dot.
      .replace(/i\u0307+/g, 'i')
      .normalize('NFC')
      .replace(/[‘’‚‛ʼ]/g, "'")
      .replace(/[“”„‟]/g, '"')
      .replace(/\p{White_Space}+/gu, ' ')
  );
}

/** Character classes for word boundaries. Only letters and digits are `Letter` or above. */
export const CharacterKind = { Space: 1, Other: 2, Letter: 3, Digit: 4 } as const;

const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Bopomofo', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan', 'Yi'];
const UNSPACED_SCRIPT = new RegExp(`[ー〆${UNSPACED.map((script) => `\\p{Script=${script}}`).join('')}]`, 'u');

/** The {@link CharacterKind} of a folded character. Each character of a script written without spaces is a word to itself, as punctuation is. */
export function characterKind(character: string): number {
  if (character === ' ') return CharacterKind.Space;
  if (!/[\p{L}\p{N}\p{M}]/u.test(character) || UNSPACED_SCRIPT.test(character)) return CharacterKind.Other;
  return /\p{N}/u.test(character) ? CharacterKind.Digit : CharacterKind.Letter;
}
