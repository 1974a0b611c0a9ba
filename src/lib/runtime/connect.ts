import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Client,
  DiscordAPIError,
  Events,
  GatewayCloseCodes,
  GatewayDispatchEvents as Dispatch,
  PermissionsBitField,
  Routes,
  Status,
  type APIApplication,
  type APIGatewayBotInfo,
  type WebSocketShard,
} from 'discord.js';
import { setApplicationOwner } from '../access/standing';
import { variables } from '../environment/variables';
import { UserError } from '../errors';
import { declared } from '../plugins/registry';
import { SECOND } from '../text/duration';
import { LoginRefusedError } from './login-refusal';
import { Trouble } from './trouble';

/** Asks for just what the loaded plugins need. */
export function inviteLink(applicationId: string): string {
  const permissions = new PermissionsBitField(declared('permissions')).bitfield;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${permissions}`;
}

/** Learns whose bot this is. A wrong token or address is a `UserError`; any other error may pass. */
export async function introduce(client: Client): Promise<APIApplication> {
  client.rest.setToken(variables.token.require());
  try {
    const gateway = (await client.rest.get(Routes.gatewayBot())) as Partial<APIGatewayBotInfo>;
    if (!gateway.url)
      throw new UserError("DISCORD_API_URL does not answer like Discord's API. Check it, or leave it unset.");
    const application = (await client.rest.get(Routes.currentApplication())) as APIApplication;
    setApplicationOwner(application.team?.owner_user_id ?? application.owner?.id);
    return application;
  } catch (error) {
    if (!(error instanceof DiscordAPIError)) throw error;
    if (error.status === 401) throw new LoginRefusedError(GatewayCloseCodes.AuthenticationFailed);
    throw new UserError(
      `Discord's API answered ${error.status} to a first request. Check DISCORD_API_URL and DISCORD_TOKEN.`,
    );
  }
}

/** Rejects when Discord closes the gateway in a way that discord.js will not try again. */
export function finalClose(client: Client): Promise<never> {
  return new Promise((_, reject) =>
    client.once(Events.ShardDisconnect, ({ code }) => reject(new LoginRefusedError(code))),
  );
}

/** `client.login` would destroy the client at the first failure, and Sapphire's would drop the plugins' pieces. */
async function openGateway(client: Client): Promise<void> {
  const trouble = new Trouble("Reaching Discord's gateway");
  let isRetrying = false;
  client.once(Events.ShardError, () => (isRetrying = true));
  client.token = variables.token.require();
  const gateway = client.ws as unknown as { connect(): Promise<void> };
  for (let failures = 1; !(await trouble.watch(() => gateway.connect())); failures++) {
    // Once a shard has tried its socket, discord.js goes on trying by itself.
    if (isRetrying) return;
    await sleep(Math.min(2 ** failures, 15) * SECOND);
  }
}

const MEMBER_EVENTS = new Set([Dispatch.GuildMemberAdd, Dispatch.GuildMemberUpdate, Dispatch.GuildMemberRemove]);

/** discord.js keeps these events to itself until their shard is ready again, and so swallows all that a resume replays. */
function hearReplayedMembers(client: Client): void {
  const gateway = client.ws as unknown as { handlePacket(packet?: { t: Dispatch }, shard?: WebSocketShard): boolean };
  const handle = gateway.handlePacket.bind(gateway);
  gateway.handlePacket = (packet, shard) =>
    packet && shard && shard.status !== Status.Ready && MEMBER_EVENTS.has(packet.t)
      ? handle(packet, Object.create(shard, { status: { value: Status.Ready } }) as WebSocketShard)
      : handle(packet, shard);
}

/** Resolves once the bot has heard of all its servers, however long Discord is away. */
export async function logIn(client: Client): Promise<Client<true>> {
  hearReplayedMembers(client);
  await Promise.race([finalClose(client), Promise.all([once(client, Events.ClientReady), openGateway(client)])]);
  return client as Client<true>;
}
