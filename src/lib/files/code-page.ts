import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';
const LATIN = /^(windows-125[024]|iso-8859-2)$/;
const SAMPLE_BYTES = 65_536;

/** The confidence that the detector reports when all it knows is that the bytes are valid in an encoding. */
const MIN_CONFIDENCE = 10;

/** One well-formed UTF-8 character beyond ASCII, in bytes read as Latin-1. */
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** The Windows superset of what the detector names, since that is what spreadsheets write. */
const SUPERSETS: Record<string, string> = { 'iso-8859-1': WESTERN, 'iso-8859-9': 'windows-1254', 'euc-kr': 'cp949' };

/** Decodes bytes that are not valid UTF-8, and returns the text with the guessed encoding. */
export function guessCodePage(bytes: Buffer): { text: string; encoding: string } {
  const start = Math.max(0, bytes.lastIndexOf(0x0a, firstHighByte(bytes)));
  const sample = bytes.toString('latin1', start, start + SAMPLE_BYTES);
  // In the East Asian encodings, a character's second byte may be anything from `@` up.
  const words = sample.match(/[@-\xff]+/g)?.filter((word) => /[\x80-\xff]/.test(word)) ?? [];

  const stray = count(sample.replace(UTF8_CHARACTER, ''), /[\x80-\xff]/g);
  const validWords = words.filter((word) => !/[\x80-\xff]/.test(word.replace(UTF8_CHARACTER, '')));
  if (validWords.length * 2 >= words.length || count(sample, UTF8_CHARACTER) >= 2 * stray) {
    return { text: repairUtf8(bytes), encoding: `UTF-8 mixed with ${WESTERN}` };
  }

  // Latin alphabets put an accent here and there; other scripts fill whole words with high bytes.
  const dense = count(sample, /(?<=[\x80-\xff])[\x80-\xff]/g) * 3 >= count(sample, /[\x80-\xff]/g);
  const encoding = dense ? otherScript(words) : latinAlphabet(sample);
  return { text: iconv.decode(bytes, encoding), encoding };
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function firstHighByte(bytes: Buffer): number {
  let at = 0;
  while (at < bytes.length && bytes[at]! < 0x80) at++;
  return at;
}

function detected(sample: string): { name: string; confidence: number }[] {
  return analyse(Buffer.from(sample, 'latin1')).map(({ name, confidence }) => ({
    name: SUPERSETS[name.toLowerCase()] ?? name.toLowerCase(),
    confidence,
  }));
}

function latinAlphabet(sample: string): string {
  // The detector needs running text; on a few words it names languages at random.
  if (count(sample, /[\x80-\xff]/g) < 20) return WESTERN;
  return detected(sample).find(({ name }) => LATIN.test(name))?.name ?? WESTERN;
}

/** What ordinary text in each encoding is mostly made of, most distinctive first. */
const ORDINARY: [encoding: string, pattern: RegExp][] = [
  ['windows-1251', /(?<![^\s])[А-ЯЁІЇЄ]?[а-яёіїє]+(?![^\s])/gu],
  ['shift_jis', /[ぁ-ヿ一-鿿、。！？]/gu],
  ['gb18030', /[一-鿿、。，！？]/gu],
];

function otherScript(words: string[]): string {
  const sample = words.join(' ');
  const read = (encoding: string): string => iconv.decode(Buffer.from(sample, 'latin1'), encoding);
  const fits = (encoding: string): boolean => iconv.encodingExists(encoding) && count(read(encoding), /\ufffd/g) <= 1;
  const ordinary = (ignored: RegExp): string | undefined =>
    ORDINARY.find(
      ([encoding, pattern]) => fits(encoding) && read(encoding).replace(pattern, '').replace(ignored, '') === '',
    )?.[0];
  const short = sample.length < 80 ? ordinary(/ /g) : undefined;
  if (short) return short;

  const { name = WESTERN, confidence = 0 } =
    detected(sample).find((match) => !/^(utf|ascii|iso-2022)/.test(match.name) && fits(match.name)) ?? {};
  // Latin words among the others mislead the detector. Latin alphabets hardly ever have four accents in a row.
  const isDoubtful = (LATIN.test(name) || confidence <= MIN_CONFIDENCE) && /[\x80-\xff]{4}/.test(sample);
  return (isDoubtful ? ordinary(/[ @-~à-ü]/g) : undefined) ?? name;
}

/** Decodes a UTF-8 file into which another editor has put some Windows-1252 bytes. */
function repairUtf8(bytes: Buffer): string {
  const western = iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), WESTERN);
  const pieces = new RegExp(`((?:${UTF8_CHARACTER.source}){1,1000})|[\\x80-\\xff]`, 'g');
  return bytes
    .toString('latin1')
    .replace(pieces, (piece, validUtf8) =>
      validUtf8 ? Buffer.from(piece, 'latin1').toString() : western[piece.charCodeAt(0)]!,
    );
}
