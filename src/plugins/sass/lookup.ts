import type { Bank, Keyword } from './bank';
import { loadBank, loadedBank } from './bank-cache';
import { scan } from './matching/matcher';
import { mergeMatches, TriggerPolicy, type MessageLocation } from './trigger-policy';
import { settings } from './settings';
import { SHARED } from './tables';

export const triggerPolicy = new TriggerPolicy(() => performance.now(), Math.random);

/** The banks that count in a server: its own, and the shared one if that is switched on. */
export async function banksOf(guildId: string): Promise<[own: Bank, shared?: Bank]> {
  return [await loadBank(guildId), settings.get(guildId).useShared ? await loadBank(SHARED) : undefined];
}

/** The keywords that a text holds, or nothing. It is a promise only while a bank has yet to be loaded. */
export function keywordsIn(guildId: string, text: string): Keyword[] | undefined | Promise<Keyword[] | undefined> {
  const own = loadedBank(guildId);
  const { useShared } = settings.get(guildId);
  const shared = useShared ? loadedBank(SHARED) : undefined;
  if (own && (shared || !useShared)) return match(text, own, shared);
  return banksOf(guildId).then((banks) => match(text, ...banks));
}

function match(text: string, own: Bank, shared?: Bank): Keyword[] | undefined {
  if (own.responseCount === 0 && !shared) return undefined;
  const words = scan(text);
  const [ours, theirs] = [own.keywords.match(words), shared?.keywords.match(words)];
  return ours || theirs ? mergeMatches(ours, theirs) : undefined;
}

interface Channel {
  id: string;
  guildId: string;
  parentId: string | null;
  parent: { parentId: string | null } | null;
}

export const locationOf = ({ id, guildId, parentId, parent }: Channel): MessageLocation => ({
  guildId,
  channelIds: [id, parentId, parent?.parentId].filter((one) => typeof one === 'string'),
  rules: settings.get(guildId),
});
