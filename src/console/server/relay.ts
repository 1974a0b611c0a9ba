/**
 * With several processes, any of them may receive a request, but only the one with the server's shard knows its
 * members, channels and keywords. The call travels there through Redis, encrypted under the key that they share.
 */
import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { Redis } from 'ioredis';
import { shardKeyOf, shards } from '../../lib/environment/shards';
import { variables } from '../../lib/environment/variables';
import { inBackground } from '../../lib/jobs/pending-work';
import { OutageLogger } from '../../lib/log/outage-logger';
import type { RouteAnswer } from '../../lib/plugins/route';
import { secrets } from '../../lib/secrets';
import { MINUTE, SECOND } from '../../lib/text/duration';
import type { Holder } from '../sessions';
import { Refusal } from './answers';
import type { Call } from './calls';

/** Long enough for a network scan. */
const TIMEOUT_MS = 10 * MINUTE;
const UNREACHABLE = 'The process that runs this server cannot be reached just now. Try again in a moment.';
const NO_ANSWER = 'The process that runs this server did not answer. Check whether that took effect.';

type Envelope = { id: string } & ({ holder: Holder; call: Call; replyTo: string } | { answer: RouteAnswer });

const ownChannel = `process-${randomUUID()}`;
const waiting = new Map<string, (answer: RouteAnswer) => void>();
let redis: { commands: Redis; subscriber: Redis } | undefined;

/** The prefix derives from the secret key, so that installations can share one Redis. */
const keyOf = (name: string): string => `porter-${secrets.hash('redis', '').slice(0, 12)}:console:${name}`;

/** Returns whether a process was listening. Only the key is published, since Redis drops a subscriber of large messages. */
async function send(channel: string, envelope: Envelope): Promise<boolean> {
  const key = keyOf(randomUUID());
  await redis?.commands.set(key, secrets.encrypt(serialize(envelope).toString('base64')), 'PX', MINUTE);
  return Boolean(await redis?.commands.publish(keyOf(channel), key));
}

async function receive(key: string): Promise<void> {
  const sealed = await redis?.commands.get(key);
  // Only the process that deletes the key acts on it.
  if (!sealed || !(await redis?.commands.del(key))) return;
  const envelope = deserialize(Buffer.from(secrets.decrypt(sealed), 'base64')) as Envelope;
  if ('answer' in envelope) return waiting.get(envelope.id)?.(envelope.answer);
  const { answerCall } = await import('./calls');
  await send(envelope.replyTo, { id: envelope.id, answer: await answerCall(envelope.holder, envelope.call) });
}

export function openRelay(): void {
  const outages = new OutageLogger("Reaching Redis for the console's requests");
  const report = (error: unknown): void => outages.report(error);
  const { href } = variables.redisUrl.require();
  const commands = new Redis(href, { lazyConnect: true, commandTimeout: 10 * SECOND }).on('error', report);
  const subscriber = new Redis(href, { maxRetriesPerRequest: null }).on('error', report);
  subscriber.on('message', (_channel, key: string) => inBackground('a relayed console request', receive(key)));
  subscriber.subscribe(...[ownChannel, ...shards().ids.map((id) => `shard-${id}`)].map(keyOf)).catch(report);
  redis = { commands, subscriber };
}

export function closeRelay(): void {
  redis?.commands.disconnect();
  redis?.subscriber.disconnect();
  redis = undefined;
}

/** Has the process that holds the server answer the call. */
export async function relay(holder: Holder, call: Call): Promise<RouteAnswer> {
  const id = randomUUID();
  const shard = `shard-${shardKeyOf(holder.guildId) % shards().count}`;
  let timer: NodeJS.Timeout | undefined;
  const answered = new Promise<RouteAnswer | undefined>((resolve) => {
    waiting.set(id, resolve);
    timer = setTimeout(resolve, call.kind === 'action' ? TIMEOUT_MS : MINUTE, undefined).unref();
  });
  try {
    const isSent = await send(shard, { id, holder, call, replyTo: ownChannel }).catch(() => false);
    const answer = isSent && (await answered);
    if (answer) return answer;
    throw isSent ? new Refusal(504, NO_ANSWER) : new Refusal(503, UNREACHABLE);
  } finally {
    clearTimeout(timer);
    waiting.delete(id);
  }
}
