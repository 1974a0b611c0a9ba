import { ChannelType } from 'discord-api-types/v10';
import { z } from 'zod';
import {
  createChannel,
  createThread,
  deleteChannel,
  editChannel,
  editThread,
  setOverwrite,
  unarchiveThread,
} from '../channels';
import { refuse } from '../errors';
import { bits, id, maybe, read, text } from '../form';
import { channelJson, iso } from '../json';
import { activeThreads, isVisible } from '../obfuscation';
import { assertUnarchived } from '../permissions';
import { timeOf } from '../snowflake';
import { channelIn, Created, guildIn, idIn, messageIn, type Routes } from './call';

const name = text(1, 100);
const overwrite = z.object({ type: z.literal([0, 1]), allow: bits.default(0n), deny: bits.default(0n) });

const newChannel = z.object({
  name,
  type: maybe(z.enum(ChannelType)),
  topic: maybe(text(0, 1024)),
  parent_id: maybe(id),
  permission_overwrites: maybe(z.array(overwrite.extend({ id }))),
});

const changes = z.object({
  name: name.optional(),
  topic: text(0, 1024).nullish(),
  archived: maybe(z.boolean()),
  locked: maybe(z.boolean()),
});

export const channelRoutes: Routes = {
  'GET /guilds/:guild/channels': (call) =>
    [...guildIn(call).channels.values()].filter((one) => !one.thread && isVisible(one, call.by.user)).map(channelJson),
  'GET /guilds/:guild/threads/active': (call) => ({
    threads: activeThreads(guildIn(call), call.by.user).map(channelJson),
    members: [],
    has_more: false,
  }),
  'POST /guilds/:guild/channels': (call) => {
    const guild = guildIn(call);
    const { parent_id, permission_overwrites: given, ...fields } = read(newChannel, call.body);
    const parent = parent_id ? (guild.channels.get(parent_id) ?? refuse(10003)) : undefined;
    const overwrites = given && new Map(given.map(({ id, ...value }) => [id, value]));
    return new Created(channelJson(createChannel(call.world, call.by, guild, { ...fields, parent, overwrites })));
  },

  'GET /channels/:channel': (call) => channelJson(channelIn(call)),
  'PATCH /channels/:channel': (call) => {
    const channel = channelIn(call);
    const { archived, locked, ...fields } = read(changes, call.body);
    if (channel.thread && archived === false) unarchiveThread(call.world, call.by.user, channel);
    if (archived !== false || locked !== undefined || Object.keys(fields).length > 0) {
      editChannel(call.world, call.by, channel, fields);
      if (channel.thread) editThread(call.world, channel, { archived, locked });
    }
    return channelJson(channel);
  },
  'DELETE /channels/:channel': (call) => {
    const channel = channelIn(call);
    deleteChannel(call.world, call.by, channel);
    return channelJson(channel);
  },
  'PUT /channels/:channel/permissions/:target': (call) =>
    setOverwrite(call.world, call.by, channelIn(call), idIn(call, 'target'), read(overwrite, call.body)),
  'DELETE /channels/:channel/permissions/:target': (call) =>
    setOverwrite(call.world, call.by, channelIn(call), idIn(call, 'target')),

  'POST /channels/:channel/threads': (call) => {
    const type = z.literal([ChannelType.PublicThread, ChannelType.PrivateThread]).default(ChannelType.PrivateThread);
    const fields = read(z.object({ name, type }), call.body);
    return new Created(channelJson(createThread(call.world, call.by.user, channelIn(call), fields)));
  },
  'POST /channels/:channel/messages/:message/threads': (call) => {
    const fields = { ...read(z.object({ name }), call.body), id: messageIn(call).id };
    return new Created(channelJson(createThread(call.world, call.by.user, channelIn(call), fields)));
  },
  'GET /channels/:channel/thread-members/:user': (call) => {
    const [{ id, thread }, user_id] = [channelIn(call), idIn(call, 'user')];
    if (!thread?.members.has(user_id)) refuse(10007);
    return { id, user_id, join_timestamp: iso(timeOf(id)), flags: 0 };
  },
  'PUT /channels/:channel/thread-members/:user': (call) => {
    const { members } = channelIn(call).thread ?? refuse(10003);
    assertUnarchived(channelIn(call));
    members.add(call.params.user === '@me' ? call.by.user.id : idIn(call, 'user'));
  },
};
