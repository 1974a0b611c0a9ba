import { clip, listOf, plural } from 'porterbot/logic';
import { describeResponse, type Response } from '../actions';
import type { RuleName } from '../post';

export const RULE_TITLES: Record<RuleName, string> = {
  crossposting: 'Cross-posting',
  trap: 'Trap channel',
  words: 'Words',
  links: 'Links',
  floods: 'Floods',
};

/** For the case, and for the member's DM. It never repeats what they wrote. */
export const REASONS: Record<RuleName, string> = {
  crossposting: 'the same message in several channels',
  trap: 'a post in a channel where nobody may post',
  words: 'a word that is banned here',
  links: 'a link that is not allowed here',
  floods: 'too many messages or mentions',
};

const MOST_CHANNELS_NAMED = 8;

export interface IncidentFacts {
  /** Markdown that names the member. */
  who: string;
  isWatching: boolean;
  whys: ReadonlyMap<RuleName, string>;
  response: Response;
  /** The channel of each message that it concerns, and what became of the message. */
  messages: ReadonlyMap<string, { channelId: string; fate: 'left' | 'deleted' | 'stuck' }>;
  /** Further sentences, such as what was done about a thread. */
  notes: ReadonlySet<string>;
}

function tally({ messages }: IncidentFacts, wanted: string): string | undefined {
  const found = [...messages.values()].filter(({ fate }) => fate === wanted);
  const channels = [...new Set(found.map(({ channelId }) => `<#${channelId}>`))];
  return found.length > 0
    ? `${plural(found.length, 'message')} in ${listOf(channels, 'and', MOST_CHANNELS_NAMED)}`
    : undefined;
}

export function incidentText(facts: IncidentFacts): string {
  const { who, isWatching, whys, response, notes } = facts;
  const [left, deleted, stuck] = ['left', 'deleted', 'stuck'].map((fate) => tally(facts, fate));
  const lines = [
    `**Automod${isWatching ? ' (watching)' : ''}:** ${who}`,
    ...[...whys].map(([rule, why]) => `- **${RULE_TITLES[rule]}:** ${why}.`),
    deleted && `Deleted ${deleted}.`,
    stuck && `⚠️ I could not delete ${stuck}.`,
    left && `Left ${left}.`,
    ...notes,
    isWatching &&
      `With \`automod on\` I would ${response.action === 'report' ? 'only report it' : describeResponse(response)}.`,
  ];
  return clip(lines.filter(Boolean).join('\n'), 2000);
}
