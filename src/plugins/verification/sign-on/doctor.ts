import { code, findings, hasPublicUrl, publicUrl, quote, type Finding } from 'porterbot';
import { isLoopback } from '../secure-url';
import { allProviders, callbackPath, type Provider } from './providers';
import { badClientAdvice } from './refusals';

async function checkProvider(provider: Provider): Promise<Finding> {
  const callback = publicUrl(callbackPath(provider));
  const failure = await (await import('./client')).probe(provider, callback);
  const name = `Sign-on with ${quote(provider.name)}`;
  if (!failure) return findings.fine(`${name} answers. It must have the redirect URI ${code(callback.href)}.`);
  return findings.problem(
    failure.kind === 'bad-client'
      ? `${name} does not accept my credentials (${failure.cause}). ${badClientAdvice(provider)}`
      : `${name} gives me no configuration (${quote(failure.cause)}). Check ${provider.prefix}_ISSUER, to the letter.`,
  );
}

export async function checkSignOn(): Promise<Finding[]> {
  const providers = allProviders();
  const found = await Promise.all(providers.map(checkProvider));
  // A provider on this machine is being tried out, by someone who can reach the bot there too.
  if (providers.every(({ issuer }) => isLoopback(issuer.hostname))) return found;
  if (hasPublicUrl() && publicUrl('/').protocol === 'https:') return found;
  return [
    ...found,
    findings.problem('Sign-on needs an https:// address at which members reach me. Set PUBLIC_URL to it.'),
  ];
}
