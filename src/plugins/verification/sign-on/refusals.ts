import { listOf, log, notifyAdmins } from 'porterbot';
import { shareDomain } from '../domains';
import { settings } from '../settings';
import type { Failure } from './client';
import type { Distrust } from './identity';
import type { Provider } from './providers';

/** What a member reads when a provider's word does not prove an address. */
export function explainDistrust(distrust: Distrust, provider: Provider, guildId: string): string {
  const { name } = provider;
  const patterns = settings
    .get(guildId)
    .domains.filter((rule) => shareDomain([rule], provider.domains))
    .map(({ pattern }) => pattern);
  const choose = `Try again, and choose your account at ${listOf(patterns, 'or')}.`;
  return {
    'other-tenant': `That account belongs to another organisation than ${name}. ${choose}`,
    guest: `That account is only a guest at ${name}. ${choose}`,
    'private-account': `That is a private Google account, whatever its address. ${choose}`,
    'other-domain': `That account is not at a domain that this server accepts. ${choose}`,
    'no-address': `${name} gave no e-mail address that I can use, and a login name proves none. ${choose} If that was it, ask an admin of the server.`,
    unverified: `${name} has not confirmed that account's address. Confirm it there and try again, or ask an admin of the server.`,
  }[distrust];
}

export const badClientAdvice = ({ prefix }: Provider): string =>
  `Whoever runs the bot should check ${prefix}_CLIENT_ID and ${prefix}_CLIENT_SECRET, which may have expired.`;

/** Tells the log, and the admins where they can act, that a provider failed. Returns what the member reads. */
export async function reportFailure({ kind, cause }: Failure, provider: Provider, guildId: string): Promise<string> {
  const { name, prefix } = provider;
  if (kind === 'declined') return `The sign-in was cancelled, or ${name} did not allow it (${cause}).`;
  if (kind === 'other') {
    log.warn(`A sign-in at ${prefix}_ISSUER failed: ${cause}`);
    return `${name} did not answer as it should. Try again in a while. If that fails too, ask an admin to run doctor.`;
  }
  const [problem, advice] =
    kind === 'bad-client'
      ? [`${name} does not accept the bot's credentials (${cause}).`, badClientAdvice(provider)]
      : [`${name} has not approved the bot (${cause}).`, 'Its IT department has to grant consent for the app.'];
  await notifyAdmins(guildId, `sign-on:${prefix}:${kind}`, `A member could not sign in. ${problem} ${advice}`);
  return `${problem} The server's admins have been told.`;
}
