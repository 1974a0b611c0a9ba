/**
 * A workaround: discord.js emits member events only while their shard is ready, and so swallows all those that a resume
 * replays. No public part of it sees them, so this wraps its packet handler.
 */
import { GatewayDispatchEvents as Dispatch, Status, type Client, type WebSocketShard } from 'discord.js';

const MEMBER_EVENTS = new Set([Dispatch.GuildMemberAdd, Dispatch.GuildMemberUpdate, Dispatch.GuildMemberRemove]);

export function emitReplayedMemberEvents(client: Client): void {
  const gateway = client.ws as unknown as { handlePacket(packet?: { t: Dispatch }, shard?: WebSocketShard): boolean };
  const handle = gateway.handlePacket.bind(gateway);
  gateway.handlePacket = (packet, shard) =>
    packet && shard && shard.status !== Status.Ready && MEMBER_EVENTS.has(packet.t)
      ? handle(packet, Object.create(shard, { status: { value: Status.Ready } }) as WebSocketShard)
      : handle(packet, shard);
}
