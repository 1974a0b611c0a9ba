import { readFile } from 'node:fs/promises';
import type { IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { ZodError } from 'zod';
import { messageOf, UserError } from '../../lib/errors';
import { BUILT } from '../bot-process';
import { DiscordError } from '../discord/errors';
import { AppRefusal, forbid } from '../discord/slash';
import type { Sandbox } from '../sandbox';
import { perform, request as actionRequest } from './actions';
import { isImage, viewOf } from './view';

const FILES = {
  '/': ['index.html', 'text/html'],
  '/main.js': ['main.js', 'text/javascript'],
  '/main.css': ['main.css', 'text/css'],
} as const;

const HEADERS = {
  'content-security-policy': "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

// Discord's 25 MiB a request, in base64.
const BODY_LIMIT = 34 * 2 ** 20;
const CHANGE_DELAY = 25;

/** Checks Host and Origin against DNS rebinding. Any port is accepted, so that tunnels work. */
function isSameOrigin({ host = '', origin }: IncomingHttpHeaders): boolean {
  return (
    /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

function explain(error: unknown): [status: number, error: string] {
  if (error instanceof ZodError) return [400, error.issues[0]?.message ?? error.message];
  if (error instanceof DiscordError) return [400, `Discord would refuse that: ${error.message}.`];
  if (error instanceof AppRefusal || error instanceof UserError) return [400, error.message];
  const { statusCode = 500 } = error as FastifyError;
  if (statusCode >= 500) console.error(error);
  return [statusCode, messageOf(error)];
}

function addRoutes(app: FastifyInstance, sandbox: Sandbox): void {
  for (const [path, [name, type]] of Object.entries(FILES)) {
    app.get(path, async (_, reply) =>
      reply.type(`${type}; charset=utf-8`).send(await readFile(join(BUILT, 'sandbox', 'page', name))),
    );
  }
  app.get('/attachments/*', (request, reply) => {
    const file = sandbox.deployment?.discord.attachment(request.url);
    if (!file) return reply.code(404).send({ error: 'That file is gone.' });
    if (isImage(file.contentType)) return reply.type(file.contentType).send(file.data);
    return reply.type('application/octet-stream').header('content-disposition', 'attachment').send(file.data);
  });

  app.get<{ Querystring: { user?: string; channel?: string } }>('/api/view', ({ query }) =>
    sandbox.deployment ? viewOf(sandbox.deployment, sandbox.log, query) : null,
  );
  app.get('/api/changes', (_, reply) => {
    const { raw } = reply.hijack();
    let timer: NodeJS.Timeout | undefined;
    const tell = (): void => {
      timer = undefined;
      raw.write('retry: 1000\ndata: change\n\n');
    };
    const onChange = (): void => void (timer ??= setTimeout(tell, CHANGE_DELAY));
    sandbox.on('change', onChange);
    raw.on('close', () => sandbox.off('change', onChange));
    raw.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' });
    tell();
  });

  app.post('/api/act', async ({ body }) => {
    const deployment = sandbox.deployment ?? forbid('The sandbox is still starting.');
    return (await perform(deployment, actionRequest.parse(body))) ?? {};
  });
  app.post('/api/restart', () => sandbox.restartBot().then(() => ({})));
  app.post('/api/start-over', () => sandbox.startOver().then(() => ({})));
}

/** Serves the page on loopback, and refuses requests from any other origin. */
export async function servePage(sandbox: Sandbox, port: number): Promise<{ url: string; close(): Promise<void> }> {
  const app = fastify({ bodyLimit: BODY_LIMIT, forceCloseConnections: true });
  app.addHook('onRequest', (request, reply, next) => {
    reply.headers(HEADERS);
    if (isSameOrigin(request.headers)) return next();
    void reply.code(403).send({ error: 'The sandbox answers only its own page, at 127.0.0.1 or localhost.' });
  });
  app.setErrorHandler((thrown, _, reply) => {
    const [status, error] = explain(thrown);
    return reply.code(status).send({ error });
  });
  addRoutes(app, sandbox);
  await app.listen({ host: '127.0.0.1', port }).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : error.message;
    throw new UserError(`The sandbox cannot have port ${port}: ${cause}. Set SANDBOX_PORT to another.`);
  });
  return { url: `http://127.0.0.1:${(app.server.address() as AddressInfo).port}`, close: () => app.close() };
}
