import { foldText } from 'porterbot/logic';

/** For each Latin letter, the small letters of other alphabets that pass for it, or whose capitals do. */
const LOOK_ALIKES = {
  a: 'аαɑᴀ∂ⱥ',
  b: 'вьƅβʙᴃɓƀ',
  c: 'сϲᴄƈȼ¢ⲥ',
  d: 'ԁᴅđɗɖð',
  e: 'еεєᴇɛҽɇ℮',
  f: 'ꜰƒϝғ',
  g: 'ɡɢԍցǥɠ',
  h: 'нһηʜհħɦ',
  i: 'іιıɪɩɨӏ',
  j: 'јϳᴊȷɉ',
  k: 'кκᴋƙĸ',
  l: 'ʟłƚɫɭ',
  m: 'мμᴍɱ',
  n: 'пνɴոռŋɲ',
  o: 'оοσօᴏøɵⲟ',
  p: 'рρᴘƥⲣ',
  q: 'ԛզǫꞯ',
  r: 'гʀɍɽɾ',
  s: 'ѕꜱʂ',
  t: 'тτᴛŧƭʈ',
  u: 'սᴜʋʉ',
  v: 'ѵᴠ',
  w: 'ԝωѡᴡɯ',
  x: 'хχ',
  y: 'уυүʏγƴɏ',
  z: 'ζᴢƶȥʐ',
};

const LATIN = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([latin, others]) => [...others].map((other) => [other, latin] as const)),
);

/** Greek letters whose small form looks like another Latin letter than their capital does. */
const SMALL_GREEK: Record<string, string> = { η: 'n', μ: 'u', ν: 'v', υ: 'u', ς: 'c', ϲ: 'c' };

/** Where the alphabets start that Unicode does not fold to letters: parenthesised, on black, and regional indicators. */
const ENCLOSED_ALPHABETS = [0x249c, 0x1f110, 0x1f150, 0x1f170, 0x1f1e6];

/** The combining marks of European scripts, which also make struck-out and "glitched" text. */
export const ACCENTS =
  /[\u0300-\u036f]|[\u0483-\u0489]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\u20d0-\u20ff]|[\ufe20-\ufe2f]/g;

/** A character folded, with styled letters as plain ones. It may become several characters, or none. */
export function plainForm(point: number): string {
  const start = ENCLOSED_ALPHABETS.find((first) => point >= first && point < first + 26);
  return start ? String.fromCharCode(0x61 + point - start) : foldText(String.fromCodePoint(point));
}

/** Folded text without its accents, and with the Latin letter in place of each that passes for one. */
export const toLatin = (folded: string): string =>
  Array.from(folded.normalize('NFD').replace(ACCENTS, '').normalize(), (one) => LATIN.get(one) ?? one).join('');

export const withSmallGreekAsLatin = (text: string): string => text.replace(/[ημνυςϲ]/g, (one) => SMALL_GREEK[one]!);

/** The letter that a digit stands in for. `i` and `l` are one letter here, since `1` and `I` pass for both. */
export const STAND_INS: Record<string, string> = { 0: 'o', 1: 'i', l: 'i', 3: 'e', 4: 'a', 5: 's', 7: 't' };
