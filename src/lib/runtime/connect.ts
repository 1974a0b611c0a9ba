import {
  type Client,
  DiscordAPIError,
  Events,
  GatewayCloseCodes,
  PermissionsBitField,
  Routes,
  type APIApplication,
  type APIGatewayBotInfo,
} from 'discord.js';
import { setApplicationOwner } from '../access/privileges';
import { variables } from '../environment/variables';
import { UserError } from '../errors';
import { declared } from '../plugins/registry';
import { LoginRefusedError } from './login-refusal';

/** The bot's invite link, with the permissions that the loaded plugins need, and that with which `setup` makes channels. */
export function inviteLink(applicationId: string): string {
  const permissions = new PermissionsBitField([...declared('permissions'), 'ManageChannels']).bitfield;
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${permissions}`;
}

/**
 * Fetches the application and records its owner. A wrong token or URL is a `UserError`; any other error may be
 * transient.
 */
export async function fetchApplication(client: Client): Promise<APIApplication> {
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

/** Rejects when Discord closes the gateway with a code after which discord.js does not reconnect. */
export function finalClose(client: Client): Promise<never> {
  return new Promise((_, reject) =>
    client.once(Events.ShardDisconnect, ({ code }) => reject(new LoginRefusedError(code))),
  );
}

/** Runs `login`, and resolves once the bot has received all its servers. It rejects if Discord refuses the login. */
export async function untilReady(client: Client, login: () => Promise<unknown>): Promise<Client<true>> {
  const ready = new Promise<Client<true>>((resolve) => client.once(Events.ClientReady, resolve));
  await Promise.race([finalClose(client), Promise.all([ready, login()])]);
  return ready;
}
