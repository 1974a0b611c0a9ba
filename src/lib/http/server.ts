import type { AddressInfo } from 'node:net';
import Fastify, { type FastifyError, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { publicUrl, setListeningPort } from '../environment/public-url';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { isStopping, track } from '../jobs/pending-work';
import { count } from '../log/counters';
import { announce, log, logBug } from '../log/log';
import { declared } from '../plugins/registry';
import type { Route, RouteAnswer } from '../plugins/route';
import { SECOND } from '../text/duration';

const DEFAULT_MAX_BYTES = 2 ** 20;

const failure = (status: number, error: string, headers?: Record<string, string>): RouteAnswer => ({
  status,
  body: { error },
  headers,
});

function send(reply: FastifyReply, { status = 200, headers = {}, body }: RouteAnswer): FastifyReply {
  count('requests', String(status));
  const [type, text] = typeof body === 'string' ? ['text/plain', body] : ['application/json', JSON.stringify(body)];
  return reply.code(status).type(`${type}; charset=utf-8`).headers(headers).send(text);
}

const withoutSlash = (path: string): string => (path.endsWith('/') ? path.slice(0, -1) : path);

const urlOf = ({ url }: FastifyRequest): URL => new URL(`http://localhost${url}`);

/** The routes at a path. A reverse proxy may pass on the path of `PUBLIC_URL` or strip it, so both forms match. */
function routesAt(path: string): Route[] {
  const under = (base: string): Route[] =>
    declared('routes').filter((route) => base + withoutSlash(route.path) === path);
  const exact = under('');
  return exact.length > 0 ? exact : under(withoutSlash(publicUrl('/').pathname));
}

/** The plugin's route for a request, or the error response if there is none. */
function findRoute(request: FastifyRequest): Route | RouteAnswer {
  if (isStopping()) return failure(503, 'The bot is stopping. Try again shortly.', { connection: 'close' });
  const here = routesAt(withoutSlash(urlOf(request).pathname));
  if (here.length === 0) return failure(404, 'There is no such route.');
  const allow = here.map(({ method }) => method).join(', ');
  return (
    here.find(({ method }) => method === (request.method === 'HEAD' ? 'GET' : request.method)) ??
    failure(405, `This route takes only ${allow}.`, { allow })
  );
}

/**
 * Resolves undefined as soon as the body is too large. The rest is read and discarded, so that the sender receives the
 * error.
 */
function readBody({ headers, raw }: FastifyRequest, maxBytes: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    if (Number(headers['content-length']) > maxBytes) return resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    raw.on('data', (chunk: Buffer) => ((size += chunk.length) > maxBytes ? resolve(undefined) : chunks.push(chunk)));
    raw.on('end', () => resolve(Buffer.concat(chunks)));
    raw.on('error', () => reject(new UserError('The request broke off.')));
  });
}

async function answerTo(request: FastifyRequest): Promise<RouteAnswer> {
  const route = findRoute(request);
  if (!('handle' in route)) return route;
  const { maxBytes = DEFAULT_MAX_BYTES } = route;
  const head = { headers: request.headers, query: urlOf(request).searchParams, address: request.ip };
  const refusal = await route.screen?.(head);
  if (refusal) return refusal;
  const body = await readBody(request, maxBytes);
  if (!body) return failure(413, `The body is too large: the limit is ${maxBytes} bytes.`);
  const work = (async () => route.handle({ ...head, body }))();
  // The health check reports the work in progress, so it must not count itself.
  return route.path === '/healthz' ? work : track(work);
}

function answerToError(error: FastifyError, request: FastifyRequest): RouteAnswer {
  if (error instanceof UserError) return failure(400, error.message);
  if (error.code?.startsWith('FST_') && error.statusCode) return failure(error.statusCode, error.message);
  const id = logBug(`${request.method} ${urlOf(request).pathname}`, error);
  return failure(500, `Something went wrong. The log has it under the id ${id}.`);
}

/**
 * One catch-all route dispatches to the plugins', which change on a reload, since Fastify's are fixed once it listens.
 */
function noSchemas(): never {
  throw new Error('The routes take and give no JSON schema.');
}

function createServer(): FastifyInstance {
  const server = Fastify({
    requestTimeout: 30 * SECOND,
    forceCloseConnections: 'idle',
    trustProxy: 'loopback, uniquelocal',
    // Without these, Fastify loads its schema compilers: some 150 files that the one route has no use for.
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
  });
  // Each route has its own limit and takes the bytes as they were sent, so the body is left unread here.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _payload, done) => done(null));
  server.setErrorHandler<FastifyError>((error, request, reply) => send(reply, answerToError(error, request)));
  server.all('*', async (request, reply) => send(reply, await answerTo(request)));
  return server;
}

/** Serves the plugins' routes. */
export async function listen(): Promise<FastifyInstance | undefined> {
  const [host, port] = [variables.httpHost.get(), variables.httpPort.get()];
  const server = createServer();
  try {
    await server.listen({ host, port });
  } catch (error) {
    const problem = `I cannot listen on ${host}:${port} (${messageOf(error)}). Set HTTP_HOST and HTTP_PORT to a free address.`;
    if (variables.httpPort.isSet() || variables.httpHost.isSet()) throw new UserError(problem);
    // The operator did not choose this address, so the bot still starts when another program is using it.
    log.warn(`${problem} Until then there are no webhooks and no health checks.`);
    return undefined;
  }
  const address = server.server.address() as AddressInfo;
  setListeningPort(address.port);
  announce(`Listening on http://${host.includes(':') ? `[${host}]` : host}:${address.port}`);
  return server;
}
