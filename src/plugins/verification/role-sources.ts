import type { HandOut } from 'porterbot';
import { claimKey } from './claims';
import { rulesFor } from './domains';
import type { Proof } from './records/tables';
import { ALUMNI_SOURCE, claimSource, domainSource, settings, VERIFIED_SOURCE, type SetupView } from './settings';

function handOuts({ roleId, domains, claims }: Pick<SetupView, 'roleId' | 'domains' | 'claims'>): HandOut[] {
  if (!roleId) return [];
  return [
    { roleId, source: VERIFIED_SOURCE },
    ...domains.flatMap((rule) => rule.roleIds.map((id) => ({ roleId: id, source: domainSource(rule.pattern) }))),
    ...claims.flatMap((rule) => rule.roleIds.map((id) => ({ roleId: id, source: claimSource(rule) }))),
  ];
}

/** Every role that verification gives in the server, the verified role first. */
export function allHandOuts(guildId: string): HandOut[] {
  const setup = settings.get(guildId);
  return [...handOuts(setup), ...(setup.alumniRoleId ? [{ roleId: setup.alumniRoleId, source: ALUMNI_SOURCE }] : [])];
}

/** What decides the roles of a proof. */
export type RoleGrounds = Pick<Proof, 'guildId' | 'domain'> & Partial<Pick<Proof, 'claims'>>;

/** The roles that a proof earns by its address's domain and its claims, the verified role first. */
export function handOutsFor({ guildId, domain, claims: held }: RoleGrounds): HandOut[] {
  const { roleId, domains, claims } = settings.get(guildId);
  return handOuts({
    roleId,
    domains: rulesFor(domain ?? '', domains),
    claims: claims.filter((rule) => held?.includes(claimKey(rule))),
  });
}
