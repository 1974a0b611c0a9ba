import { domainToUnicode } from 'node:url';
import { parse } from 'tldts';

/** A host, cut at its registered domain. In `a.b.example.co.uk`, the name is `example` and the suffix `co.uk`. */
export interface Site {
  domain: string;
  name: string;
  suffix: string;
  subdomains: string[];
  /** Whether the suffix exists. */
  isReal: boolean;
}

/** The suffixes that are set aside for examples and tests. */
const RESERVED = ['example', 'test'];

/** A page at a host such as `github.io` counts as a site of its own. An IP address is one too. */
export function siteOf(host: string): Site {
  const parts = parse(host, { allowPrivateDomains: true, extractHostname: false, validateHostname: false });
  const suffix = parts.publicSuffix ?? '';
  return {
    domain: parts.domain ?? host,
    name: parts.domainWithoutSuffix ?? '',
    suffix,
    subdomains: parts.subdomain ? parts.subdomain.split('.') : [],
    isReal: parts.domain !== null && Boolean(parts.isIcann || parts.isPrivate || RESERVED.includes(suffix)),
  };
}

export function parseUrl(address: string): URL | undefined {
  return URL.canParse(address) ? new URL(address) : undefined;
}

export const hostOf = ({ hostname }: URL): string => hostname.replace(/\.$/, '');

/** The longest of the domains that is the host or stands above it. Only whole labels are compared. */
export function listedAs(host: string, domains: ReadonlySet<string>): string | undefined {
  for (let rest = host; domains.size > 0; rest = rest.slice(rest.indexOf('.') + 1)) {
    if (domains.has(rest)) return rest;
    if (!rest.includes('.')) break;
  }
  return undefined;
}

export const inUnicode = (host: string): string => (host.includes('xn--') && domainToUnicode(host)) || host;

/** Reads what an admin types for a list: `example.com`, `*.example.com` or `https://example.com/`. A path or a bare suffix gives nothing. */
export function parseDomain(typed: string): string | undefined {
  const address = typed.replace(/^<|[>,]+$/g, '').replace(/^(?:https?:\/\/)?(?:\*?\.)?/i, 'https://');
  const url = parseUrl(address);
  const host = url && hostOf(url).replace(/^www\.(?=.*\.)/, '');
  if (!host || url.pathname !== '/' || !/^[a-z\d_-]+(?:\.[a-z\d_-]+)+$/.test(host) || host.length > 253)
    return undefined;
  const { domain, isIp } = parse(host);
  return domain || isIp ? host : undefined;
}
