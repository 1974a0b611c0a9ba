import { clip, code } from 'porterbot/logic';
import { findLinks, inviteCode, MAY_HOLD_LINK, type Link } from '../links/find-links';
import { inUnicode, listedAs, siteOf } from '../links/hosts';
import type { ImitationFinder } from '../links/imitations';
import { BRANDS } from '../links/known-sites';
import type { Hit, Post } from '../post';
import type { Config } from '../schema';

type Options = Config['links'];

const sets = new WeakMap<readonly string[], Set<string>>();

function setOf(domains: readonly string[]): Set<string> {
  let set = sets.get(domains);
  if (!set) sets.set(domains, (set = new Set(domains)));
  return set;
}

/** A host with other letters than ASCII is shown both ways, since the point of it is to look like another. */
function shown(host: string): string {
  const written = inUnicode(host);
  return code(clip(written, 100)) + (written === host ? '' : ` (${code(clip(host, 100))})`);
}

const haveOneOwner = (one: string, other: string): boolean =>
  siteOf(one).domain === siteOf(other).domain ||
  BRANDS.some(({ domains }) => listedAs(one, domains) && listedAs(other, domains));

/** The site that a link's text names, if it leads to another. */
function pretendedHost(link: Link, finder: ImitationFinder): string | undefined {
  const named = findLinks(link.shownAs ?? '').filter(({ host, isCertain }) => {
    if (isCertain || finder.protects(host)) return true;
    // Libraries have names such as `ASP.NET` and `socket.io`, and their pages are at other sites.
    const { name, suffix } = siteOf(host);
    if (suffix === 'net') return !link.shownAs?.match(/\.N(?:ET|et)/);
    return suffix === 'com' || suffix === 'org' || suffix.includes('.') || !link.path.toLowerCase().includes(name);
  });
  return named.some(({ host }) => haveOneOwner(host, link.host)) ? undefined : named[0]?.host;
}

function objection(link: Link, options: Options, finder: ImitationFinder): string | undefined {
  const { host } = link;
  const allowed = listedAs(host, setOf(options.allowed)) ?? '';
  const denied = listedAs(host, setOf(options.denied)) ?? '';
  if (denied.length > allowed.length) return `${shown(denied)} is on the deny list`;
  if (allowed) return undefined;

  const imitated = options.imitations && finder.imitated(host);
  // "I use Discord.It is good" holds no link.
  const isProse = (): boolean => !link.isCertain && /^(?:discord|steam)\.[a-z]{2,3}$/.test(host);
  if (imitated && !isProse()) return `${shown(host)} imitates ${code(inUnicode(imitated))}`;
  const pretended = options.masked && link.shownAs && pretendedHost(link, finder);
  if (pretended) return `a link that reads ${shown(pretended)} leads to ${shown(host)}`;
  const isUnlisted = options.unlisted && link.hasScheme && !finder.protects(host);
  return isUnlisted ? `${shown(host)} is not on the allow list` : undefined;
}

/** A denied domain, an imitation, a masked link that names another site, or an invite. Nothing is fetched. */
export function links({ text }: Post, options: Options, finderOf: () => ImitationFinder): Hit | undefined {
  if (!MAY_HOLD_LINK.test(text)) return undefined;
  const found = findLinks(text);
  if (found.length === 0) return undefined;
  const finder = finderOf();
  for (const link of found) {
    const why = objection(link, options, finder);
    if (why) return { rule: 'links', why, domain: listedAs(link.host, setOf(options.denied)) ?? link.host };
  }
  const candidates = options.invites ? found.filter(({ host }) => !listedAs(host, setOf(options.allowed))) : [];
  const invites = [...new Set(candidates.flatMap((link) => inviteCode(link) ?? []))];
  return invites.length > 0 ? { rule: 'links', why: 'an invite to another server', invites } : undefined;
}
