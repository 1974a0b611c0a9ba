import { ChannelType } from 'discord-api-types/v10';
import { createChannel, createThread, editThread, setOverwrite } from '../../../src/sandbox/discord/channels';
import { requireMfa } from '../../../src/sandbox/discord/guilds';
import { announceMember, setRole } from '../../../src/sandbox/discord/members';
import { forwardMessage, sendMessage } from '../../../src/sandbox/discord/messages';
import { bitsOf, type Permission } from '../../../src/sandbox/discord/permissions';
import { runSlash } from '../../../src/sandbox/discord/slash';
import { guildCreateJson } from '../../../src/sandbox/discord/guild-create';
import type { World } from '../../../src/sandbox/discord/world';
import { rig } from './rig';

const deny = (...names: Permission[]) => ({ type: 0, allow: 0n, deny: bitsOf(names) }) as const;
const allow = (...names: Permission[]) => ({ type: 0, allow: bitsOf(names), deny: 0n }) as const;

/** The gateway events that a change causes, but for audit entries. */
function eventsOf(world: World, change: () => unknown) {
  const events: [string, any][] = [];
  const note = ({ name, data }: { name: string; data: object }) => void events.push([name, data]);
  world.on('dispatch', note);
  change();
  world.off('dispatch', note);
  return events.filter(([name]) => !name.includes('AUDIT'));
}

test('a channel hidden from the bot is obfuscated, and comes whole when a role opens it', async () => {
  const { world, by, guild, low, server, call } = await rig();
  const category = createChannel(world, by, guild, { name: 'staff', type: ChannelType.GuildCategory });
  const board = createChannel(world, by, guild, { name: 'board', parent: category });
  const thread = createThread(world, by.user, board, { name: 'minutes' });
  setOverwrite(world, by, board, low.id, allow('ViewChannel', 'ManageMessages'));
  const overwrite = { id: guild.id, type: 0, allow: '0', deny: '1024' };
  const hidden = { name: '___hidden___', flags: 1 << 17, permission_overwrites: [overwrite] };

  expect(eventsOf(world, () => setOverwrite(world, by, category, guild.id, deny('ViewChannel')))).toMatchObject([
    ['CHANNEL_UPDATE', { name: 'staff' }],
  ]);
  expect(eventsOf(world, () => setOverwrite(world, by, board, guild.id, deny('ViewChannel')))).toMatchObject([
    ['CHANNEL_UPDATE', { id: category.id, ...hidden }],
    ['CHANNEL_UPDATE', { id: board.id, parent_id: category.id, ...hidden }],
  ]);
  const me = guild.members.get(world.bot.id)!;
  expect(guildCreateJson(guild, me)).toMatchObject({ channels: [{ name: 'general' }, hidden, hidden], threads: [] });
  expect((await call(`GET ${server}/channels`)).json).toMatchObject([{ name: 'general' }]);

  expect(eventsOf(world, () => setRole(world, by, guild, me, low.id, true))).toMatchObject([
    ['GUILD_MEMBER_UPDATE', {}],
    ['CHANNEL_UPDATE', { name: 'staff', flags: 0 }],
    ['CHANNEL_UPDATE', { name: 'board', flags: 0 }],
    ['THREAD_LIST_SYNC', { threads: [{ id: thread.id }] }],
  ]);
});

test("where 2FA is required, the bot's owner needs it for all moderation but a timeout", async () => {
  const { discord, world, guild, low, member, server, target, messages, say, verdict } = await rig();
  requireMfa(world, guild, true);
  const moderate = async () => [
    await verdict(`PUT ${target}/roles/${low.id}`),
    await verdict(`DELETE ${messages}/${say('spam').id}`),
    await verdict(`DELETE ${target}`),
    await verdict(`PUT ${server}/bans/${member.user.id}`, {}),
  ];
  expect(await moderate()).toEqual(Array(4).fill('403 60003'));
  expect(await verdict(`PATCH ${target}`, { communication_disabled_until: null })).toBe('ok');
  discord.setOwnerTwoFactor(true);
  expect(await moderate()).toEqual(Array(4).fill('ok'));
});

test('an archived thread takes only deletions, until a member unarchives it', async () => {
  const { world, by, guild, channel, member, call, verdict } = await rig();
  const thread = createThread(world, by.user, channel, { name: 'old' });
  const path = `/channels/${thread.id}`;
  editThread(world, thread, { archived: true });
  expect(await verdict(`PATCH ${path}`, { archived: false })).toBe('403 50013');
  const post = async () => `${path}/messages/${(await call(`POST ${path}/messages`, { content: 'a' })).json.id}`;
  const [kept, deleted] = [await post(), await post()];

  editThread(world, thread, { archived: true });
  expect(guildCreateJson(guild, guild.members.get(world.bot.id)!)).toMatchObject({ threads: [] });
  expect(await verdict(`PATCH ${kept}`, { content: 'b' })).toBe('400 50083');
  expect(await verdict(`PUT ${kept}/reactions/🔥/@me`)).toBe('400 50083');
  expect(await verdict(`DELETE ${kept}/reactions`)).toBe('400 50083');
  expect(() => runSlash(world, member.user, thread, 'go', {})).toThrow('Thread is archived');
  expect(await verdict(`DELETE ${deleted}`)).toBe('ok');
  expect(await verdict(`PATCH ${path}`, { archived: false })).toBe('ok');
  expect(await verdict(`PUT ${kept}/reactions/🔥/@me`)).toBe('ok');

  editThread(world, thread, { archived: true, locked: true });
  expect(await verdict(`PATCH ${path}`, { archived: false })).toBe('403 160005');
});

test("reading a voice channel's chat takes Connect", async () => {
  const { world, by, guild, botRole, member, verdict } = await rig();
  const voice = createChannel(world, by, guild, { name: 'lounge', type: ChannelType.GuildVoice });
  const chat = () => eventsOf(world, () => sendMessage(world, member.user, voice, { content: 'hi' }));
  expect([chat().length, await verdict(`GET /channels/${voice.id}/messages`)]).toEqual([1, 'ok']);
  setOverwrite(world, by, voice, botRole.id, deny('Connect'));
  expect([chat().length, await verdict(`GET /channels/${voice.id}/messages`)]).toEqual([0, '403 50001']);
});

test('blocked content, a dotless address and too many DMs are refused', async () => {
  const { discord, member, messages, verdict } = await rig();
  discord.blockContent('scam.example');
  const lift = discord.blockContent('darn', 200000);
  expect(await verdict(`POST ${messages}`, { embeds: [{ description: 'https://scam.example' }] })).toBe('400 240000');
  expect(await verdict(`POST ${messages}`, { content: 'darn' })).toBe('400 200000');
  lift();
  expect(await verdict(`POST ${messages}`, { content: 'darn' })).toBe('ok');
  expect(await verdict(`POST ${messages}`, { embeds: [{ title: 'a', url: 'http://netbox/' }] })).toBe('400 50035');

  discord.limitDmOpens(1);
  const open = () => verdict('POST /users/@me/channels', { recipient_id: member.user.id });
  expect([await open(), await open()]).toEqual(['ok', '400 40003']);
});

test('an overwrite of the commands has to keep the Entry Point', async () => {
  const { discord, commands, call, verdict } = await rig();
  const launch = discord.enableActivities();
  expect(await verdict(`PUT ${commands}`, [])).toBe('400 50240');
  expect((await call(`PUT ${commands}`, [launch])).json).toEqual([launch]);
});

test('a forward has a snapshot and no content, and a repeated join keeps its date', async () => {
  const { world, by, guild, channel, member, say } = await rig();
  const original = say('look');
  const [[, forward]] = eventsOf(world, () => forwardMessage(world, by.user, channel, original)) as [[string, any]];
  expect(forward).toMatchObject({ content: '', flags: 1 << 14, message_reference: { type: 1 } });
  expect(forward.message_snapshots).toMatchObject([{ message: { content: 'look' } }]);
  expect(forward.message_snapshots[0].message).not.toHaveProperty('author');

  member.joinedAt = Date.UTC(2020, 0);
  expect(eventsOf(world, () => announceMember(world, guild, member))).toMatchObject([
    ['GUILD_MEMBER_ADD', { joined_at: '2020-01-01T00:00:00.000Z' }],
  ]);
});
