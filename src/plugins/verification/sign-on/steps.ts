/** The three requests of a sign-in: the link's page, its form, and the return from the provider. */
import type { GuildMember } from 'discord.js';
import { fetchMember, MINUTE, publicUrl, RateLimiter, refusalToUse, UserError } from 'porterbot';
import type { RouteAnswer, RouteRequest } from 'porterbot';
import { missingGuestRole } from '../proofs';
import { beginVisit, endVisit, findSignIn, newSecret } from '../records/sign-ins';
import type { MemberKey } from '../records/tables';
import type { RoleResult } from '../roles';
import { settings } from '../settings';
import { browserIdOf, cookieFor, formKey, isFormKey, visitOf } from './browser';
import type * as Client from './client';
import { linkWith, providersFor } from './link';
import { confirmPage, PRIVATE_HEADERS, refusalPage, resultPage } from './page';
import { allProviders, callbackPath, type Provider } from './providers';
import { redeemClaims } from './redeem';
import { reportFailure } from './refusals';

const REFUSED = 'That did not work';
const START_AGAIN = 'Go back to Discord, and press Sign in or run /verify for a new link.';
const MOVE_NOTE = 'If your address verifies another Discord account in this server, that one loses its roles.';

const deadLink = (): RouteAnswer =>
  refusalPage(410, 'This link no longer works', `It has been used, has run out, or was replaced. ${START_AGAIN}`);

/** Each request can cost a call to Discord or to the provider. */
const requests = new RateLimiter(30, MINUTE);

/** Runs a step for the member, if they may still verify, and shows a refusal as a page. */
async function asMember(
  { guildId, userId }: MemberKey,
  step: (member: GuildMember) => Promise<RouteAnswer> | RouteAnswer,
  retryLink?: string,
): Promise<RouteAnswer> {
  if (requests.take(`${guildId} ${userId}`) > 0) return refusalPage(429, 'Too many requests', 'Try again in a minute.');
  try {
    const member = await fetchMember(guildId, userId);
    if (!member) throw new UserError('That Discord account is not in the server. Join it first.');
    if (!settings.get(guildId).roleId || providersFor(guildId).length === 0 || refusalToUse(member, 'verify')) {
      throw new UserError('The server does not let that Discord account sign in now. Run /verify there to see why.');
    }
    const guestRole = missingGuestRole(member);
    if (guestRole)
      throw new UserError(`You need the role ${guestRole} first. Read the server's rules to see how to get it.`);
    return await step(member);
  } catch (error) {
    if (error instanceof UserError) return refusalPage(403, REFUSED, error.message, retryLink);
    throw error;
  }
}

async function askProvider<T>(
  provider: Provider,
  guildId: string,
  ask: (client: typeof Client) => Promise<T>,
): Promise<T> {
  const client = await import('./client');
  try {
    return await ask(client);
  } catch (error) {
    throw new UserError(await reportFailure(client.explainFailure(error), provider, guildId));
  }
}

/** It changes nothing, so a link preview or a virus scanner can fetch it any number of times. */
export async function showLink(request: RouteRequest): Promise<RouteAnswer> {
  const token = request.query.get('token') ?? '';
  const signIn = await findSignIn(token);
  if (!signIn) return deadLink();
  return asMember(signIn, (member) => {
    const browserId = browserIdOf(request) ?? newSecret();
    const notes = settings.get(signIn.guildId).allowsMoves ? [MOVE_NOTE] : [];
    const page = confirmPage(member, providersFor(signIn.guildId), formKey(browserId, token), notes);
    return { ...page, headers: { ...page.headers, 'set-cookie': cookieFor(browserId) } };
  });
}

export async function goToProvider(request: RouteRequest): Promise<RouteAnswer> {
  const token = request.query.get('token') ?? '';
  const signIn = await findSignIn(token);
  if (!signIn) return deadLink();
  const [form, browserId] = [new URLSearchParams(request.body.toString()), browserIdOf(request)];
  const provider = providersFor(signIn.guildId).find(({ prefix }) => prefix === form.get('provider'));
  if (!provider || !browserId || !isFormKey(form.get('key') ?? '', browserId, token)) {
    const advice = "That did not come from the link's own page, or your browser keeps no cookie for it.";
    return refusalPage(403, REFUSED, advice, linkWith(token));
  }
  const step = async (): Promise<RouteAnswer> => {
    const { id, checks } = visitOf(provider, browserId, newSecret());
    const callback = publicUrl(callbackPath(provider));
    const url = await askProvider(provider, signIn.guildId, (client) =>
      client.authorizationUrl(provider, callback, checks),
    );
    await beginVisit(signIn, id);
    return { status: 303, headers: { ...PRIVATE_HEADERS, location: url.href }, body: '' };
  };
  return asMember(signIn, step, linkWith(token));
}

const WAITS_FOR: Partial<Record<RoleResult['state'], string>> = {
  screening: "You get your role once you have accepted the server's rules.",
  absent: 'You get your role when you join the server again.',
  delayed: 'Discord did not answer. I will keep trying to give you your role.',
  blocked:
    "I could not give you all of your roles, and have told the server's admins why. Run /verify once they have mended it.",
};

export async function comeBack(request: RouteRequest, prefix: string): Promise<RouteAnswer> {
  const [provider, browserId] = [allProviders().find((one) => one.prefix === prefix), browserIdOf(request)];
  const visit = provider && browserId && visitOf(provider, browserId, request.query.get('state') ?? '');
  const signIn = visit && (await endVisit(visit.id));
  if (!provider || !visit || !signIn) {
    const why = 'It is finished, has run out, or was started in another browser.';
    return refusalPage(
      410,
      'This sign-in is over',
      `${why} /verify in Discord shows whether you are verified, and gives you a new link if not.`,
    );
  }
  const step = async (member: GuildMember): Promise<RouteAnswer> => {
    // The address is built from PUBLIC_URL, since a proxy changes the one that the request names.
    const answer = new URL(`?${request.query.toString()}`, publicUrl(callbackPath(provider)));
    const wanted = settings.get(signIn.guildId).claims.map(({ claim }) => claim);
    const claims = await askProvider(provider, signIn.guildId, (client) =>
      client.fetchClaims(provider, answer, visit.checks, wanted),
    );
    const { roles, notes } = await redeemClaims(member, provider, claims, signIn.token);
    const wait = WAITS_FOR[roles.state];
    const heading = wait ? 'Your proof is saved' : `You are verified in ${member.guild.name}`;
    return resultPage(member, heading, [
      ...notes,
      wait ?? 'You have your role. Close this page, and go back to Discord.',
    ]);
  };
  return asMember(signIn, step, linkWith(signIn.token));
}
