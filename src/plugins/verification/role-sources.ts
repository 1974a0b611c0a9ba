import type { HandOut } from 'porterbot';
import { rulesFor, type DomainRule } from './domains';
import { domainSource, settings, VERIFIED_SOURCE } from './settings';

function handOuts(roleId: string | null, rules: readonly DomainRule[]): HandOut[] {
  if (!roleId) return [];
  const extras = rules.flatMap(({ pattern, roleIds }) =>
    roleIds.map((id) => ({ roleId: id, source: domainSource(pattern) })),
  );
  return [{ roleId, source: VERIFIED_SOURCE }, ...extras];
}

/** Every role that verification gives in the server, the verified role first. */
export function allHandOuts(guildId: string): HandOut[] {
  const { roleId, domains } = settings.get(guildId);
  return handOuts(roleId, domains);
}

/** The roles that an address at this domain earns, the verified role first. */
export function handOutsFor(guildId: string, domain: string | null): HandOut[] {
  const { roleId, domains } = settings.get(guildId);
  return handOuts(roleId, rulesFor(domain ?? '', domains));
}
