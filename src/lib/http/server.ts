import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { announce, log, logBug } from '../log';
import { declared } from '../plugins/registry';
import { SECOND } from '../text/duration';
import { isStopping, track } from '../work';
import { count } from './counters';
import type { RouteAnswer } from './route';

const failure = (status: number, error: string, headers?: Record<string, string>): RouteAnswer => ({
  status,
  body: { error },
  headers,
});

const withoutSlash = (path: string): string => (path.endsWith('/') ? path.slice(0, -1) : path);

/** Gives nothing as soon as the body proves too large. The rest is read and dropped, so that the sender hears why. */
function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > maxBytes) return resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) =>
      (size += chunk.length) > maxBytes ? resolve(undefined) : chunks.push(chunk),
    );
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(new UserError('The request broke off.')));
  });
}

async function answerTo(request: IncomingMessage): Promise<RouteAnswer> {
  if (isStopping()) return failure(503, 'The bot is stopping. Try again shortly.', { connection: 'close' });
  const [path = '', query] = (request.url ?? '').split(/\?(.*)/s);
  const here = declared('routes').filter((route) => withoutSlash(route.path) === withoutSlash(path));
  if (here.length === 0) return failure(404, 'There is no such route.');
  const route = here.find(({ method }) => method === (request.method === 'HEAD' ? 'GET' : request.method));
  const allow = here.map(({ method }) => method).join(', ');
  if (!route) return failure(405, `This route takes only ${allow}.`, { allow });

  try {
    const { maxBytes = 2 ** 20 } = route;
    const body = await readBody(request, maxBytes);
    if (!body) return failure(413, `The body is too large: the limit is ${maxBytes} bytes.`);
    const work = (async () => route.handle({ headers: request.headers, query: new URLSearchParams(query), body }))();
    // A probe that asks what is in hand is not itself work.
    return await (route.path === '/healthz' ? work : track(work));
  } catch (error) {
    if (error instanceof UserError) return failure(400, error.message);
    return failure(
      500,
      `Something went wrong. The log has it under the id ${logBug(`${route.method} ${route.path}`, error)}.`,
    );
  }
}

async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { status = 200, headers, body } = await answerTo(request);
  count('requests', String(status));
  const [type, text] = typeof body === 'string' ? ['text/plain', body] : ['application/json', JSON.stringify(body)];
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'content-length': Buffer.byteLength(text),
    ...headers,
  });
  response.end(text);
}

/** Serves the plugins' routes. They change when a plugin is reloaded, which Fastify's cannot, so this is Node's own server. */
export async function listen(): Promise<Server | undefined> {
  const [host, port] = [variables.httpHost.get(), variables.httpPort.get()];
  const server = createServer({ requestTimeout: 30 * SECOND }, (request, response) => {
    serve(request, response).catch((error: unknown) => {
      logBug('an HTTP answer', error);
      response.destroy();
    });
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const problem = `I cannot listen on ${host}:${port} (${messageOf(error)}). Set HTTP_HOST and HTTP_PORT to a free address.`;
    if (variables.httpPort.isSet() || variables.httpHost.isSet()) throw new UserError(problem);
    // Nobody asked for this port, so another program's use of it does not keep the bot from chat.
    log.warn(`${problem} Until then there are no webhooks and no health checks.`);
    return undefined;
  }
  announce(`Listening on http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`);
  return server;
}
