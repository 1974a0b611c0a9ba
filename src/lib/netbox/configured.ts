import { formats } from '../environment/formats';
import { redactAlways } from '../environment/redact';
import { defineVariable } from '../environment/variable';
import { NetBoxClient } from './client';
import { bareToken, baseUrl } from './transport';

/** Put `Object.values(netboxVariables)` in a plugin's `variables` to have them checked at start. */
export const netboxVariables = {
  url: defineVariable('NETBOX_URL', {
    description: "NetBox's front page, which may have a sub-path. Links are built from it",
    format: {
      expected: 'an address that starts with https:// or http://',
      parse: (text) => formats.url('https', 'http').parse(text) && baseUrl(text),
    },
    needed: true,
  }),
  token: defineVariable('NETBOX_TOKEN', {
    description: 'An API token of either kind. A read-only one is enough for searching',
    format: {
      expected: 'a NetBox API token; one of the newer kind is written nbt_KEY.SECRET',
      parse(text) {
        const token = bareToken(text);
        redactAlways(token);
        return /^(?:nbt_[!-~]+\.|(?!nbt_))[!-~]+$/.test(token) ? token : undefined;
      },
    },
    needed: true,
    secret: true,
  }),
  caFile: defineVariable('NETBOX_CA_FILE', {
    description: "A PEM file with the private CA that signed NetBox's certificate",
    format: formats.path('file'),
  }),
  timeout: defineVariable('NETBOX_TIMEOUT', {
    description: 'The seconds that a read, or a whole search, may take',
    format: formats.integer(1, 300),
    default: '10',
  }),
};

let shared: NetBoxClient | undefined;

/**
 * The client for the NetBox that the environment names. Without one, it refuses and names the variable to set.
 *
 * @example
 * const sites = await configuredNetBox().all('dcim/sites');
 */
export function configuredNetBox(): NetBoxClient {
  const { url, token, caFile, timeout } = netboxVariables;
  return (shared ??= new NetBoxClient({
    url: url.require(),
    token: token.require(),
    caFile: caFile.get(),
    timeoutMs: timeout.get() * 1000,
  }));
}
