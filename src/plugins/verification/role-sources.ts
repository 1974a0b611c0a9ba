import type { HandOut, RoleSource } from 'porterbot';
import { rulesFor, type DomainRule } from './domains';
import { settings } from './settings';

export const VERIFIED_SOURCE: RoleSource = { plugin: 'verification', id: 'verified', label: 'verification' };

export const domainSource = (pattern: string): RoleSource => ({
  plugin: 'verification',
  id: `domain:${pattern}`,
  label: `the verification domain \`${pattern}\``,
});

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
