import { editDistance, foldText } from 'porterbot/logic';
import { STAND_INS, toLatin, withSmallGreekAsLatin } from '../text/look-alikes';
import { inUnicode, listedAs, siteOf, type Site } from './hosts';
import { BRAND_LURES, BRANDS, LURES, NEAR_WORDS, NEIGHBOURS } from './known-sites';

/** A name that no other site should pass for. */
interface Target {
  domain: string;
  name: string;
  skeleton: string;
  /** The skeleton of the whole domain. */
  whole: string;
  lures: ReadonlySet<string>;
  /** A brand's name is its own under any suffix. A university shares its name with a town. */
  isBrand: boolean;
  suffix: string;
}

/** A part of a host between hyphens and full stops, with the number of its label. */
interface Word {
  text: string;
  label: number;
}

const MOST_PARTS = 5;
/** From this length on, a name that differs in any one letter is no coincidence. */
const DISTINCT = 6;
/** From this length on, nor is one that differs in two, or that stands among any other words. */
const UNIQUE = 10;
/** Only institutions can register under these. */
const RESTRICTED = /(?:^|\.)(?:edu|ac|gov|mil)(?:\.|$)/;

const withoutStandIns = (word: string): string => word.replace(/[\dl]/g, (one) => STAND_INS[one] ?? one);

/** A label with one spelling for all that looks alike, without hyphens, and without doubled letters. */
function skeletonOf(label: string): string {
  const latin = /^[ -~]*$/.test(label) ? label : toLatin(foldText(withSmallGreekAsLatin(label)));
  return withoutStandIns(
    latin.replace(/[-_.]/g, '').replace(/rn/g, 'm').replace(/vv/g, 'w').replace(/v/g, 'u').replace(/j/g, 'i'),
  ).replace(/(.)\1+/g, '$1');
}

const ANY_LURES = new Set(LURES.map(withoutStandIns));
const ALL_LURES = new Set([...LURES, ...BRAND_LURES].map(withoutStandIns));
const LONGEST_LURE = Math.max(...[...ALL_LURES].map(({ length }) => length));

function targetOf(domain: string, isBrand: boolean): Target {
  const { name, suffix } = siteOf(domain);
  const written = inUnicode(name);
  return {
    domain,
    name: written,
    skeleton: skeletonOf(written),
    whole: skeletonOf(inUnicode(domain)),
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

function within(one: string, other: string, edits: number): boolean {
  if (Math.abs(one.length - other.length) > edits) return false;
  // Counting the missing letters is much cheaper than the distance, and settles nearly all.
  let missing = 0;
  for (const letter of other) if (!one.includes(letter) && ++missing > edits) return false;
  return editDistance(one, other) <= edits;
}

const sorted = (word: string): string => [...word].sort().join('');
const isSwap = (one: string, other: string): boolean =>
  one.length === other.length && sorted(one) === sorted(other) && within(one, other, 1);

/** The skeletons of the words of the host at hand, since each is held against every target. */
const readings = new Map<string, string[]>();

/** A word's skeleton, and then those with `cl` taken for `d` and with `nn` for `m`. */
function readingsOf(word: string): string[] {
  let found = readings.get(word);
  if (!found) {
    found = [...new Set([word, word.replace(/c[l1]/g, 'd'), word.replace(/nn/g, 'm')])].map(skeletonOf);
    readings.set(word, found);
  }
  return found;
}

/** Whether a word is the target's name, or is that with letters swapped, doubled, disguised or, in a long name, changed. */
function resembles(word: string, { name, skeleton, isBrand }: Target): boolean {
  if (NEAR_WORDS.has(word) || word.length < name.length - 2) return word === name;
  const edits = skeleton.length >= UNIQUE && isBrand ? 2 : name.length >= DISTINCT ? 1 : 0;
  return readingsOf(word).some((reading) => within(reading, skeleton, edits)) || isSwap(word, name);
}

/** How many letters at the start of a word, or at its end, can be made of lures alone. None always can. */
function lureLengths(word: string, lures: ReadonlySet<string>, side: 'start' | 'end'): Set<number> {
  const plain = withoutStandIns(word);
  const lengths = new Set([0]);
  for (const taken of lengths) {
    for (let upTo = taken + 2; upTo <= Math.min(plain.length, taken + LONGEST_LURE); upTo++) {
      const part = side === 'start' ? plain.slice(taken, upTo) : plain.slice(-upTo, plain.length - taken);
      if (lures.has(part)) lengths.add(upTo);
    }
  }
  return lengths;
}

const withoutYear = (word: string): string => word.replace(/\d{2,}$/, '');

function isLure(word: string, lures: ReadonlySet<string>): boolean {
  const bare = withoutYear(word);
  return bare !== '' && lureLengths(bare, lures, 'start').has(bare.length);
}

/** Whether a word is the name run together with lures, as `freediscordnitro` is. */
function isNameWithLure(written: string, target: Target): boolean {
  const { length } = target.name;
  const word = withoutYear(written);
  // A short name and a short lure make too many honest words, such as `unicom`.
  if (length < 3 || word.length < length + (length < DISTINCT - 1 ? 4 : 1)) return false;
  const ends = [...lureLengths(word, target.lures, 'end')];
  const isName = (part: string): boolean => part !== word && part.length <= length + 3 && resembles(part, target);
  return [...lureLengths(word, target.lures, 'start')].some((start) =>
    ends.some((end) => isName(word.slice(start, word.length - end))),
  );
}

function imitatesByName({ name, suffix }: Site, target: Target): boolean {
  if (target.isBrand) return resembles(name, target);
  if (target.suffix === '') return false;
  if (name === target.name) return within(skeletonOf(suffix), skeletonOf(target.suffix), 1) && !RESTRICTED.test(suffix);
  if (target.name.length < DISTINCT && suffix !== target.suffix) return false;
  if (!RESTRICTED.test(suffix) || target.name.length > DISTINCT) return resembles(name, target);
  // Institutions' short names do differ in one letter, and the shortest in the order of two: `uci.edu` and `uic.edu`.
  const isOdd = /[^a-z]|(.)\1/.test(name) || target.name.length > 3;
  return isOdd && (skeletonOf(name) === target.skeleton || isSwap(name, target.name));
}

/** Whether the name, which takes the words from `first` up to `end`, has a lure beside it. */
function hasLure(site: Site, words: readonly Word[], [first, end]: [number, number], target: Target): boolean {
  const { label } = words[first]!;
  const registered = words.at(-1)!.label;
  // A university's name is often a subdomain at its suppliers, as in `login.uni.supplier.example`.
  const counts = (word: Word): boolean =>
    target.isBrand || label === registered || [label, registered].includes(word.label);
  const others = words.filter((word, at) => (at < first || at >= end) && counts(word)).map(({ text }) => text);
  return [...others, ...(site.suffix.length > 3 ? [site.suffix] : [])].some((word) => isLure(word, target.lures));
}

/** Whether the name is among the words of the host, where a hyphen or a full stop may cut it in parts. */
function imitatesByWords(site: Site, words: readonly Word[], target: Target): boolean {
  const tried = new Set<string>();
  for (let first = 0; first < words.length; first++) {
    let run = '';
    for (let end = first + 1; end <= Math.min(words.length, first + MOST_PARTS); end++) {
      run += words[end - 1]!.text;
      if (run.length > target.domain.length + 4) break;
      if (run.length >= target.whole.length && readingsOf(run)[0] === target.whole) return true;
      if (tried.has(run) || !resembles(run, target)) continue;
      tried.add(run);
      const isAltered = run !== target.name || end > first + 1;
      if (target.isBrand && (isAltered || run.length >= UNIQUE || site.subdomains.includes(run))) return true;
      if (hasLure(site, words, [first, end], target)) return true;
    }
  }
  return false;
}

function imitates(site: Site, words: readonly Word[], target: Target): boolean {
  if (imitatesByName(site, target) || imitatesByWords(site, words, target)) return true;
  const isAmongOthers =
    target.isBrand && target.skeleton.length >= UNIQUE && readingsOf(site.name)[0]!.includes(target.skeleton);
  return isAmongOthers || words.some(({ text }) => isNameWithLure(text, target));
}

const MOST_REMEMBERED = 2000;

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
    const { name, subdomains, ...rest } = siteOf(host);
    const site = {
      ...rest,
      name: inUnicode(name),
      subdomains: subdomains.map(inUnicode).filter((label) => label !== 'www'),
    };
    const words = [...site.subdomains, site.name].flatMap((text, label) =>
      text.split(/[-_]+/).map((text) => ({ text, label })),
    );
    readings.clear();
    return this.targets.find((target) => imitates(site, words, target))?.domain;
  }
}
