import type { Permission } from '../sandbox/discord/permissions';
import type { Bot } from './bot';
import type { Outcome } from './outcome';
import type { Person } from './person';
import type { Rank } from './rank';
import type { Room } from './room';
import { Server } from './server';

/** How a test's server differs from the default one. */
export interface ClubOptions {
  name?: string;
  /** The name of the officer's role, `Committee` by default. With `false`, the bot is not told that it is a control role. */
  controlRole?: string | false;
  /** Makes it one of `NETWORK_GUILDS`. */
  network?: boolean;
  /** The shard that the server is on. */
  shard?: number;
  id?: string;
  /** What the bot's role grants beyond @everyone's. By default, all that the built-in plugins need. */
  botPermissions?: Permission[];
}

/** A server that is ready for a test, with its people and channels. */
export interface Club {
  bot: Bot;
  server: Server;
  general: Room;
  /** The server's owner. */
  admin: Person;
  /** Holds the control role, and no Discord permission. */
  officer: Person;
  member: Person;
  /** Owns the bot, and is an ordinary member here. The same user in every server of one bot. */
  owner: Person;
  controlRole: Rank;
  /** What the bot did on being added. */
  arrival: Outcome;
}

export async function createClub(bot: Bot, id: string, options: ClubOptions): Promise<Club> {
  const server = new Server(bot, id, options.name ?? 'Chess Club');
  const { admin, general } = server;
  const controlRole = await server.createRole(options.controlRole || 'Committee');
  const officer = await server.join('Officer', { roles: [controlRole] });
  const member = await server.join('Member');
  const owner = await server.join(bot.discord.world.state.owner);
  const arrival = await server.addBot(options.botPermissions);
  if (options.controlRole !== false) {
    const outcome = await admin.says(`!config control-role add ${controlRole.id}`);
    if (outcome.replies.length === 0) throw new Error(`The control role could not be set.\n${outcome.report()}`);
  }
  return { bot, server, general, admin, officer, member, owner, controlRole, arrival };
}
