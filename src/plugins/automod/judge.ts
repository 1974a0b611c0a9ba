import { followsAnother, History, type Trace } from './history';
import { ImitationFinder } from './links/imitations';
import { isExemptPlace, type Hit, type Post, type PostedFile, type RuleName } from './post';
import { crossposting } from './rules/crossposting';
import { floods, isTechnical } from './rules/floods';
import { links } from './rules/links';
import { isInTrap, trap } from './rules/trap';
import { words } from './rules/words';
import { LONGEST_WINDOW } from './limits';
import type { Config } from './schema';
import { Letters } from './text/letters';
import type { WordList } from './words/word-list';

/** What the rules ask about a server. Each is asked only when a message gives cause. */
export interface Surroundings {
  /** The server's own domains, whose imitations are stopped. */
  domains(): readonly string[];
  isCommand(text: string): boolean;
}

const letters = new Letters();
const nameLetters = new Letters();

/**
 * Nothing is downloaded, so a picture or a video is known by its size in bytes and in pixels, whatever its name. Other
 * files often share a size, so their name counts too. The order of the files does not.
 */
function hashOfFiles(files: readonly PostedFile[]): number {
  let sum = 0;
  for (const { name, size, width, height, contentType } of files) {
    const isMedia = width || /^(?:image|video)\//.test(contentType ?? '');
    sum = (sum + nameLetters.read(`${size}x${width}x${height}x${isMedia ? '' : name}`).fingerprint) | 0;
  }
  return sum;
}

const runs = (rule: Config[RuleName], post: Post): boolean => rule.enabled && !isExemptPlace(rule, post);

const withHit = (hits: Hit[] | undefined, hit: Hit | undefined): Hit[] | undefined =>
  hit ? [...(hits ?? []), hit] : hits;

/** Runs the rules over one server's messages. It knows nothing of members' roles, and does nothing about a hit. */
export class Judge {
  readonly history = new History(LONGEST_WINDOW);
  private finder: ImitationFinder | undefined;

  constructor(private readonly surroundings: Surroundings) {}

  /** Remembers a message, and gives the rules that it breaks, or nothing. */
  judge(post: Post, config: Config, list: WordList): Hit[] | undefined {
    if (isExemptPlace(config, post) && !isInTrap(post, config.trap)) return undefined;
    letters.read(post.text);
    const trace = this.remember(post, config);
    let hits = withHit(undefined, crossposting(post, trace, config.crossposting));
    hits = withHit(hits, trap(post, trace, config.trap));
    hits = this.contentHits(hits, post, config, list);
    return withHit(hits, floods(post, trace, config.floods, this.surroundings.isCommand));
  }

  /** Runs only the rules that need no history, and remembers nothing. */
  judgeText(post: Post, config: Config, list: WordList): Hit[] | undefined {
    if (isExemptPlace(config, post)) return undefined;
    letters.read(post.text);
    return this.contentHits(undefined, post, config, list);
  }

  private contentHits(hits: Hit[] | undefined, post: Post, config: Config, list: WordList): Hit[] | undefined {
    if (runs(config.words, post)) hits = withHit(hits, words(post, letters, list, config.words));
    return runs(config.links, post) ? withHit(hits, links(post, config.links, this.currentFinder)) : hits;
  }

  private readonly currentFinder = (): ImitationFinder => {
    const domains = this.surroundings.domains();
    if (this.finder?.domains.join() !== domains.join()) this.finder = new ImitationFinder(domains);
    return this.finder;
  };

  private remember(post: Post, config: Config): Trace {
    const trace = this.history.add(post.userId, post.at);
    // Discord may deliver a message twice.
    const isKnown = post.isEdit || trace.previous?.id === post.id;
    trace.id = post.id;
    trace.channelId = post.channelId;
    trace.text = letters.fingerprint;
    trace.shape = letters.shape;
    trace.length = Math.min(letters.count - 2, post.text.length);
    trace.files = hashOfFiles(post.files);
    trace.mentions = post.mentions;
    // Only a line that follows another can be part of a paste, so most messages are spared the look.
    trace.isTechnical = followsAnother(trace, config.floods.repeatsWithin) && isTechnical(post.text);
    trace.countsForFloods = !isKnown && runs(config.floods, post);
    trace.countsForCrossposting = runs(config.crossposting, post);
    return trace;
  }
}
