import { plural } from 'porterbot/logic';
import { currentBank } from './bank-cache';
import { MAX_FILE_BYTES } from './entry';
import { writeBank, type Format } from './files/write';
import { loadImage } from './replies/image-store';

/** A bank as a file, with a sentence on what it holds, and one on anything that will not import back. */
export async function exportBank(
  bankId: string,
  format: Format,
): Promise<{ data: Buffer; summary: string; warning?: string }> {
  const bank = await currentBank(bankId);
  const summary = `${plural(bank.size, 'keyword')}, with ${plural(bank.responseCount, 'response')}.`;
  const data = await writeBank(bank, format, (id) => loadImage([bankId], id));
  if (data.length > MAX_FILE_BYTES) {
    const warning = `The file is over the ${MAX_FILE_BYTES / 2 ** 20} MiB that one import takes. Split it, or use a backup.`;
    return { data, summary, warning };
  }
  const hasImages =
    format === 'csv' && [...bank.values()].some(({ responses }) => responses.some(({ image }) => image));
  return { data, summary, warning: hasImages ? 'A CSV file holds no images. Export as JSON to keep them.' : undefined };
}
