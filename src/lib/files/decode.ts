import { isUtf8 } from 'node:buffer';
import { UserError } from '../errors';

/** Options for `decodeText`. */
export interface DecodeOptions {
  /** The encoding, such as `windows-1251`, of a file that has no byte-order mark and is not UTF-8. */
  encoding?: string;
  /** Called when a legacy code page had to be guessed, so that the user can be told which. */
  onGuess?: (encoding: string) => void;
}

const BYTE_ORDER_MARKS = { 'utf-32le': 'fffe0000', 'utf-32be': '0000feff', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

const SIGNATURES = {
  'a workbook or a ZIP archive': '504b0304',
  'an old Excel workbook': 'd0cf11e0',
  'a SQLite database': '53514c69746520666f726d6174203300',
  'a PDF': '255044462d',
  'a gzip archive': '1f8b08',
  'a PNG picture': '89504e47',
  'a JPEG picture': 'ffd8ff',
};

/**
 * The text of a file, however it was saved: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16 without
 * one, or a legacy code page. Line ends stay as they are. Throws a `UserError` for a workbook, an archive or a picture.
 *
 * @example
 * const hosts = YAML.parse(await decodeText(await readFile(path)));
 */
export async function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): Promise<string> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const kind = byFirstBytes(buffer, SIGNATURES);
  if (kind) throw new UserError(`That file is ${kind}, not text. Save it as UTF-8 text or CSV, and try again.`);

  const wide = byFirstBytes(buffer, BYTE_ORDER_MARKS) ?? unmarkedUtf16(buffer);
  if (wide) return decodeAs(buffer, wide);

  const body = buffer.toString('hex', 0, 3) === 'efbbbf' ? buffer.subarray(3) : buffer;
  if (isUtf8(body)) return body.toString();
  if (options.encoding) return decodeAs(body, options.encoding);

  const { guessCodePage } = await import('./code-page');
  const { text, encoding } = guessCodePage(body);
  options.onGuess?.(encoding);
  return text;
}

function byFirstBytes(buffer: Buffer, starts: Record<string, string>): string | undefined {
  const head = buffer.toString('hex', 0, 16);
  return Object.entries(starts).find(([, start]) => head.startsWith(start))?.[0];
}

/**
 * Detects UTF-16 without a byte-order mark: ASCII leaves a zero in every other byte, whereas stray zeros in terminal
 * output fall on both odd and even offsets.
 */
function unmarkedUtf16(buffer: Buffer): string | undefined {
  const pairs = Math.min(buffer.length >> 1, 2048);
  let [even, odd, lineEnds] = [0, 0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [buffer[2 * pair], buffer[2 * pair + 1]];
    if (first === 0 && second !== 0) even++;
    if (second === 0 && first !== 0) odd++;
    if (first !== 0 && second !== 0 && (first === 0x0a || second === 0x0a)) lineEnds++;
  }
  const [many, few] = odd > even ? [odd, even] : [even, odd];
  if (many < 2 || many < pairs / 8 || few > many / 4 || lineEnds > many / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function decodeAs(buffer: Buffer, encoding: string): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = `I don't know the encoding "${encoding}". Name one such as windows-1252, windows-1251 or shift_jis.`;
  if (!iconv.encodingExists(encoding)) throw new UserError(unknown);
  return iconv.decode(buffer, encoding);
}
