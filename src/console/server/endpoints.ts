import { z } from 'zod';
import { holdsServer } from '../../lib/environment/shards';
import type { Route, RouteAnswer, RouteRequest } from '../../lib/plugins/route';
import { endSession, redeemLink } from '../sessions';
import { answerToError, parseJson, Refusal } from './answers';
import { serveAsset } from './assets';
import { answerCall, type Call } from './calls';
import { sessionCookie, sessionTokenIn } from './cookie';
import { assertOwnOrigin, assertWithinRate, authenticate, SECURITY_HEADERS } from './guards';

type Handler = (request: RouteRequest) => Promise<RouteAnswer>;

const query = z.record(z.string().max(100), z.string().max(2000)).default({});
const sectionRequest = z.object({ section: z.string().max(200), query });
const actionRequest = sectionRequest.extend({
  action: z.string().max(100),
  values: z.record(z.string(), z.unknown()).default({}),
  basedOn: z.string().max(100).optional(),
});

async function signIn({ headers, body }: RouteRequest): Promise<RouteAnswer> {
  const session = await redeemLink(parseJson(z.object({ token: z.string() }), body.toString()).token);
  if (!session) throw new Refusal(401, 'That link has been used, has run out, or a newer one has replaced it.', true);
  const previous = sessionTokenIn(headers);
  if (previous) await endSession(previous);
  return { headers: sessionCookie(session), body: {} };
}

async function signOut({ headers }: RouteRequest): Promise<RouteAnswer> {
  await endSession(sessionTokenIn(headers) ?? '');
  return { headers: sessionCookie(), body: {} };
}

/** A form with the action's request as JSON, and its file. */
async function readUpload({ headers, body }: RouteRequest): Promise<Call> {
  const form = await new Response(body, { headers: { 'content-type': headers['content-type'] ?? '' } })
    .formData()
    .catch(() => undefined);
  const [request, file] = [parseJson(actionRequest, form?.get('request')), form?.get('file')];
  if (!file || typeof file === 'string') throw new Refusal(400, 'No file came with that. Choose one.');
  return { kind: 'action', ...request, file: { name: file.name, bytes: Buffer.from(await file.arrayBuffer()) } };
}

/** A handler for a request that the process which holds the session's server has to answer. */
const forServer =
  (read: (request: RouteRequest) => Call | Promise<Call>): Handler =>
  async (request) => {
    const [holder, call] = [await authenticate(request.headers), await read(request)];
    return holdsServer(holder.guildId) ? answerCall(holder, call) : (await import('./relay')).relay(holder, call);
  };

const HANDLERS = {
  '': (request) => serveAsset('index.html', request),
  'main.js': (request) => serveAsset('main.js', request),
  'main.css': (request) => serveAsset('main.css', request),
  'api/sign-in': signIn,
  'api/sign-out': signOut,
  'api/shell': forServer(() => ({ kind: 'shell' })),
  'api/members': forServer(({ query }) => ({ kind: 'members', typed: query.get('q')?.slice(0, 100) ?? '' })),
  'api/section': forServer(({ query }) => ({ kind: 'section', ...parseJson(sectionRequest, query.get('request')) })),
  'api/action': forServer(({ body }) => ({ kind: 'action', ...parseJson(actionRequest, body.toString()) })),
  'api/upload': forServer(readUpload),
} satisfies Record<string, Handler>;

/** A route's path after `/console/`. */
export type Path = keyof typeof HANDLERS;

const secured = (answer: RouteAnswer): RouteAnswer => ({
  ...answer,
  headers: { ...SECURITY_HEADERS, ...answer.headers },
});

/** Checks a request's origin, session and rate before its body is read. */
export async function screen(
  method: Route['method'],
  path: Path,
  { headers, address = '' }: Omit<RouteRequest, 'body'>,
): Promise<RouteAnswer | undefined> {
  if (!path.startsWith('api/')) return undefined;
  try {
    if (method !== 'GET') assertOwnOrigin(headers);
    if (path === 'api/sign-in' || path === 'api/sign-out') return void assertWithinRate('anonymous', address);
    const { guildId, userId } = await authenticate(headers).catch((error: unknown) => {
      assertWithinRate('anonymous', address);
      throw error;
    });
    const limit = path === 'api/upload' ? 'uploads' : method === 'GET' ? 'reads' : 'writes';
    return void assertWithinRate(limit, `${guildId}:${userId}`);
  } catch (error) {
    return secured(answerToError(error));
  }
}

export const handle = (path: Path, request: RouteRequest): Promise<RouteAnswer> =>
  HANDLERS[path](request).catch(answerToError).then(secured);
