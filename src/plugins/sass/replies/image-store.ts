import { database, UserError, type Transaction } from 'porterbot';
import { In } from 'typeorm';
import { Responses, StoredImages } from '../tables';
import { MAX_BANK_IMAGE_BYTES, type Images } from './image';

/** Images are read for each use, and never kept in memory. */
export async function loadImage(bankIds: readonly string[], id: string): Promise<Buffer | undefined> {
  const row = await database.read(StoredImages).findOneBy({ guildId: In(bankIds), id });
  return row ? Buffer.from(row.data, 'base64') : undefined;
}

/** The size of each image that a bank has, by id. */
export async function imageSizes(guildId: string, tx: Transaction): Promise<Map<string, number>> {
  const rows = await tx.table(StoredImages).find({ select: { id: true, size: true }, where: { guildId } });
  return new Map(rows.map(({ id, size }) => [id, size]));
}

export const IMAGES_FULL = `A bank's images can take up ${MAX_BANK_IMAGE_BYTES / 2 ** 20} MiB in all.`;

/** Stores those of the images that the bank lacks. */
export async function storeImages(guildId: string, images: Images, tx: Transaction): Promise<void> {
  if (images.size === 0) return;
  const sizes = await imageSizes(guildId, tx);
  const fresh = [...images].filter(([id]) => !sizes.has(id));
  const total = [...sizes.values(), ...fresh.map(([, { length }]) => length)].reduce((sum, size) => sum + size, 0);
  if (total > MAX_BANK_IMAGE_BYTES) throw new UserError(`${IMAGES_FULL} Remove a reply that has one, to make room.`);
  for (const [id, bytes] of fresh) {
    await tx.insertAll(StoredImages, [
      { guildId, id, size: bytes.length, data: Buffer.from(bytes).toString('base64') },
    ]);
  }
}

/** Deletes those of the images that no stored reply carries any more. */
export async function dropUnusedImages(guildId: string, ids: ReadonlySet<string>, tx: Transaction): Promise<void> {
  for (const id of ids) {
    if (!(await tx.table(Responses).existsBy({ guildId, image: id })))
      await tx.table(StoredImages).delete({ guildId, id });
  }
}
