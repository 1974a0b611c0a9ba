import { ChannelType } from 'discord-api-types/v10';
import { createChannel } from '../discord/channels';
import { createBotRole, createGuild } from '../discord/guilds';
import { join } from '../discord/members';
import { sendMessage } from '../discord/messages';
import type { Channel, Guild, Message, Overwrite, Role, User } from '../discord/model';
import { bitsOf, type Permission } from '../discord/permissions';
import { createRole } from '../discord/roles';
import type { World } from '../discord/world';

export type ChannelName = 'rules' | 'verify' | 'welcome' | 'general' | 'roles' | 'network' | 'feed' | 'log' | 'setUp';

/** The demo server, and the parts of it that the set-up and the tour name. */
export interface Demo {
  guild: Guild;
  people: { admin: User; controller: User; member: User; newcomer?: User };
  roles: Record<'bot' | 'committee' | 'verified' | 'student' | 'guest' | 'games' | 'talks', Role>;
  channels: Record<ChannelName, Channel>;
  rules: Message;
}

const RULES = `## Welcome to the Demo Society
1. Be kind.
2. No spoilers for a running challenge.
3. Ask before you unplug anything.

React with ✅ to agree. You become a **Guest**, and can then verify your address.`;

const overwrite = (allow: Permission[], deny: Permission[] = []): Overwrite => ({
  type: 0,
  allow: bitsOf(allow),
  deny: bitsOf(deny),
});

function buildChannels(world: World, guild: Guild, admin: User, roles: Demo['roles']): Demo['channels'] {
  const onlyFor = (...allowed: Role[]): Map<string, Overwrite> =>
    new Map([
      [guild.id, overwrite([], ['ViewChannel'])],
      ...[roles.bot, roles.committee, ...allowed].map(({ id }) => [id, overwrite(['ViewChannel'])] as const),
    ]);
  const readOnly = (): Map<string, Overwrite> =>
    new Map([
      [guild.id, overwrite([], ['SendMessages'])],
      [roles.bot.id, overwrite(['SendMessages'])],
    ]);
  const category = (name: string, overwrites?: Map<string, Overwrite>): Channel =>
    createChannel(world, { user: admin }, guild, { name, overwrites, type: ChannelType.GuildCategory });
  const text = (
    parent: Channel | undefined,
    name: string,
    topic: string,
    overwrites?: Map<string, Overwrite>,
  ): Channel => createChannel(world, { user: admin }, guild, { name, parent, topic, overwrites });

  const entrance = category('Start here');
  const society = category('Society', onlyFor(roles.verified));
  const network = category('Network', onlyFor(roles.verified));
  const staff = category('Committee', onlyFor());
  return {
    // The bot introduces itself in the first channel.
    setUp: text(undefined, 'set-up', 'The commands that set this server up', onlyFor()),
    rules: text(entrance, 'rules', 'React to become a guest', readOnly()),
    verify: text(entrance, 'verify', 'Any address at uni.example will do', onlyFor(roles.guest, roles.verified)),
    welcome: text(entrance, 'welcome', 'New members are greeted here', readOnly()),
    general: text(society, 'general', 'Try !help, or type / for the commands'),
    roles: text(society, 'roles', 'Pick what you want to hear about'),
    network: text(network, 'network', 'NetBox and the lab. Here, search needs no prefix'),
    feed: text(network, 'netbox-feed', 'Changes in NetBox'),
    log: text(staff, 'mod-log', 'Joins, edits, deletions and cases'),
  };
}

/** What an admin would have made by hand before inviting the bot. */
export function buildDemo(world: World): Demo {
  const admin = Object.assign(world.state.owner, { username: 'demo_admin', globalName: 'Demo Admin' });
  const people = { admin, controller: world.createUser('Demo Controller'), member: world.createUser('Demo Member') };
  const guild = createGuild(world, admin, 'Demo Society');
  const role = (name: string, color: number, permissions: Permission[] = [], hoist = true): Role =>
    createRole(world, { user: admin }, guild, { name, color, hoist, permissions: bitsOf(permissions) });

  // Each new role goes below the last.
  const admins = role('Admin', 0xf47b67, ['Administrator']);
  const roles = {
    bot: Object.assign(createBotRole(world, guild), { color: 0x949cf7 }),
    committee: role('Committee', 0xf0b232, ['KickMembers', 'ModerateMembers', 'ManageMessages']),
    verified: role('Verified', 0x3fcf8e),
    student: role('Student', 0, [], false),
    guest: role('Guest', 0x8fb8de),
    games: role('Game nights', 0, [], false),
    talks: role('Talks', 0, [], false),
  };
  guild.members.get(admin.id)!.roles.add(admins.id);
  join(world, guild, people.controller, { roles: [roles.committee.id, roles.verified.id] });
  join(world, guild, people.member, { roles: [roles.verified.id] });
  const channels = buildChannels(world, guild, admin, roles);
  return { guild, people, roles, channels, rules: sendMessage(world, admin, channels.rules, { content: RULES }) };
}

/** Someone who has just followed an invitation. */
export function admitNewcomer(world: World, demo: Demo): User {
  const count = [...world.state.users.values()].filter(({ username }) => username.startsWith('newcomer')).length;
  const newcomer = world.createUser(`Newcomer ${count + 1}`);
  join(world, demo.guild, newcomer);
  return (demo.people.newcomer = newcomer);
}
