import { inBackground, notifyAdmins } from 'porterbot';
import type { Bank, Keyword } from './bank';
import { loadBank, loadedBank } from './bank-cache';
import { nameOf } from './listing';
import { keyOf, scan } from './matching/matcher';
import { comparedText, modeOf } from './modes';
import { groupArguments, wordArguments, type Arguments } from './replies/template';
import { mergeMatches, TriggerPolicy, type MessageLocation } from './trigger-policy';
import { settings } from './settings';
import { SHARED } from './tables';

/** How far into a message its first keyword may reach, with invisible characters and runs of space. */
const MAX_START_LENGTH = 500;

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
  if (own && (shared || !useShared)) return match(guildId, text, own, shared);
  return banksOf(guildId).then((banks) => match(guildId, text, ...banks));
}

function match(guildId: string, text: string, own: Bank, shared?: Bank): Keyword[] | undefined {
  if (own.keywords.size === 0 && !own.others && !shared) return undefined;
  const words = scan(text);
  const [ours, theirs] = [own.keywords.match(words), shared?.keywords.match(words)];
  if (!own.others && !shared?.others) return ours || theirs ? mergeMatches(ours, theirs) : undefined;
  const all = mergeMatches(
    [...(ours ?? []), ...matchOtherModes(guildId, text, own)],
    [...(theirs ?? []), ...matchOtherModes(guildId, text, shared)],
  );
  return all.length > 0 ? all : undefined;
}

function matchOtherModes(guildId: string, text: string, bank?: Bank): Keyword[] {
  const report = (slowest: Keyword): void => {
    const problem = 'The regular expressions took too long on a message, so I skipped some of them.';
    const remedy = `The slowest was ${nameOf(slowest)}. Simplify or remove it.`;
    inBackground('a notice of slow expressions', notifyAdmins(guildId, 'sass:slow', `${problem} ${remedy}`));
  };
  return bank?.others?.match(text, report) ?? [];
}

/** What a message gives to a reply: an expression's groups, or the words after the keyword that it starts with. */
export function argumentsOf(keyword: Keyword, guildId: string, text: string): Arguments {
  if (modeOf(keyword) === 'regex') {
    const expression = [guildId, SHARED].map((id) => loadedBank(id)?.others?.expressions.get(keyword)).find(Boolean);
    return groupArguments(expression?.groupsIn(text) ?? []);
  }
  // Folding changes a text's length, so the keyword's end in the message has to be looked for.
  const wanted = comparedText(keyword);
  let end = 1;
  while (end < Math.min(text.length, MAX_START_LENGTH) && keyOf(text.slice(0, end)) !== wanted) end++;
  return wordArguments(text.slice(end).replace(/^[,:]?\s*/, ''));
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
