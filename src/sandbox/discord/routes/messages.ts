import { z } from 'zod';
import { emojiKey, parseEmoji } from '../emoji';
import { refuse } from '../errors';
import { areDistinct, id, read } from '../form';
import { userJson } from '../json';
import { messageJson } from '../message-json';
import { announce, bulkDelete, deleteMessage, editMessage, historyOf, sendMessage } from '../messages';
import type { Emoji, Message } from '../model';
import { can, canRead, assertCan, assertUnarchived } from '../permissions';
import { clearReactions, react, unreact } from '../reactions';
import { compareIds } from '../snowflake';
import { type Call, channelIn, draftIn, idIn, limitIn, messageIn, pageOf, type Routes } from './call';

const MESSAGE = '/channels/:channel/messages/:message';

const emojiIn = ({ params }: Call): Emoji => parseEmoji(params.emoji!);

const usersIn = (call: Call, ids: Iterable<string> = []): object[] =>
  pageOf(call, ids, 25, 100).map((one) => userJson(call.world.state.users.get(one)!));

function history(call: Call): Message[] {
  const channel = channelIn(call);
  const limit = limitIn(call, 50, 100);
  if (!canRead(call.by.user, channel)) refuse(50001);
  if (!can(call.by.user, 'ReadMessageHistory', channel)) return [];
  const { before, after, around } = call.query;
  const all = historyOf(channel);
  if (after) return all.filter((one) => compareIds(one.id, after) > 0).slice(0, limit);
  if (!around) return all.filter((one) => !before || compareIds(one.id, before) < 0).slice(-limit);
  const first = Math.max(0, all.filter((one) => compareIds(one.id, around) < 0).length - Math.floor(limit / 2));
  return all.slice(first, first + limit);
}

function pin(call: Call, pinned: boolean): void {
  const message = messageIn(call);
  if (message.channel.guild) assertCan(call.by.user, message.channel, 'PinMessages');
  assertUnarchived(message.channel);
  announce(call.world, 'MESSAGE_UPDATE', Object.assign(message, { pinned }));
}

export const messageRoutes: Routes = {
  'GET /channels/:channel/messages': (call) =>
    history(call)
      .reverse()
      .map((message) => messageJson(call.world, message)),
  'POST /channels/:channel/messages': (call) =>
    messageJson(call.world, sendMessage(call.world, call.by.user, channelIn(call), draftIn(call))),
  'POST /channels/:channel/messages/bulk-delete': (call) => {
    const messages = z.array(id).min(2).max(100).refine(areDistinct, 'The ids must be distinct');
    bulkDelete(call.world, call.by.user, channelIn(call), read(z.object({ messages }), call.body).messages);
  },
  'POST /channels/:channel/typing': (call) => void channelIn(call),
  'PUT /channels/:channel/messages/pins/:message': (call) => pin(call, true),
  'DELETE /channels/:channel/messages/pins/:message': (call) => pin(call, false),

  [`GET ${MESSAGE}`]: (call) => {
    if (!can(call.by.user, 'ReadMessageHistory', channelIn(call))) refuse(50001);
    return messageJson(call.world, messageIn(call));
  },
  [`PATCH ${MESSAGE}`]: (call) =>
    messageJson(call.world, editMessage(call.world, call.by.user, messageIn(call), draftIn(call))),
  [`DELETE ${MESSAGE}`]: (call) => deleteMessage(call.world, call.by.user, messageIn(call)),

  [`GET ${MESSAGE}/reactions/:emoji`]: (call) => {
    const reaction = messageIn(call).reactions.get(emojiKey(emojiIn(call)));
    // Type 1 asks for super reactions, which nobody here can give.
    return usersIn(call, call.query.type === '1' ? [] : reaction?.users);
  },
  [`PUT ${MESSAGE}/reactions/:emoji/@me`]: (call) => react(call.world, call.by.user, messageIn(call), emojiIn(call)),
  [`DELETE ${MESSAGE}/reactions/:emoji/@me`]: (call) =>
    unreact(call.world, call.by.user, messageIn(call), emojiIn(call)),
  [`DELETE ${MESSAGE}/reactions/:emoji/:user`]: (call) =>
    unreact(call.world, call.by.user, messageIn(call), emojiIn(call), idIn(call, 'user')),
  [`DELETE ${MESSAGE}/reactions/:emoji`]: (call) =>
    clearReactions(call.world, call.by.user, messageIn(call), emojiIn(call)),
  [`DELETE ${MESSAGE}/reactions`]: (call) => clearReactions(call.world, call.by.user, messageIn(call)),

  'GET /channels/:channel/polls/:message/answers/:answer': (call) => ({
    users: usersIn(call, messageIn(call).poll?.answers[Number(call.params.answer) - 1]?.voters),
  }),
  'POST /channels/:channel/polls/:message/expire': (call) => {
    const message = messageIn(call);
    if (message.author !== call.by.user) refuse(50005);
    (message.poll ?? refuse(10008)).expiresAt = Date.now();
    announce(call.world, 'MESSAGE_UPDATE', message);
    return messageJson(call.world, message);
  },
};
