import { createHash } from 'node:crypto';
import { UserError } from 'porterbot/logic';

export const MAX_IMAGE_BYTES = 8 * 2 ** 20;
/** All the images of one bank. */
export const MAX_BANK_IMAGE_BYTES = 200 * 2 ** 20;

/** Images by id. An id is the hash of the bytes and an extension, so equal images are stored once. */
export type Images = Map<string, Uint8Array>;

const SIGNATURES = { png: /^\x89PNG\r\n/, jpeg: /^\xff\xd8\xff/, gif: /^GIF8[79]a/, webp: /^RIFF[^]{4}WEBP/ };
const DATA_URL = /^data:image\/[\w.+-]+;base64,/;

export const NO_IMAGE = 'A reply can carry a PNG, JPEG, GIF or WebP image, and that file is none of them.';

/** The kind of image that a file is by its content, if any. */
export function detectImageType(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 12)).toString('latin1');
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

/** Checks an image by its content, adds it to `images`, and returns its id. */
export function takeImage(bytes: Uint8Array, images: Images): string {
  if (bytes.length > MAX_IMAGE_BYTES)
    throw new UserError(`An image can have at most ${MAX_IMAGE_BYTES / 2 ** 20} MiB.`);
  const type = detectImageType(bytes);
  if (!type) throw new UserError(NO_IMAGE);
  const id = `${createHash('sha256').update(bytes).digest('hex')}.${type}`;
  images.set(id, bytes);
  return id;
}

export const imageType = (id: string): string => id.slice(id.indexOf('.') + 1);

export const dataUrlOf = (id: string, bytes: Buffer): string =>
  `data:image/${imageType(id)};base64,${bytes.toString('base64')}`;

/** The bytes of an image as an export holds it. A link is not fetched. */
export function parseDataUrl(text: string): Buffer | undefined {
  const head = DATA_URL.exec(text)?.[0];
  return head === undefined ? undefined : Buffer.from(text.slice(head.length), 'base64');
}
