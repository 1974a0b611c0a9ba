import { repliesOf, textsOf, type Keyword } from './bank';
import { emojiIdentity } from './entry';
import { modeOf } from './modes';
import { ruleName, type Rules } from './rules';

/** Discord's limit of different reactions on one message. */
const MAX_REACTIONS = 20;
/** The timer of all keywords that have no cooldown of their own. No key is empty. */
const SERVER_TIMER = '';

/** Where a message was written. */
export interface MessageLocation {
  guildId: string;
  /** Its channel and those above it: a thread's parent, and the category. */
  channelIds: readonly string[];
  rules: Rules;
}

export type Decision =
  { fires: true; chance: number } | { fires: false; ignoredIn: string } | { fires: false; coolsFor: number };

export interface Answer {
  reply?: string;
  /** The id of the reply's image. */
  image?: string;
  isLiteral?: boolean;
  /** The reply's keyword, if its mode gives the reply arguments. */
  argumentsFrom?: Keyword;
  reactions: string[];
}

/** Decides what the keywords of a message lead to, and keeps their cooldowns. */
export class TriggerPolicy {
  /** When each timer was last started, by server. */
  private readonly timers = new Map<string, Map<string, number>>();

  /** `now` is a monotonic clock, in milliseconds. */
  constructor(
    private readonly now: () => number,
    private readonly random: () => number,
  ) {}

  /** Whether a keyword would fire now. Changes nothing. */
  decide({ key }: Keyword, { guildId, channelIds, rules }: MessageLocation): Decision {
    const own = rules.keywords[ruleName(key)];
    const ignoredIn = channelIds.find((id) => rules.server.ignored?.includes(id) || own?.ignored?.includes(id));
    if (ignoredIn) return { fires: false, ignoredIn };
    const { timer, cooldown } = timerOf(key, rules);
    const coolsFor = (this.timers.get(guildId)?.get(timer) ?? -Infinity) + cooldown - this.now();
    if (cooldown > 0 && coolsFor > 0) return { fires: false, coolsFor };
    return { fires: true, chance: own?.chance ?? rules.server.chance ?? 100 };
  }

  /** Picks the answer to a message at random, and starts the cooldowns of the keywords that have a part in it. */
  answer(matched: readonly Keyword[], place: MessageLocation, may = { reply: true, reaction: true }): Answer {
    // One random number serves the whole message: more keywords in it must not raise the chance.
    const roll = this.random() * 100;
    const firing = matched.filter((keyword) => {
      const decision = this.decide(keyword, place);
      return decision.fires && roll < decision.chance;
    });

    const speakers = firing.filter(({ responses }) => may.reply && responses.some(({ kind }) => kind === 'reply'));
    const speaker = this.pickRandom(speakers);
    const reactions = new Map<string, string>();
    for (const keyword of firing) {
      const emoji = may.reaction ? textsOf(keyword, 'reaction') : [];
      for (const text of emoji) reactions.set(emojiIdentity(text), text);
      if (keyword === speaker || emoji.length > 0) this.startCooldown(keyword, place);
    }
    const reply = speaker && this.pickRandom(repliesOf(speaker));
    return {
      reply: reply?.text,
      image: reply?.image,
      isLiteral: reply?.isLiteral,
      argumentsFrom: speaker && ['start', 'regex'].includes(modeOf(speaker)) ? speaker : undefined,
      reactions: [...reactions.values()].slice(0, MAX_REACTIONS),
    };
  }

  forget(guildId: string): void {
    this.timers.delete(guildId);
  }

  private pickRandom<T>(items: readonly T[]): T | undefined {
    return items[Math.floor(this.random() * items.length)];
  }

  private startCooldown({ key }: Keyword, { guildId, rules }: MessageLocation): void {
    const { timer, cooldown } = timerOf(key, rules);
    if (cooldown === 0) return;
    this.timers.set(guildId, (this.timers.get(guildId) ?? new Map<string, number>()).set(timer, this.now()));
  }
}

function timerOf(key: string, rules: Rules): { timer: string; cooldown: number } {
  const own = rules.keywords[ruleName(key)]?.cooldown;
  return own === undefined
    ? { timer: SERVER_TIMER, cooldown: rules.server.cooldown ?? 0 }
    : { timer: key, cooldown: own };
}

/** The keywords of a message in both banks. A server's own keyword hides a shared one that is spelt the same. */
export function mergeMatches(own: Iterable<Keyword> = [], shared: Iterable<Keyword> = []): Keyword[] {
  const keywords = [...own];
  const keys = new Set(keywords.map(({ key }) => key));
  for (const keyword of shared) if (!keys.has(keyword.key)) keywords.push(keyword);
  return keywords;
}
