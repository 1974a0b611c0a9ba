import { defineVariable, formats, listOf, UserError, type Format, type Variable } from 'porterbot/logic';
import { parsePattern, type DomainRule } from '../domains';
import { secureUrl } from '../secure-url';

/** Whose rules decide that an address can be trusted. */
export type ProviderKind = 'entra' | 'google' | 'standard';

/** An OpenID Connect provider with which the operator has registered the bot. */
export interface Provider {
  /** How the names of its variables start: `OIDC`, `OIDC_2`… */
  prefix: string;
  name: string;
  kind: ProviderKind;
  issuer: URL;
  clientId: string;
  clientSecret: string;
  /** The mail domains that it may vouch for. */
  domains: DomainRule[];
  scopes: string[];
}

const ENTRA_HOST =
  /^(?:login\.(?:partner\.)?microsoftonline\.(?:com|us|cn)|login\.microsoft\.com|(?:sts|login)\.windows\.net)$/;

/** The tenant of all private Microsoft accounts, which no organisation runs. */
const PRIVATE_ACCOUNTS = '9188040d-6c67-4c5b-b112-36a304b66dad';

function kindOf({ hostname }: URL): ProviderKind | undefined {
  if (ENTRA_HOST.test(hostname)) return 'entra';
  return hostname === 'accounts.google.com' ? 'google' : undefined;
}

/** The tenant id in an Entra issuer. `common` and `organizations`, which admit every tenant, have none. */
export const tenantOf = ({ pathname }: URL): string | undefined =>
  /\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/v2\.0$/i.exec(pathname)?.[1]?.toLowerCase();

/** Consoles show the address of the discovery document, which the issuer is the start of. */
const issuerFormat: Format<URL> = {
  ...secureUrl,
  parse: (text) =>
    secureUrl.parse(text.replace(/\/\.well-known\/openid-configuration\/?$/, '').replace(/(?<=\/v2\.0)\/$/, '')),
};

interface Registration {
  prefix: string;
  variables: Variable[];
  /** Returns nothing if none of its variables is set, and refuses if only some are. */
  read(): Provider | undefined;
}

function defineRegistration(prefix: string): Registration {
  const define = <T>(name: string, description: string, format: Format<T>, secret = false): Variable<T | undefined> =>
    defineVariable(`${prefix}_${name}`, { description, format, secret });
  const issuer = define(
    'ISSUER',
    'For sign-on: the OpenID Connect issuer. A second one is OIDC_2_ISSUER, and so on',
    issuerFormat,
  );
  const clientId = define('CLIENT_ID', "The bot's client id at that provider", formats.text);
  const clientSecret = define('CLIENT_SECRET', "The bot's client secret there", formats.text, true);
  const domains = define(
    'DOMAINS',
    'The mail domains that the provider may vouch for',
    formats.list({ expected: 'a domain, such as uni.example or *.uni.example', parse: parsePattern }),
  );
  const name = define('NAME', "The provider's name as members know it. The default is its first domain", formats.text);
  const kind = define(
    'KIND',
    "Whose rules for trusting an address apply, if the issuer's host does not tell",
    formats.choice('entra', 'google', 'standard'),
  );
  const scopes = define('SCOPES', 'Further scopes to ask for, such as groups', formats.text);
  const needed: Variable[] = [issuer, clientId, clientSecret, domains];
  const all = [...needed, name, kind, scopes];

  function read(): Provider | undefined {
    if (!all.some((variable) => variable.isSet())) return undefined;
    const unset = needed.filter((variable) => !variable.isSet()).map((variable) => variable.name);
    if (unset.length > 0) throw new UserError(`Sign-on also needs ${listOf(unset)}.`);
    const url = issuer.require();
    const chosen = kind.get() ?? kindOf(url) ?? 'standard';
    if (chosen !== (kindOf(url) ?? chosen)) {
      throw new UserError(
        `${kind.name} is ${chosen}, but that issuer's addresses need the rules for ${kindOf(url)}. Unset it.`,
      );
    }
    if (chosen === 'entra' && (tenantOf(url) ?? PRIVATE_ACCOUNTS) === PRIVATE_ACCOUNTS) {
      throw new UserError(
        `${issuer.name} must name one tenant by its id: https://login.microsoftonline.com/<tenant id>/v2.0. ` +
          'An issuer that all tenants or private accounts share does not vouch for an address.',
      );
    }
    const patterns = domains.require();
    return {
      prefix,
      name: name.get() ?? patterns[0]!.replace('*.', ''),
      kind: chosen,
      issuer: url,
      clientId: clientId.require(),
      clientSecret: clientSecret.require(),
      domains: patterns.map((pattern) => ({ pattern, roleIds: [] })),
      scopes: scopes.get()?.split(/[\s,]+/) ?? [],
    };
  }

  // The start reads every declared variable, so this also stops it when they do not fit together.
  const checkedIssuer: Variable = { ...issuer, get: () => read()?.issuer };
  return { prefix, variables: [checkedIssuer, ...all.slice(1)], read };
}

/** `OIDC_…`, and each `OIDC_<number>_…` that the environment has. */
export function findRegistrations(): Registration[] {
  const numbered = Object.keys(process.env).flatMap((name) => /^OIDC_\d+(?=_)/.exec(name)?.[0] ?? []);
  return ['OIDC', ...new Set(numbered.sort())].map(defineRegistration);
}

export const registrations = findRegistrations();

export const signOnVariables = registrations.flatMap(({ variables }) => variables);

let all: Provider[] | undefined;

export const allProviders = (): Provider[] => (all ??= registrations.flatMap((one) => one.read() ?? []));

/** Each provider returns to a path of its own, so that one's answer can never pass for another's. */
export const callbackPath = ({ prefix }: Pick<Provider, 'prefix'>): string =>
  prefix.replace('OIDC', '/verify/callback').replace('_', '/');
