import { foldText } from 'porterbot/logic';

const unspaced = (character: string) => /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(character);
const inWord = (character = '') => /[\p{L}\p{N}\p{M}]/u.test(character) && !unspaced(character);
const digit = (character = '') => /\p{N}/u.test(character);

function touches(edge: string, next?: string, beyond?: string) {
  if (!inWord(edge)) return false;
  if (next === '_') return inWord(beyond);
  if (next === '.' || next === ',') return digit(edge) && digit(beyond);
  return inWord(next);
}

/** The rules as the manual words them, tried at every position of each stretch between markup. */
export function naiveMatch(keyword: string, stretches: string[]) {
  const key = [...foldText(keyword).trim()];
  return stretches.some((stretch) => {
    const text = [...foldText(stretch)];
    return text.some((_, start) => {
      const end = start + key.length;
      return (
        text.slice(start, end).join('') === key.join('') &&
        !touches(key[0]!, text[start - 1], text[start - 2]) &&
        !touches(key.at(-1)!, text[end], text[end + 1])
      );
    });
  });
}
