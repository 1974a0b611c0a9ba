import { domainToASCII, domainToUnicode } from 'node:url';

export interface DomainRule {
  /** `uni.example`, or `*.uni.example` for everything below it. */
  readonly pattern: string;
  /** Given beside the verified role. */
  readonly roleIds: readonly string[];
}

const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/;

/** Whether this is a host's name in lower-case ASCII. An IP address is not. */
export function isDomain(text: string): boolean {
  const labels = text.split('.');
  return text.length <= 253 && labels.length > 1 && labels.every((l) => LABEL.test(l)) && /^[a-z]/.test(labels.at(-1)!);
}

/** Reads a domain as an admin types it: `Uni.Example`, `@uni.example`, `*.uni.example`, `universität.example`. */
export function parsePattern(typed: string): string | undefined {
  const [, wildcard = '', name] = /^(?:\*?@)?(\*\.)?([\p{L}\p{M}\p{N}.-]{1,253})$/u.exec(typed.trim()) ?? [];
  const domain = domainToASCII(name?.replace(/\.$/, '') ?? '');
  return isDomain(domain) ? wildcard + domain : undefined;
}

const isWildcard = ({ pattern }: DomainRule): boolean => pattern.startsWith('*.');

export const rulesFor = (domain: string, rules: readonly DomainRule[]): DomainRule[] =>
  rules.filter((rule) => (isWildcard(rule) ? domain.endsWith(rule.pattern.slice(1)) : domain === rule.pattern));

/** The domain that completes a bare name. */
export const defaultDomain = (rules: readonly DomainRule[]): string | undefined =>
  rules.find((rule) => !isWildcard(rule))?.pattern;

/** A domain with letters beyond ASCII counts only where it is spelt just as an admin allowed it. */
export const allowedSpelling = (domain: string, rules: readonly DomainRule[]): string | undefined =>
  rules.find((rule) => !isWildcard(rule) && domainToUnicode(rule.pattern) === domain.normalize())?.pattern;

/** Whether some domain matches both lists. */
export function shareDomain(some: readonly DomainRule[], others: readonly DomainRule[]): boolean {
  const isCovered = (rules: readonly DomainRule[], by: readonly DomainRule[]): boolean =>
    rules.some(({ pattern }) => rulesFor(pattern, by).length > 0);
  return isCovered(some, others) || isCovered(others, some);
}
