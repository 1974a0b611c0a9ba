import { gunzipSync } from 'node:zlib';
import { decodeText, isWorkbook, UserError, withoutCodeFence } from 'porterbot/logic';
import { MAX_FILE_BYTES, type Entry } from '../entry';
import type { Images } from '../replies/image';
import { Collector } from './collector';
import { collectData } from './data';
import { readJson } from './json';
import { refuseOtherBot } from './other-bots';
import { readPickle } from './pickle';
import { collectTable, collectWorkbook, isTable } from './table';

export interface ParsedFile {
  entries: Entry[];
  /** What the user should know about how the file was read. */
  notes: string[];
  images?: Images;
}

const BATCH_SIZE = 1000;

/** From protocol 2 on a pickle names its protocol. Before, it opens with a dict, a list or a class. */
const PICKLE_START =
  /^(?:\x80[^\0]|\([dl](?:p\d+\r?\n|[SV.])|[}\]][q(.]|c(?:collections|copy_reg|__\w+__|builtins)\r?\n)/;

const isPickle = (bytes: Buffer, name: string): boolean =>
  PICKLE_START.test(bytes.toString('latin1', 0, 30)) || /\.(?:p|pkl|pck|pickle)$/i.test(name);

/** A large export arrives in chat compressed. */
function unpacked(bytes: Buffer): Buffer {
  if (bytes.toString('hex', 0, 3) !== '1f8b08') return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch {
    throw new UserError(`That archive is damaged, or holds more than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  }
}

/** For `offload`. The main thread can unpack batches of JSON one by one, where a copied list would stall it. */
export async function readBatches(...file: Parameters<typeof readEntries>): Promise<[string[], string[], Images?]> {
  const { entries, notes, images } = await readEntries(...file);
  const batches: string[] = [];
  for (let at = 0; at < entries.length; at += BATCH_SIZE)
    batches.push(JSON.stringify(entries.slice(at, at + BATCH_SIZE)));
  return [batches, notes, images];
}

/** The entries of a table, a workbook, JSON, YAML or a pickle, told apart by their content. One bad row refuses them all. */
export async function readEntries(file: Uint8Array, name: string, encoding?: string): Promise<ParsedFile> {
  refuseOtherBot('name', name);
  const bytes = unpacked(Buffer.from(file.buffer, file.byteOffset, file.byteLength));
  const collector = new Collector();
  const onGuess = (guess: string): void => {
    collector.note(`The file is not UTF-8, so I read it as ${guess}. If letters look wrong, save it as UTF-8.`);
  };
  if (isWorkbook(bytes)) await collectWorkbook(bytes, collector);
  else if (isPickle(bytes, name)) collectData(readPickle(bytes), collector);
  else await collectText(withoutCodeFence(await decodeText(bytes, { encoding, onGuess })), name, collector);
  return collector.finish();
}

async function collectText(text: string, name: string, collector: Collector): Promise<void> {
  const isNamedYaml = /\.ya?ml$/i.test(name);
  if (/^\s*(?:\{|\[\s*[[\]{"])/.test(text) || (/\.json$/i.test(name) && /^\s*[[/]/.test(text))) {
    refuseOtherBot('json', text);
    if (!isNamedYaml) return collectData(readJson(text), collector);
  }
  if (!isNamedYaml && !(await looksLikeYaml(text))) return collectTable(text, collector);
  refuseOtherBot('yaml', text);
  const { readYaml } = await import('./yaml');
  collectData(readYaml(text), collector);
}

/** A table's title, such as `Club: Chess`, looks like YAML too, so a header decides. */
async function looksLikeYaml(text: string): Promise<boolean> {
  const firstLine = /^[^#\s].*/m.exec(text)?.[0] ?? '';
  return /^(?:---\s*$|[^,;\t|]{1,200}:(?: |$))/.test(firstLine) && !(await isTable(text));
}
