import { file, text, UserError, type UploadedFile } from 'porterbot';
import { detectImageType, MAX_IMAGE_BYTES, NO_IMAGE } from '../replies/image';
import type { Lesson } from '../teach';

/** The options with which a command takes a reply. */
export const replyOptions = {
  reply: text({ description: 'What I answer. With an image it may be left out', multiline: true, optional: true }),
  image: file({ description: 'An image to keep with the reply', maxBytes: MAX_IMAGE_BYTES, optional: true }),
};

export function replyOf({ reply, image }: { reply?: string; image?: UploadedFile }): Omit<Lesson, 'keyword'> {
  if (reply === undefined && !image)
    throw new UserError('`reply` is missing. Write what I answer, or attach an image.');
  if (reply !== undefined && image && !detectImageType(image.bytes))
    return { kind: 'reply', text: reply, warning: `I did not keep the attachment. ${NO_IMAGE}` };
  return { kind: 'reply', text: reply, image: image?.bytes };
}
