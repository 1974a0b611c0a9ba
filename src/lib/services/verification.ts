import { defineService } from './service';

/** What {@link verifiedDomains} offers. */
export interface VerifiedDomains {
  /** The server's mail domains in lower-case ASCII, such as `uni.example` and `*.uni.example`. From memory. */
  of(guildId: string): string[];
}

/**
 * The domains whose addresses a server verifies.
 *
 * @example
 * const domains = findService(verifiedDomains, guildId)?.of(guildId) ?? [];
 */
export const verifiedDomains = defineService<VerifiedDomains>('verification.domains');
