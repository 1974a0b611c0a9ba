import type { IncomingMessage } from 'node:http';
import { DiscordError, invalid, refuse } from './errors';
import { lengthOf } from './form';
import type { Upload } from './model';
import { applicationRoutes } from './routes/application';
import { autoModRoutes } from './routes/automod';
import { Created, type Routes } from './routes/call';
import { channelRoutes } from './routes/channels';
import { guildRoutes } from './routes/guilds';
import { interactionRoutes } from './routes/interactions';
import { inviteRoutes } from './routes/invites';
import { messageRoutes } from './routes/messages';
import type { World } from './world';

const MAX_REQUEST_BYTES = 25 * 2 ** 20;

/** A REST request of the bot's and, once it has been given, the answer. */
export interface Exchange {
  method: string;
  /** Decoded, and without `/api/v10`. */
  path: string;
  query: Record<string, string>;
  body?: unknown;
  files: Upload[];
  /** The audit-log reason. */
  reason?: string;
  status?: number;
  answer?: unknown;
}

export interface Reply {
  status: number;
  body?: object;
  headers?: Record<string, string>;
}

const ROUTES: Routes = {
  ...applicationRoutes,
  ...autoModRoutes,
  ...inviteRoutes,
  ...messageRoutes,
  ...channelRoutes,
  ...guildRoutes,
  ...interactionRoutes,
};

/** Every route that is served, as `METHOD /path/:parameter`. */
export const routeNames = Object.keys(ROUTES);

const TABLE = Object.entries(ROUTES).map(([name, handle]) => ({
  pattern: new RegExp(`^${name.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`),
  isOpen: name in interactionRoutes || name === 'GET /gateway',
  handle,
}));

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(50109);
  }
}

/** Fills in the exchange's body and files from a JSON or multipart request. */
export async function readBody(request: IncomingMessage, exchange: Exchange): Promise<void> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) refuse(40005);
  if (size === 0) return;
  const bytes = Buffer.concat(chunks);
  const type = request.headers['content-type'] ?? '';
  if (!type.startsWith('multipart/')) return void (exchange.body = parseJson(bytes.toString()));

  for (const [key, value] of await new Response(bytes, { headers: { 'content-type': type } }).formData()) {
    if (typeof value !== 'string')
      exchange.files.push({ name: value.name, data: Buffer.from(await value.arrayBuffer()) });
    else if (key === 'payload_json') exchange.body = parseJson(value);
  }
}

export function route(world: World, exchange: Exchange, isAuthorised: boolean): Reply {
  const { method, path, query, body, files, reason } = exchange;
  const line = `${method} ${path}`;
  const found = TABLE.find(({ pattern }) => pattern.test(line));
  if (!found) throw new DiscordError(404, 0, `404: Not Found (the sandbox does not serve ${line})`);
  if (!isAuthorised && !found.isOpen) throw new DiscordError(401, 0, '401: Unauthorized');
  if (lengthOf(reason) > 512) invalid(['reason'], 'Must be 512 or fewer in length.');

  const params = { ...found.pattern.exec(line)?.groups };
  const result = found.handle({ world, by: { user: world.bot, reason }, params, query, body, files });
  if (result instanceof Created) return { status: 201, body: result.body };
  return result ? { status: 200, body: result } : { status: 204 };
}
