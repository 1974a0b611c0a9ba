import { ButtonStyle, ComponentType, type APIButtonComponentWithURL } from 'discord.js';
import { publicUrl } from 'porterbot';
import { shareDomain } from '../domains';
import { openSignIn } from '../records/sign-ins';
import type { MemberKey } from '../records/tables';
import { settings } from '../settings';
import { allProviders, type Provider } from './providers';

export const LINK_PATH = '/verify/sign-in';

/** The providers that can vouch for an address which the server allows. */
export const providersFor = (guildId: string): Provider[] =>
  allProviders().filter(({ domains }) => shareDomain(domains, settings.get(guildId).domains));

export const offersSignOn = (guildId: string): boolean => providersFor(guildId).length > 0;

export const linkWith = (token: string): string => `${publicUrl(LINK_PATH).href}?token=${token}`;

/** A button with a new link for the member. Send it only where nobody else can see it. */
export async function linkButton(memberKey: MemberKey): Promise<APIButtonComponentWithURL> {
  const url = linkWith(await openSignIn(memberKey));
  return { type: ComponentType.Button, style: ButtonStyle.Link, label: 'Open the sign-in page', url };
}
