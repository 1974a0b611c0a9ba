import { plural, readsAsCommand, timestamp } from 'porterbot';
import { repliesOf, textsOf, type Keyword } from './bank';
import { nameOf, preview } from './listing';
import { banksOf, keywordsIn, triggerPolicy } from './lookup';
import { nearMisses } from './near-misses';
import type { Decision, MessageLocation } from './trigger-policy';

const MAX_KEYWORDS_EXPLAINED = 10;

function explain(keyword: Keyword, decision: Decision): string {
  if ('ignoredIn' in decision) return `would not fire: it stays out of <#${decision.ignoredIn}>.`;
  if ('coolsFor' in decision) return `would not fire: its cooldown ends ${timestamp(Date.now() + decision.coolsFor)}.`;
  if (decision.chance === 0) return 'would not fire: its chance is 0%.';
  const replies = repliesOf(keyword);
  const more = replies.length > 1 ? ` (or ${plural(replies.length - 1, 'other')})` : '';
  const reply = replies[0] === undefined ? [] : [preview(replies[0], 100) + more];
  const odds = decision.chance < 100 ? ` ${decision.chance}% of the time` : '';
  return `would fire${odds}: ${[...reply, ...textsOf(keyword, 'reaction').slice(0, 20)].join(' ')}`;
}

/** Lines that say which keywords a message would fire in a place, or why none would. */
export async function explainMessage(message: string, place: MessageLocation): Promise<string[]> {
  const { guildId } = place;
  if (readsAsCommand(message, guildId)) {
    return ['No keyword would fire: a message that starts with a prefix is taken for a command.'];
  }
  const matched = (await keywordsIn(guildId, message)) ?? [];
  if (matched.length === 0) {
    const misses = await nearMisses(message, await banksOf(guildId));
    return ['No keyword would fire.', ...misses.map(({ keyword, why }) => `${nameOf(keyword)} ${why}.`)];
  }
  const lines = matched
    .slice(0, MAX_KEYWORDS_EXPLAINED)
    .map((keyword) => `${nameOf(keyword)} ${explain(keyword, triggerPolicy.decide(keyword, place))}`);
  if (matched.length > MAX_KEYWORDS_EXPLAINED) lines.push(`It holds ${plural(matched.length, 'keyword')} in all.`);
  return lines;
}
