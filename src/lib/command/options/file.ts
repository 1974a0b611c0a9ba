import { ApplicationCommandOptionType as Type, type Attachment } from 'discord.js';
import { UserError } from '../../errors';
import { MINUTE } from '../../text/duration';
import { Mismatch, optionKind } from './option';
import { shown } from './plain';

/** What a `file` option gives: the attachment, downloaded. */
export interface UploadedFile {
  name: string;
  bytes: Buffer;
}

const MIB = 2 ** 20;

async function download({ name, size, url }: Attachment, maxBytes: number): Promise<UploadedFile> {
  const tooLarge = new UserError(
    `${shown(name)} is over the limit of ${Number((maxBytes / MIB).toFixed(2))} MiB. Split it into smaller files.`,
  );
  if (size > maxBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let received = 0;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(MINUTE) });
    if (!response.ok) throw new Error(`status ${response.status}`);
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((received += chunk.length) > maxBytes) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new UserError(`I could not fetch ${shown(name)} from Discord. Attach it again.`, { cause });
  }
  if (received > maxBytes) throw tooLarge;
  return { name, bytes: Buffer.concat(chunks) };
}

/** An attached file, downloaded. `maxBytes` is 10 MiB unless given. */
export const file = optionKind<UploadedFile, { maxBytes?: number }>(({ maxBytes = 10 * MIB }) => ({
  slash: { type: Type.Attachment },
  takes: 'file',
  parse() {
    throw new Mismatch('Attach the file to the message.');
  },
  fromFile: (attachment) => download(attachment, maxBytes),
}));
