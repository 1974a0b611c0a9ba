import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { APIApplicationCommand } from 'discord-api-types/v10';
import { enableActivities } from './commands';
import { DiscordError } from './errors';
import { type Fault, matches, replyOf, type RequestPattern } from './faults';
import { Gateway } from './gateway';
import type { Attachment, State } from './model';
import { looseFiles } from './resolved';
import { type Exchange, readBody, type Reply, route } from './rest';
import { World } from './world';

/** A local Discord: REST and the gateway on one loopback port. */
export class LocalDiscord extends EventEmitter<{ request: [Exchange]; exchange: [Exchange] }> {
  readonly world: World;
  readonly token: string;
  readonly gateway: Gateway;
  /** Counts requests and events, so that two equal readings mean that nothing happened in between. */
  pulse = 0;
  isDown = false;
  private readonly faults = new Set<{ pattern: RequestPattern; fault: Fault; left: number }>();
  private readonly server = createServer((request, response) => {
    this.serve(request, response).catch((error: unknown) => {
      // The bot may be killed in the middle of a request. Any other error is a bug in the sandbox.
      if (!request.readableAborted) console.error(error);
      response.writeHead(500).end();
    });
  });

  constructor(state?: State) {
    super();
    this.world = new World(state);
    // Shaped like a real token, whose first part is the bot's id.
    const parts = [Buffer.from(this.world.bot.id), randomBytes(4), randomBytes(28)];
    this.token = parts.map((part) => part.toString('base64url')).join('.');
    this.gateway = new Gateway(this.world, this.token);
    this.world.on('dispatch', () => this.pulse++);
    // Node would close an idle connection after 5 seconds, just as a client may be reusing it.
    this.server.keepAliveTimeout = 0;
    this.server.on('upgrade', (request, stream, head) =>
      this.isDown ? stream.end('HTTP/1.1 503 Service Unavailable\r\n\r\n') : this.gateway.accept(request, stream, head),
    );
  }

  async listen(): Promise<this> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.world.origin = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  /** The value for `DISCORD_API_URL`. */
  get apiUrl(): string {
    return `${this.world.origin}/api`;
  }

  /** Injects a fault into matching requests, until the returned function is called. */
  intercept(pattern: RequestPattern, fault: Fault): () => void {
    const entry = { pattern, fault, left: fault.times ?? Infinity };
    this.faults.add(entry);
    return () => void this.faults.delete(entry);
  }

  /**
   * Refuses the bot's messages that contain `text`, as a harmful link or by AutoMod, until the returned function is
   * called.
   */
  blockContent(text: string, code?: 200000 | 240000): () => void {
    return this.world.spamFilter.block(text, code);
  }

  /**
   * Answers 40003 once the bot has opened `count` DMs within `window` milliseconds, until the returned function is
   * called.
   */
  limitDmOpens(count: number, window?: number): () => void {
    return this.world.spamFilter.limitDmOpens(count, window);
  }

  /** Gives the application an Entry Point command, which every later overwrite of its commands has to keep. */
  enableActivities(): APIApplicationCommand {
    return enableActivities(this.world);
  }

  /** Sets whether the bot's owner has two-factor authentication. By default they do not. */
  setOwnerTwoFactor(enabled: boolean): void {
    this.world.bot.mfaEnabled = enabled;
  }

  /** Answers every request with 503 and refuses the gateway, until `recover`. */
  outage(): void {
    this.isDown = true;
    this.gateway.drop(true);
  }

  /** Ends an outage and removes every fault. */
  recover(): void {
    this.isDown = false;
    this.faults.clear();
    this.world.spamFilter.reset();
  }

  /** The file at a path of the form `/attachments/channel/id/name`. */
  attachment(path: string): Attachment | undefined {
    const [, , channelId = '', id] = path.split('/');
    const channel = this.world.state.channels.get(channelId);
    if (!channel) return undefined;
    const files = [...channel.messages.values()].flatMap((message) => (message.forward ?? message).attachments);
    return [...files, ...(looseFiles.get(channel) ?? [])].find((file) => file.id === id);
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    this.gateway.drop(false);
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private faultFor(exchange: Exchange): Fault {
    if (this.isDown) return { status: 503 };
    const entry = [...this.faults].find(({ pattern, left }) => left > 0 && matches(pattern, exchange));
    if (entry) entry.left--;
    return entry?.fault ?? {};
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', this.world.origin);
    const reason = request.headers['x-audit-log-reason'];
    const exchange: Exchange = {
      method: request.method ?? 'GET',
      path: decodeURIComponent(url.pathname.replace(/^\/api\/v10/, '')),
      query: Object.fromEntries(url.searchParams),
      reason: typeof reason === 'string' ? decodeURIComponent(reason) : undefined,
      files: [],
    };
    const isDownload = exchange.path.startsWith('/attachments/');
    const unread = await readBody(request, exchange).catch(refusalOf);
    const carryOut = (): Reply => {
      try {
        return unread ?? route(this.world, exchange, request.headers.authorization === `Bot ${this.token}`);
      } catch (error) {
        return refusalOf(error);
      }
    };

    this.pulse++;
    this.emit('request', exchange);
    const fault = this.faultFor(exchange);
    const applied = fault.applied ? carryOut() : undefined;
    if (fault.delay) await (typeof fault.delay === 'number' ? sleep(fault.delay, null, { ref: false }) : fault.delay);
    if (fault.hangUp) return void response.destroy();
    const file = isDownload && !replyOf(fault) && this.attachment(exchange.path);
    if (file) {
      exchange.status = 200;
      return void response.setHeader('content-type', file.contentType).end(file.data);
    }

    const { status, body, headers } = replyOf(fault) ?? applied ?? carryOut();
    const json = body && JSON.stringify(body);
    Object.assign(exchange, { status, answer: json && (JSON.parse(json) as unknown) });
    response.writeHead(status, { ...headers, ...(json && { 'content-type': 'application/json' }) }).end(json);
    if (!isDownload) this.emit('exchange', exchange);
  }
}

function refusalOf(error: unknown): Reply {
  if (error instanceof DiscordError) return { status: error.status, body: error.body };
  throw error;
}
