import { randomUUID } from 'node:crypto';
import { GatewayIntentBits as Intent, GatewayOpcodes as Op } from 'discord-api-types/v10';
import type { WebSocket } from 'ws';
import { shardOf } from './snowflake';
import type { Dispatch } from './world';

const REPLAYABLE = 5000;

/** One shard's gateway session. It outlives its socket, and keeps recent events for a resume to replay. */
export class Session {
  readonly id = randomUUID();
  private sequence = 0;
  private recent: string[] = [];

  constructor(
    public socket: WebSocket | undefined,
    readonly intents: number,
    readonly shard: [id: number, count: number],
  ) {}

  /** Whether this shard receives the server's events. DMs, which have no server, go to shard 0. */
  serves(guildId: string | undefined): boolean {
    return (guildId ? shardOf(guildId, this.shard[1]) : 0) === this.shard[0];
  }

  offer({ name, data, redacted, guildId, intent }: Dispatch): void {
    if (!this.serves(guildId) || (intent && !(this.intents & intent))) return;
    this.send(name, this.intents & Intent.MessageContent ? data : (redacted ?? data));
  }

  send(name: string, data: object): void {
    const frame = JSON.stringify({ op: Op.Dispatch, t: name, s: ++this.sequence, d: data });
    if (this.recent.push(frame) > 2 * REPLAYABLE) this.recent = this.recent.slice(-REPLAYABLE);
    this.socket?.send(frame);
  }

  /** Replays what came after `sequence` on a new socket. False if that is no longer known. */
  resume(socket: WebSocket, sequence: number): boolean {
    const missed = this.sequence - sequence;
    if (!(missed >= 0 && missed <= this.recent.length)) return false;
    this.socket?.terminate();
    this.socket = socket;
    for (const frame of this.recent.slice(this.recent.length - missed)) socket.send(frame);
    this.send('RESUMED', {});
    return true;
  }
}
