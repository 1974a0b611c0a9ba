import { allowedSpelling, defaultDomain, isDomain, rulesFor, type DomainRule } from './domains';

export interface Address {
  /** Where the mail goes. */
  mailTo: string;
  /** The same for all spellings of one mailbox: in lower case, and without its `+tag`. */
  identity: string;
  domain: string;
}

export type AddressRefusal = 'malformed' | 'needs-domain' | 'other-domain';

const MAX_INPUT_LENGTH = 400;
/** Far less than the standard allows: `%`, `!` and quotes can route a mail to somewhere else than its domain. */
const LOCAL_PART = /^\w[\w'+-]*(?:\.[\w'+-]+)*$/;

/** Converts only ASCII letters: `toLowerCase` would turn the Kelvin sign into a k. */
const lowerCase = (text: string): string => text.replace(/[A-Z]/g, (mailContent) => mailContent.toLowerCase());

/** Reads exactly one address at any domain. `rules` complete a bare name, and vouch for a domain beyond ASCII. */
export function readAddress(typed: string, rules: readonly DomainRule[]): Address | AddressRefusal {
  if (typed.length > MAX_INPUT_LENGTH) return 'malformed';
  // A phone's keyboard curls the apostrophe of O'Neil.
  const text = typed
    .trim()
    .replace(/^`(.*)`$/, '$1')
    .replace(/^<(.*)>$/, '$1')
    .replaceAll('’', "'");
  const [local = '', typedDomain, ...more] = text.split('@');
  if (more.length > 0 || local.length > 64 || !LOCAL_PART.test(local)) return 'malformed';

  const spelt = typedDomain === undefined ? defaultDomain(rules) : lowerCase(typedDomain);
  if (spelt === undefined) return 'needs-domain';
  const domain = isDomain(spelt) ? spelt : allowedSpelling(spelt, rules);
  if (!domain || local.length + domain.length >= 254) return 'malformed';
  const name = lowerCase(local);
  return { mailTo: `${name}@${domain}`, identity: `${name.split('+')[0]}@${domain}`, domain };
}

/** Reads exactly one address at a domain that `rules` allow. */
export function parseAddress(typed: string, rules: readonly DomainRule[]): Address | AddressRefusal {
  const address = readAddress(typed, rules);
  return typeof address === 'string' || rulesFor(address.domain, rules).length > 0 ? address : 'other-domain';
}

const ADDRESS_IN_TEXT = /[\w.'’+-]{0,63}\w@([\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,10})/gu;

/** Chat text with each address at an allowed domain redacted. */
export function withoutAddresses(text: string, rules: readonly DomainRule[]): string {
  return text.replace(ADDRESS_IN_TEXT, (address, domain: string) => {
    const spelt = domain.toLowerCase();
    return rulesFor(spelt, rules).length > 0 || allowedSpelling(spelt, rules) ? '[address]' : address;
  });
}

/** Runs on every message, so cheap tests come first: most messages with an @ only mention someone. */
export const holdsAddress = (text: string, rules: readonly DomainRule[]): boolean =>
  text.includes('@') && /\w@/.test(text) && withoutAddresses(text, rules) !== text;
