import { type APIApplicationCommand, ApplicationFlags } from 'discord-api-types/v10';
import { z } from 'zod';
import { dmWith } from '../channels';
import { commandsIn, overwriteCommands, storeCommands, upsertCommand } from '../commands';
import { refuse } from '../errors';
import { id, read } from '../form';
import { channelJson, selfJson, userJson } from '../json';
import { leave } from '../members';
import type { Guild } from '../model';
import { permissionsInGuild } from '../permissions';
import type { World } from '../world';
import { type Call, Created, guildIn, idIn, pageOf, type Routes } from './call';

/** An application that is too small to need review has the "limited" flags. */
export const applicationFlags = ({ portal }: World): number =>
  (portal.members ? ApplicationFlags.GatewayGuildMembersLimited : 0) |
  (portal.presences ? ApplicationFlags.GatewayPresenceLimited : 0) |
  (portal.messageContent ? ApplicationFlags.GatewayMessageContentLimited : 0);

const guildsOf = ({ state, bot }: World): Guild[] =>
  [...state.guilds.values()].filter((one) => one.members.has(bot.id));

const application = ({ world }: Call): object => ({
  id: world.bot.id,
  name: world.bot.username,
  description: '',
  bot: userJson(world.bot),
  owner: userJson(world.state.owner),
  flags: applicationFlags(world),
  flags_new: String(applicationFlags(world)),
  bot_public: false,
  bot_require_code_grant: false,
  verify_key: '0'.repeat(64),
  icon: null,
  type: null,
  team: null,
  interactions_endpoint_url: null,
  role_connections_verification_url: null,
  redirect_uris: [],
  eligible_oauth2_scopes: [],
  explicit_content_filter: 0,
  approximate_guild_count: guildsOf(world).length,
  approximate_user_install_count: 0,
  approximate_user_authorization_count: 0,
});

function scopeOf(call: Call): string {
  if (call.params.application !== call.world.bot.id) refuse(10002);
  return call.params.guild ? guildIn(call).id : 'global';
}

const commandOf = (call: Call): APIApplicationCommand =>
  commandsIn(call.world, scopeOf(call)).find((one) => one.id === call.params.command) ?? refuse(10063);

const commandRoutes = (path: string): Routes => ({
  [`GET ${path}`]: (call) => commandsIn(call.world, scopeOf(call)),
  [`PUT ${path}`]: (call) => overwriteCommands(call.world, scopeOf(call), call.body),
  [`POST ${path}`]: (call) => new Created(upsertCommand(call.world, scopeOf(call), call.body)),
  [`GET ${path}/:command`]: commandOf,
  [`PATCH ${path}/:command`]: (call) =>
    upsertCommand(call.world, scopeOf(call), { ...commandOf(call), ...read(z.looseObject({}), call.body) }),
  [`DELETE ${path}/:command`]: (call) => {
    const command = commandOf(call);
    const others = commandsIn(call.world, scopeOf(call)).filter((one) => one !== command);
    storeCommands(call.world, scopeOf(call), others);
  },
});

export const applicationRoutes: Routes = {
  'GET /gateway': ({ world }) => ({ url: world.origin.replace('http', 'ws') }),
  'GET /gateway/bot': ({ world }) => ({
    url: world.origin.replace('http', 'ws'),
    shards: Math.max(1, Math.ceil(guildsOf(world).length / 2500)),
    session_start_limit: { total: 1000, remaining: 1000, reset_after: 86_400_000, max_concurrency: 16 },
  }),
  'GET /applications/@me': application,
  'GET /oauth2/applications/@me': application,
  ...commandRoutes('/applications/:application/commands'),
  ...commandRoutes('/applications/:application/guilds/:guild/commands'),

  'GET /users/@me': ({ world }) => selfJson(world.bot),
  'GET /users/:user': (call) => userJson(call.world.state.users.get(idIn(call, 'user')) ?? refuse(10013)),
  'GET /users/@me/guilds': (call) => {
    const { world } = call;
    const ids = guildsOf(world).map((guild) => guild.id);
    return pageOf(call, ids, 200, 200).map((id) => {
      const guild = world.state.guilds.get(id)!;
      const permissions = String(permissionsInGuild(guild, world.bot));
      return { id, name: guild.name, permissions, icon: null, banner: null, owner: false, features: [] };
    });
  },
  'DELETE /users/@me/guilds/:guild': (call) => leave(call.world, guildIn(call), call.world.bot),
  'POST /users/@me/channels': ({ world, body }) => {
    const { recipient_id } = read(z.object({ recipient_id: id }), body);
    world.spamFilter.countDmOpen();
    return channelJson(dmWith(world, world.state.users.get(recipient_id) ?? refuse(10013)));
  },
};
