import { editDistance, foldText } from 'porterbot/logic';
import { STAND_INS, toLatin, withSmallGreekAsLatin } from '../text/look-alikes';
import { inUnicode, listedAs, siteOf, type Site } from './hosts';
import { BRAND_LURES, BRANDS, LURES, NEAR_WORDS, NEIGHBOURS } from './known-sites';

/** A name that no other site should pass for. */
interface Target {
  domain: string;
  name: string;
  skeleton: string;
  lures: ReadonlySet<string>;
  /** A brand's name is its own under any suffix. A university shares its name with a town. */
  isBrand: boolean;
  suffix: string;
}

/** From this length on, a name that differs in any one letter is no coincidence. */
const DISTINCT = 6;
/** From this length on, nor is one that differs in two, or that stands among any other words. */
const UNIQUE = 10;
/** Only institutions can register under these. */
const RESTRICTED = /(?:^|\.)(?:edu|ac|gov|mil)(?:\.|$)/;

/** A label with one spelling for all that looks alike, without hyphens, and without doubled letters. */
function skeletonOf(label: string): string {
  const latin = /^[ -~]*$/.test(label) ? label : toLatin(foldText(withSmallGreekAsLatin(label)));
  return latin
    .replace(/[-_.]/g, '')
    .replace(/rn/g, 'm')
    .replace(/vv/g, 'w')
    .replace(/[\dl]/g, (one) => STAND_INS[one] ?? one)
    .replace(/(.)\1+/g, '$1');
}

const skeletons = (words: readonly string[]): Set<string> => new Set(words.map(skeletonOf));
const [ANY_LURES, ALL_LURES] = [skeletons(LURES), skeletons([...LURES, ...BRAND_LURES])];

function targetOf(domain: string, isBrand: boolean): Target {
  const { name, suffix } = siteOf(domain);
  const written = inUnicode(name);
  return {
    domain,
    name: written,
    skeleton: skeletonOf(written),
    suffix,
    isBrand,
    lures: isBrand ? ALL_LURES : ANY_LURES,
  };
}

const BRAND_TARGETS = BRANDS.flatMap(({ names }) => Object.values(names).map((domain) => targetOf(domain, true)));
const COMMON_NAMES = BRANDS.flatMap(({ commonName: name, names }) => {
  const target = targetOf(Object.values(names)[0]!, false);
  return name ? { ...target, name, skeleton: skeletonOf(name), suffix: '' } : [];
});
const GENUINE = new Set([...BRANDS.flatMap(({ domains }) => [...domains]), ...NEIGHBOURS]);

const within = (one: string, other: string, edits: number): boolean =>
  Math.abs(one.length - other.length) <= edits && editDistance(one, other) <= edits;

const sorted = (word: string): string => [...word].sort().join('');
const isSwap = (one: string, other: string): boolean =>
  one.length === other.length && sorted(one) === sorted(other) && within(one, other, 1);

/** Whether a word is the target's name, or is that with letters swapped, doubled, disguised or, in a long name, changed. */
function resembles(word: string, target: Target): boolean {
  if (NEAR_WORDS.has(word)) return word === target.name;
  const { name, skeleton: wanted } = target;
  // `cl` passes for `d`, and `nn` for `m`.
  const readings = new Set([word, word.replace(/c[l1]/g, 'd'), word.replace(/nn/g, 'm')].map(skeletonOf));
  const edits = name.length >= UNIQUE && target.isBrand ? 2 : name.length >= DISTINCT ? 1 : 0;
  return isSwap(word, name) || [...readings].some((reading) => within(reading, wanted, edits));
}

/** Whether a skeleton is made of lures alone. */
function isLure(skeleton: string, lures: ReadonlySet<string>): boolean {
  const ends = [0];
  for (let end = 2; end <= skeleton.length; end++) {
    if (ends.some((start) => lures.has(skeleton.slice(start, end)))) ends.push(end);
  }
  return skeleton !== '' && ends.at(-1) === skeleton.length;
}

/** Whether a word is the name run together with lures, as `freediscordnitro` is. */
function isNameWithLure(word: string, target: Target): boolean {
  const { length } = target.name;
  if (length < DISTINCT - 1) return false;
  const isFiller = (part: string): boolean => part === '' || isLure(skeletonOf(part.replace(/\d+$/, '')), target.lures);
  const cuts = Array.from({ length: word.length + 1 }, (_, at) => at);
  const starts = cuts.filter((at) => at <= word.length - length + 1 && isFiller(word.slice(0, at)));
  const ends = cuts.filter((at) => at >= length - 1 && isFiller(word.slice(at)));
  const isName = (part: string): boolean => part !== word && resembles(part, target);
  return starts.some((start) => ends.some((end) => isName(word.slice(start, end))));
}

function imitatesByName({ name, suffix }: Site, target: Target): boolean {
  if (target.isBrand) return resembles(name, target);
  if (target.suffix === '') return false;
  if (name === target.name) return within(skeletonOf(suffix), skeletonOf(target.suffix), 1) && !RESTRICTED.test(suffix);
  if (target.name.length < DISTINCT && suffix !== target.suffix) return false;
  if (!RESTRICTED.test(suffix)) return resembles(name, target);
  // Institutions' names do differ in one letter, and short ones in the order of two: `uci.edu` and `uic.edu`.
  const isOdd = /[^a-z]|(.)\1/.test(name) || target.name.length > 3;
  return isOdd && (skeletonOf(name) === target.skeleton || isSwap(name, target.name));
}

function imitates(site: Site, target: Target): boolean {
  if (imitatesByName(site, target)) return true;
  const labels = [...site.subdomains.filter((label) => label !== 'www'), site.name];
  const words = labels.flatMap((label) => label.split(/[-_]+/));
  const whole = skeletonOf(inUnicode(target.domain));
  const hasLure = (others: string[]): boolean => others.some((word) => isLure(skeletonOf(word), target.lures));

  for (let first = 0; first < words.length; first++) {
    // A hyphen or a full stop may cut the name in parts.
    for (let end = first + 1; end <= Math.min(words.length, first + 5); end++) {
      const run = words.slice(first, end).join('');
      if (run.length > whole.length + 4) break;
      if (skeletonOf(run) === whole) return true;
      if (!resembles(run, target)) continue;
      if (target.isBrand && (run !== target.name || run.length >= UNIQUE || site.subdomains.includes(run))) return true;
      // A university's name is often a subdomain at its suppliers, as in `login.uni.supplier.example`.
      const isInName = end > words.length - site.name.split(/[-_]+/).length || !labels.includes(run);
      const others = [...words.slice(0, first), ...words.slice(end)].filter(
        (word) => isInName || !labels.includes(word),
      );
      const suffix = site.suffix.length > 3 ? [site.suffix] : [];
      if (target.isBrand || isInName ? hasLure([...others, ...suffix]) : hasLure(site.name.split('-'))) return true;
    }
  }
  const isAmongOthers =
    target.name.length >= UNIQUE && target.isBrand && skeletonOf(site.name).includes(target.skeleton);
  return isAmongOthers || words.some((word) => isNameWithLure(word, target));
}

const MOST_REMEMBERED = 2000;
const MOST_LABELS = 12;

/** Finds hosts that pass for Discord's, Steam's or a server's own domains. */
export class ImitationFinder {
  private readonly own: ReadonlySet<string>;
  private readonly targets: Target[];
  private readonly verdicts = new Map<string, string | null>();

  /** `domains` are the server's own, each of which may start with `*.`. */
  constructor(readonly domains: readonly string[] = []) {
    this.own = new Set(domains.map((domain) => siteOf(domain.replace(/^\*\./, '')).domain));
    const own = [...this.own].map((domain) => targetOf(domain, false)).filter(({ name }) => name !== '');
    this.targets = [...BRAND_TARGETS, ...COMMON_NAMES, ...own];
  }

  /** Whether the host is one of those that are protected. */
  protects(host: string): boolean {
    return Boolean(listedAs(host, this.own)) || BRANDS.some(({ domains }) => listedAs(host, domains));
  }

  /** The domain that the host imitates, if any. */
  imitated(host: string): string | undefined {
    let verdict = this.verdicts.get(host);
    if (verdict === undefined) {
      if (this.verdicts.size >= MOST_REMEMBERED) this.verdicts.clear();
      this.verdicts.set(host, (verdict = this.judge(host) ?? null));
    }
    return verdict ?? undefined;
  }

  private judge(host: string): string | undefined {
    // No name server knows a longer host.
    if (host.length > 253 || listedAs(host, GENUINE) || listedAs(host, this.own)) return undefined;
    const site = siteOf(host);
    const written = {
      ...site,
      name: inUnicode(site.name),
      subdomains: site.subdomains.slice(0, MOST_LABELS).map(inUnicode),
    };
    return this.targets.find((target) => imitates(written, target))?.domain;
  }
}
