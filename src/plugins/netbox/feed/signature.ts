import { createHmac, timingSafeEqual } from 'node:crypto';

/** Whether `signature` is NetBox's for these very bytes. The comparison takes constant time. */
export function isSigned(body: Buffer, signature: string, secret: string): boolean {
  if (!/^[\da-f]{128}$/i.test(signature)) return false;
  return timingSafeEqual(createHmac('sha512', secret).update(body).digest(), Buffer.from(signature, 'hex'));
}
