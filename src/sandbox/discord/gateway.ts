import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { GatewayCloseCodes as Close, GatewayIntentBits as Intent, GatewayOpcodes as Op } from 'discord-api-types/v10';
import { type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { parseExactJson } from '../../lib/files/json';
import { guildCreateJson } from './guild-create';
import { selfJson } from './json';
import { type MemberRequest, sendMembers, wantsEveryone } from './member-chunks';
import { applicationFlags } from './routes/application';
import { Session } from './session';
import type { World } from './world';

const MAX_SENDS_PER_MINUTE = 120;

const frame = z.object({ op: z.enum(Op), d: z.unknown().optional() });
const identity = z.object({
  token: z.string(),
  intents: z.int(),
  shard: z.tuple([z.int(), z.int()]).default([0, 1]),
});
const resumption = z.object({ token: z.string(), session_id: z.string(), seq: z.int() });

const send = (socket: WebSocket, op: Op, d: unknown): void => socket.send(JSON.stringify({ op, d, s: null, t: null }));

export class Gateway {
  readonly sessions = new Map<string, Session>();
  /** The shards that were disconnected on purpose and have not reconnected yet. */
  readonly awaited = new Set<number>();
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: 4096 });

  constructor(
    private readonly world: World,
    private readonly token: string,
  ) {
    world.on('dispatch', (event) => this.sessions.forEach((session) => session.offer(event)));
  }

  accept(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    this.server.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('close', (code) => this.detach(socket, code === 1000 || code === 1001));
      let sent: number[] = [];
      socket.on('message', (text: Buffer) => {
        sent = [...sent.filter((time) => time > performance.now() - 60_000), performance.now()];
        if (sent.length > MAX_SENDS_PER_MINUTE) return socket.close(Close.RateLimited, 'Rate limited.');
        try {
          // discord.py sends ids as bare numbers.
          this.receive(socket, frame.parse(parseExactJson(text.toString())));
        } catch {
          socket.close(Close.DecodeError, 'Error while decoding payload.');
        }
      });
      if (!/[?&]v=10\b/.test(request.url ?? '')) return socket.close(Close.InvalidAPIVersion, 'Invalid API version.');
      send(socket, Op.Hello, { heartbeat_interval: 41_250 });
    });
  }

  /** Resolves once every connected shard has read all that was sent to it: a pong comes only after the frames before its ping. */
  async flush(): Promise<void> {
    const read = (socket: WebSocket): Promise<void> =>
      new Promise((resolve) => {
        const mark = String(Math.random());
        const finish = (): void => resolve(void socket.off('pong', onPong).off('close', finish));
        const onPong = (data: Buffer): void => (data.toString() === mark ? finish() : undefined);
        socket.setMaxListeners(0).on('pong', onPong).on('close', finish).ping(mark);
      });
    await Promise.all([...this.sessions.values()].flatMap(({ socket }) => (socket ? read(socket) : [])));
  }

  /** Cuts every connection. A session that is not `resumable` is forgotten, with all that it would have replayed. */
  drop(resumable = true): void {
    for (const { socket, shard } of this.sessions.values()) {
      if (!socket) continue;
      this.awaited.add(shard[0]);
      this.detach(socket, false);
    }
    if (!resumable) this.sessions.clear();
    for (const socket of this.server.clients) socket.terminate();
  }

  private sessionOn(socket: WebSocket): Session | undefined {
    return [...this.sessions.values()].find((session) => session.socket === socket);
  }

  private detach(socket: WebSocket, isFinal: boolean): void {
    const session = this.sessionOn(socket);
    if (!session) return;
    session.socket = undefined;
    if (isFinal) this.sessions.delete(session.id);
  }

  private receive(socket: WebSocket, { op, d }: z.output<typeof frame>): void {
    const session = this.sessionOn(socket);
    if (op === Op.Heartbeat) return send(socket, Op.HeartbeatAck, null);
    if (op === Op.Identify || op === Op.Resume) {
      if (session) return socket.close(Close.AlreadyAuthenticated, 'Already authenticated.');
      const { token } = identity.pick({ token: true }).parse(d);
      if (token.replace(/^Bot /, '') !== this.token) {
        return socket.close(Close.AuthenticationFailed, 'Authentication failed.');
      }
      return op === Op.Identify ? this.identify(socket, identity.parse(d)) : this.resume(socket, resumption.parse(d));
    }
    if (!session) return socket.close(Close.NotAuthenticated, 'Not authenticated.');
    if (op === Op.RequestGuildMembers) {
      const request = d as MemberRequest;
      const guild = this.world.state.guilds.get(request.guild_id);
      if (wantsEveryone(request) && !(session.intents & Intent.GuildMembers)) return;
      if (guild?.members.has(this.world.bot.id) && session.serves(guild.id)) sendMembers(session, guild, request, op);
    }
  }

  private identify(socket: WebSocket, { intents, shard }: z.output<typeof identity>): void {
    const { portal, bot, state, origin } = this.world;
    const barred =
      (portal.members ? 0 : Intent.GuildMembers) |
      (portal.presences ? 0 : Intent.GuildPresences) |
      (portal.messageContent ? 0 : Intent.MessageContent);
    if (intents < 0 || intents >= 2 ** 26) return socket.close(Close.InvalidIntents, 'Invalid intent(s).');
    if (intents & barred) return socket.close(Close.DisallowedIntents, 'Disallowed intent(s).');
    if (shard[0] < 0 || shard[0] >= shard[1]) return socket.close(Close.InvalidShard, 'Invalid shard.');

    for (const old of this.sessions.values())
      if (!old.socket && old.shard[0] === shard[0]) this.sessions.delete(old.id);
    const session = new Session(socket, intents, shard);
    this.sessions.set(session.id, session);
    this.awaited.delete(shard[0]);
    const guilds = [...state.guilds.values()].filter((guild) => guild.members.has(bot.id) && session.serves(guild.id));
    session.send('READY', {
      v: 10,
      user: selfJson(bot),
      guilds: guilds.map(({ id }) => ({ id, unavailable: true })),
      session_id: session.id,
      resume_gateway_url: origin.replace('http', 'ws'),
      shard,
      application: { id: bot.id, flags: applicationFlags(this.world) },
    });
    if (!(intents & Intent.Guilds)) return;
    for (const guild of guilds) session.send('GUILD_CREATE', guildCreateJson(guild, guild.members.get(bot.id)!));
  }

  private resume(socket: WebSocket, { session_id, seq }: z.output<typeof resumption>): void {
    const session = this.sessions.get(session_id);
    if (session?.resume(socket, seq)) this.awaited.delete(session.shard[0]);
    else send(socket, Op.InvalidSession, false);
  }
}
