import { UserError } from 'porterbot/logic';
import { Judge } from './judge';
import { countMentions, type Hit, type Post } from './post';
import type { Config } from './schema';
import type { WordList } from './words/word-list';

/** A message that the rules would act on. */
export interface Finding {
  line: number;
  rule: Hit['rule'];
  why: string;
}

/** A time in ISO 8601, which is taken for UTC unless it names a zone. */
function timeOf(written: unknown): number {
  const [, date, time, zone] =
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?$/i.exec(String(written)) ?? [];
  return date ? Date.parse(`${date}T${time}${zone?.toUpperCase() ?? 'Z'}`) : NaN;
}

function postOf(source: string, line: number): Post {
  const refuse = (problem: string): never => {
    throw new UserError(
      `Line ${line} ${problem}. Each line is like {"time": "2026-01-02T18:30:00Z", "user": "sam", "channel": "help", "text": "hi"}.`,
    );
  };
  let parsed: unknown;
  try {
    parsed = JSON.parse(source);
  } catch {
    refuse('is not JSON');
  }
  const { time, user, channel, text } = Object(parsed) as Record<string, unknown>;
  const name = (value: unknown, field: string): string =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : refuse(`has no "${field}"`);
  const at = timeOf(time);
  if (Number.isNaN(at)) refuse('has no "time" in ISO 8601');
  const [userId, channelId, written] = [name(user, 'user'), name(channel, 'channel'), name(text, 'text')];
  const place = { channelId, parentId: null, grandparentId: null };
  return {
    id: String(line),
    userId,
    ...place,
    at,
    text: written,
    files: [],
    mentions: countMentions(written),
    isEdit: false,
  };
}

/** Runs the rules over a chat log. Each message that would be acted on is found once, the earlier copies of spam too. */
export function replay(
  log: string,
  config: Config,
  words: WordList,
  domains: readonly string[] = [],
): { messages: number; findings: Finding[] } {
  const lines = log.split(/\r\n|\r|\n/);
  // An export may go channel by channel, or start with the newest.
  const posts = lines
    .flatMap((source, at) => (source.trim() ? postOf(source, at + 1) : []))
    .sort((one, other) => one.at - other.at);
  const judge = new Judge({ domains: () => domains, isCommand: (text) => /^[!?]\p{L}/u.test(text) });
  const findings = new Map<string, Finding>();
  for (const post of posts) {
    for (const { rule, why, messages = [] } of judge.judge(post, config, words) ?? []) {
      for (const { id } of [post, ...messages])
        if (!findings.has(id)) findings.set(id, { line: Number(id), rule, why });
    }
  }
  return { messages: posts.length, findings: [...findings.values()].sort((one, other) => one.line - other.line) };
}
