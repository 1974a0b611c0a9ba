import type { Message } from 'discord.js';
import { conceal, database, secrets, type Evidence, type Transaction } from 'porterbot';
import { isWatched, mayShowInLog } from '../log/channel';
import { textOf } from '../log/transcript';
import { CaseEvidence } from '../tables';
import type { Case } from './case';

/** {@link Evidence} as plain data, without what plugins conceal. */
export interface StoredEvidence {
  channelId: string;
  authorId: string | null;
  texts: Record<string, string>;
}

export interface PreparedEvidence extends StoredEvidence {
  /** Whether the log covers its channel. */
  isLogged: boolean;
}

export const evidenceOf = (message: Message<true>, title = 'Message'): Evidence => ({
  channel: message.channel,
  authorId: message.author.id,
  texts: { [title]: textOf(message) },
});

export function prepareEvidence(evidence: Evidence | readonly Evidence[] = []): Promise<PreparedEvidence[]> {
  const prepare = async ({ channel, authorId, texts }: Evidence): Promise<PreparedEvidence> => ({
    channelId: channel.id,
    authorId: authorId ?? null,
    texts: Object.fromEntries(Object.entries(texts).map(([title, text]) => [title, conceal(text, channel.guildId)])),
    isLogged: isWatched(channel) && (await mayShowInLog(channel)),
  });
  return Promise.all([evidence].flat().map(prepare));
}

/** The texts of all the evidence by title. A title that is used again gets a number. */
export function mergeTexts(evidence: readonly StoredEvidence[]): Record<string, string> {
  const merged = new Map<string, string>();
  for (const [title, text] of evidence.flatMap(({ texts }) => Object.entries(texts))) {
    let unique = title;
    for (let count = 2; merged.has(unique); count++) unique = `${title} ${count}`;
    merged.set(unique, text);
  }
  return Object.fromEntries(merged);
}

export function storeEvidence(
  tx: Transaction,
  { guildId, number, userId }: Case,
  evidence: readonly StoredEvidence[],
): Promise<void> {
  const rows = evidence.map(({ channelId, authorId, texts }) => ({
    guildId,
    number,
    channelId,
    authorId: authorId ?? userId,
    sealed: secrets.encrypt(JSON.stringify(texts)),
  }));
  return tx.insertAll(CaseEvidence, rows);
}

export async function findEvidence(
  where: { guildId: string; number: number } | { authorId: string },
): Promise<(StoredEvidence & { guildId: string; number: number })[]> {
  const rows = await database.read(CaseEvidence).find({ where, order: { id: 'ASC' } });
  return rows.map(({ guildId, number, channelId, authorId, sealed }) => ({
    guildId,
    number,
    channelId,
    authorId,
    texts: JSON.parse(secrets.decrypt(sealed)) as Record<string, string>,
  }));
}
